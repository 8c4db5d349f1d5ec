package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.Bounds;
import org.wmcen.Convergence;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.conformance.Conformance;
import org.wmcen.penalties.ElasticNet;
import org.wmcen.penalties.Fused;
import org.wmcen.penalties.Lasso;
import org.wmcen.penalties.SparseGroup;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.Penalty;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;
import org.wmcen.term.TrainingSet;

/**
 * A gap that comes from a value and a proximal map alone is true at every step. The optima come
 * from the fast route, on the same problem in other variables.
 */
class DerivedProofTest {
  private record Ridge() implements SimplePenalty {
    @Override
    public double value(INDArray slopes, INDArray lambdas) {
      return Tensors.sum(slopes, lambdas, (b, lambda) -> lambda * b * b / 2);
    }

    @Override
    public INDArray prox(INDArray point, INDArray lambdas, double step) {
      return Tensors.map(point, lambdas, (v, lambda) -> v / (1 + step * lambda));
    }
  }

  /** Each response's slopes sum to 0. */
  private record ZeroSum() implements SimplePenalty {
    @Override
    public double value(INDArray slopes, INDArray lambdas) {
      double allowed = 1e-12 * (1 + Tensors.sum(slopes, Math::abs));
      return Arrays.stream(Tensors.columns(slopes))
              .allMatch(b -> Math.abs(Arrays.stream(b).sum()) <= allowed)
          ? 0
          : Double.POSITIVE_INFINITY;
    }

    @Override
    public INDArray prox(INDArray point, INDArray lambdas, double step) {
      double[][] columns = Tensors.columns(point);
      for (double[] v : columns) {
        double mean = Arrays.stream(v).sum() / v.length;
        Arrays.setAll(v, j -> v[j] - mean);
      }
      return Tensors.ofColumns(columns);
    }
  }

  private static void assertTrueGaps(Planted data, Estimator.Builder estimator, Fit known) {
    double optimum = known.convergence().objective();
    for (int steps : new int[] {5, 20, 60, 100_000}) {
      Convergence reached =
          estimator.maxIterations(steps).build().fit(data.x(), data.y()).convergence();

      assertThat(reached.solver()).isEqualTo("proximal");
      assertThat(reached.objective() - reached.gap().orElseThrow())
          .isLessThanOrEqualTo(optimum * (1 + 1e-12));
      if (steps > 60) {
        assertThat(reached.converged()).isTrue();
        assertThat(reached.objective() / optimum).isBetween(1 - 1e-6, 1 + 2e-6);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void withAFiniteConjugateAndInASum(RouteData shape) {
    Planted data = shape.draw(3);
    Penalty net = new Ridge().times(0.5).plus(new SparseGroup(1).times(0.5));

    assertTrueGaps(
        data,
        RouteData.clustered().penalty(new Ridge()),
        data.fit(RouteData.clustered().penalty(new ElasticNet(0)).tolerance(1e-9)));
    assertTrueGaps(
        data,
        RouteData.clustered().penalty(net),
        data.fit(RouteData.clustered().penalty(new ElasticNet(0.5)).tolerance(1e-9)));
  }

  /** In the differences of the slopes, fusion is a lasso whose first predictor is unpenalised. */
  @ParameterizedTest
  @EnumSource
  void withANullSpace(RouteData shape) {
    Planted data = shape.draw(3);
    Planted summed = shape.draw(3);
    for (double[] row : summed.x()) {
      for (int j = row.length - 2; j >= 0; j--) {
        row[j] += row[j + 1];
      }
    }
    double[] factors = new double[data.x()[0].length];
    Arrays.fill(factors, 1, factors.length, 1);
    Fit known = summed.fit(RouteData.clustered().penaltyFactors(factors).tolerance(1e-9));

    assertTrueGaps(data, RouteData.clustered().penalty(new Fused(0)), known);
    assertTrueGaps(
        data, RouteData.clustered().penalty(new Fused(0)).bounds(Bounds.of(-1e3, 1e3)), known);
  }

  /** With each predictor beside its negative, nonnegative slopes can make any lasso fit. */
  @ParameterizedTest
  @EnumSource
  void withAOneSidedConstraint(RouteData shape) {
    Planted data = shape.draw(3);

    assertTrueGaps(
        data.mirrored(),
        RouteData.clustered().penalty(new SimpleNonnegative()),
        data.fit(RouteData.clustered().tolerance(1e-9)));
  }

  /** Slopes b and -b are one slope on the difference of the predictors, at twice the lambda. */
  @Test
  void aConstraintInASumIsMetWithExactZeros() {
    Planted data = Planted.normal(200, new double[][] {{2}, {-1.9}, {0}, {0}}, 0.3, 1);
    double[][] difference = Planted.product(data.x(), Planted.column(1, -1, 0, 0));
    Estimator.Builder zeroSum =
        Planted.unscaled().tolerance(1e-6).penalty(new Lasso().plus(new ZeroSum())).lambda(0.4);

    double[] b = Planted.cells(data.fit(zeroSum).slopes());

    assertThat(b).endsWith(0, 0);
    assertThat(b[0] + b[1]).isCloseTo(0, within(1e-11));
    assertTrueGaps(
        data,
        zeroSum,
        new Planted(difference, data.y(), data.slopes()).fit(Planted.unscaled().lambda(0.8)));
    Conformance.check(new Lasso().plus(new ZeroSum()));
  }

  @Test
  void aPenaltyIsBoundToEachFold() {
    Set<Integer> sizes = Collections.synchronizedSet(new HashSet<>());
    Penalty watcher =
        new L1RidgePenalty() {
          @Override
          public double at(double size, double lambda) {
            throw new AssertionError("unbound");
          }

          @Override
          public double l1(double size, double lambda) {
            throw new AssertionError("unbound");
          }

          @Override
          public Penalty bind(TrainingSet data) {
            sizes.add(data.rows());
            return new Lasso();
          }
        };

    RouteData.TALL.draw(1).fit(Estimators.wlasso().penalty(watcher.plus(new Fused(0))));

    assertThat(sizes).containsExactlyInAnyOrder(16, 20);
  }

  @Test
  void aPenaltyThatIsNotConvexGetsNoGap() {
    SimplePenalty count =
        new SimplePenalty() {
          @Override
          public double value(INDArray slopes, INDArray lambdas) {
            return Tensors.sum(slopes, lambdas, (b, lambda) -> b == 0 ? 0 : lambda);
          }

          @Override
          public INDArray prox(INDArray point, INDArray lambdas, double step) {
            return Tensors.map(point, lambdas, (v, lambda) -> v * v > 2 * step * lambda ? v : 0);
          }
        };

    assertThatThrownBy(() -> Conformance.check(count)).hasMessageContaining("convex");
    assertThatThrownBy(() -> RouteData.TALL.draw(3).fit(RouteData.clustered().penalty(count)))
        .hasMessageContaining("convex");
  }
}
