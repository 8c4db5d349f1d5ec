package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.Convergence;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.clustering.KMeans;
import org.wmcen.conformance.Conformance;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Clustering;
import org.wmcen.term.Coupling;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;
import org.wmcen.term.FixedCoupling;
import org.wmcen.term.NormCoupling;
import org.wmcen.term.TrainingSet;

/** A coupling with a slip gets no gap, and fails the kit. */
class CouplingGuardTest {
  private static final Planted DATA =
      Planted.normal(24, new double[][] {{1, 0.8, -1}, {0, 0, 1}, {-2, -1.5, 0}}, 0.7, 3);

  /** The distance of the first two responses, with one method's result multiplied. */
  private record Distance(String method, double slip, int responses) implements NormCoupling {
    Distance(String method, double slip) {
      this(method, slip, 0);
    }

    @Override
    public Coupling bind(TrainingSet data) {
      return new Distance(method, slip, data.y().columns());
    }

    private double factor(String name) {
      return name.equals(method) ? slip : 1;
    }

    @Override
    public double value(FittedValues fitted, CouplingState state, double smoothing) {
      return factor("value") * 2 * Math.sqrt(fitted.squaredDistance(0, 1) + smoothing * smoothing);
    }

    @Override
    public CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing) {
      double[][] weights = new double[fitted.responses()][fitted.responses()];
      weights[0][1] =
          factor("majorize") / Math.sqrt(fitted.squaredDistance(0, 1) + smoothing * smoothing);
      weights[1][0] = weights[0][1];
      return CouplingState.ofGraph(weights);
    }

    @Override
    public double dualNorm(FittedValues anchor, CouplingState state) {
      return factor("dualNorm") * state.weights()[0][1] * Math.sqrt(anchor.squaredDistance(0, 1));
    }

    /** Offered only where they are under test, as a fit then needs no dual norm. */
    @Override
    public double[][] edges() {
      if (!method.equals("edges")) {
        return NormCoupling.super.edges();
      }
      double[][] edges = new double[responses][responses];
      edges[0][1] = slip;
      edges[1][0] = slip;
      return edges;
    }
  }

  private static Fit fit(Coupling coupling) {
    return Planted.unscaled()
        .tolerance(1e-6)
        .lambda(0.1)
        .gamma(0.1)
        .coupling(coupling)
        .build()
        .fit(DATA.x(), DATA.y());
  }

  @Test
  void aRightNormKeepsItsProof() {
    Conformance.check(new Distance("", 1));
    Convergence convergence = fit(new Distance("", 1)).convergence();

    assertThat(convergence.converged()).isTrue();
    assertThat(convergence.gapScope()).isEqualTo("global");
  }

  @Test
  void edgesReachTheOptimumThatTheQuadraticsProve() {
    Conformance.check(new Distance("edges", 1));
    Convergence direct = fit(new Distance("edges", 1)).convergence();
    Convergence alternated = fit(new Distance("", 1)).convergence();

    assertThat(direct.converged()).isTrue();
    assertThat(direct.gapScope()).isEqualTo("global");
    assertThat(direct.objective() - direct.gap().orElseThrow()).isLessThan(alternated.objective());
    assertThat(alternated.objective() - alternated.gap().orElseThrow())
        .isLessThan(direct.objective());
  }

  @ParameterizedTest
  @CsvSource({
    "value, 0.5",
    "value, 0.999",
    "value, 1.001",
    "value, 2",
    "majorize, 0.5",
    "majorize, 0.999",
    "majorize, 1.001",
    "majorize, 2",
    "edges, 0.5",
    "edges, 0.999",
    "edges, 1.001",
    "edges, 2",
    "dualNorm, 0.5",
    "dualNorm, 0.999"
  })
  void aSlipVoidsTheProof(String method, double slip) {
    Fit fit = fit(new Distance(method, slip));

    assertThat(fit.convergence().converged()).isFalse();
    assertThat(fit.convergence().gap()).isEmpty();
    assertThat(fit.notes()).anyMatch(note -> note.contains("breaks a promise in"));
    assertThatThrownBy(() -> Conformance.check(new Distance(method, slip)))
        .hasMessageContaining("breaks the promise");
  }

  /** A released term with k = 2, whose update gives this state, or that of k-means for null. */
  private record Pairing(ClusterState updated) implements Clustering {
    @Override
    public List<ClusterState> starts(INDArray fitted, int k, long seed) {
      return List.of(ClusterState.ofLabels(0, 0, 1));
    }

    @Override
    public ClusterState update(INDArray fitted, ClusterState last) {
      return updated == null ? new KMeans().update(fitted, last) : updated;
    }

    @Override
    public OptionalInt fixedK(int responses) {
      return OptionalInt.of(2);
    }
  }

  @Test
  void aGapIsGlobalOnlyWhereTheClustersCannotMove() {
    assertThat(fit(new Pairing(ClusterState.ofLabels(0, 0, 1))).convergence().gapScope())
        .isEqualTo("global");
    assertThat(fit(new Pairing(null)).convergence().gapScope()).isEqualTo("clusters-fixed");
  }

  @Test
  void anUpdateThatRaisesTheSpreadVoidsTheProof() {
    Fit fit = fit(new Pairing(ClusterState.ofLabels(0, 1, 0)));

    assertThat(fit.convergence().gap()).isEmpty();
    assertThat(fit.notes()).anyMatch(note -> note.contains("breaks a promise in update"));
  }

  @Test
  void anIndefiniteMatrixIsRefused() {
    FixedCoupling saddle =
        data -> CouplingState.ofMatrix(new double[][] {{1, 2, 0}, {2, 1, 0}, {0, 0, 1}});

    assertThatThrownBy(() -> fit(saddle))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("positive semidefinite");
  }
}
