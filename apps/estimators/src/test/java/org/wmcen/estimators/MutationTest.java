package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.Convergence;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.PathPoint;
import org.wmcen.Solver;
import org.wmcen.conformance.Conformance;
import org.wmcen.losses.Binomial;
import org.wmcen.losses.Huber;
import org.wmcen.losses.Poisson;
import org.wmcen.losses.Quantile;
import org.wmcen.losses.Rank;
import org.wmcen.losses.SmoothWilcoxon;
import org.wmcen.losses.Squared;
import org.wmcen.losses.Wilcoxon;
import org.wmcen.losses.Zhou;
import org.wmcen.penalties.ElasticNet;
import org.wmcen.penalties.Fused;
import org.wmcen.penalties.GroupLasso;
import org.wmcen.penalties.Lasso;
import org.wmcen.penalties.NonnegativeLasso;
import org.wmcen.penalties.PerturbedLasso;
import org.wmcen.penalties.Scad;
import org.wmcen.term.ConvexLoss;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Loss;
import org.wmcen.term.Penalty;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.RankLoss;
import org.wmcen.term.RowLoss;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.SmoothLoss;
import org.wmcen.term.SmoothRowLoss;

/**
 * No term with a slip gets a gap. Each method is spoilt up and down, by a little and by a lot, on a
 * route that calls it. Methods such as scale and rowWeights are free to choose, so a slip in them
 * only makes another right term.
 */
class MutationTest {
  private static final double[] FACTORS = {0.5, 0.999, 1.001, 2};
  private static final double[] AMOUNTS = {-0.5, -1e-4, 1e-4, 0.5};
  private static final Planted DATA =
      Planted.normal(24, new double[][] {{1, 0.8}, {0, 0}, {-2, -1.5}}, 0.7, 3);

  /** A right term under one interface, and the methods whose results are multiplied or shifted. */
  record Subject(
      Class<?> type,
      Object right,
      Solver solver,
      String multiplied,
      String shifted,
      Class<?>... more) {
    Fit fit(String method, UnaryOperator<Object> slip) {
      Estimator.Builder builder = Planted.unscaled().tolerance(1e-6).lambda(0.1).solver(solver);
      Object term = Mutant.of(type, right, method, slip, more);
      if (term instanceof Loss loss) {
        builder.loss(loss);
      } else {
        builder.penalty((Penalty) term);
      }
      double[][] y = DATA.y();
      if (term instanceof LinkLoss) {
        y =
            Arrays.stream(y)
                .map(row -> Arrays.stream(row).map(v -> v > 0 ? 1 : 0).toArray())
                .toArray(double[][]::new);
      }
      return builder.build().fit(DATA.x(), y);
    }

    @Override
    public String toString() {
      return type.getSimpleName() + " " + right + " " + solver;
    }
  }

  static Stream<Subject> subjects() {
    return Stream.of(
        new Subject(
            RowLoss.class,
            new Quantile(0.3),
            Solver.AUTO,
            "rho prox value separatesByResponse",
            "rho prox rhoConjugate"),
        new Subject(RowLoss.class, new Quantile(0.3), Solver.MM, "majorize", ""),
        new Subject(
            SmoothRowLoss.class,
            new Huber(1),
            Solver.AUTO,
            "rho prox rhoConjugate slope curvature value",
            "slope"),
        new Subject(SmoothRowLoss.class, new Squared(), Solver.MM, "majorize", ""),
        new Subject(
            RankLoss.class,
            new Rank(Rank.Scores.NORMAL),
            Solver.AUTO,
            "value separatesByResponse location",
            "cumulativeScore"),
        new Subject(RankLoss.class, new Wilcoxon(), Solver.MM, "value majorize", ""),
        new Subject(
            ConvexLoss.class, new Zhou(), Solver.AUTO, "value majorize", "", ShiftInvariant.class),
        new Subject(
            LinkLoss.class,
            new Binomial(),
            Solver.AUTO,
            "at slope curvature conjugate",
            "at slope conjugate"),
        new Subject(LinkLoss.class, new Poisson(), Solver.MM, "at slope curvature conjugate", ""),
        new Subject(
            SmoothLoss.class,
            new SmoothWilcoxon(0.5),
            Solver.AUTO,
            "expand",
            "",
            ShiftInvariant.class),
        new Subject(Loss.class, new Huber(1), Solver.AUTO, "value majorize", ""),
        new Subject(
            L1RidgePenalty.class, new ElasticNet(0.5), Solver.AUTO, "at l1 ridge value", "at"),
        new Subject(L1RidgePenalty.class, new Scad(3.7), Solver.AUTO, "at l1 isOwnMajorizer", ""),
        new Subject(L1RidgePenalty.class, new NonnegativeLasso(), Solver.AUTO, "at l1 value", ""),
        new Subject(L1RidgePenalty.class, new Lasso(), Solver.MM, "majorize", ""),
        new Subject(
            ProximalPenalty.class,
            new GroupLasso(),
            Solver.AUTO,
            "value prox dualNorm",
            "conjugate"),
        new Subject(
            ProximalPenalty.class,
            new PerturbedLasso(0.1),
            Solver.AUTO,
            "value prox conjugate dualNorm",
            ""),
        new Subject(SimplePenalty.class, new Fused(0), Solver.AUTO, "value prox", ""),
        new Subject(SimplePenalty.class, new SimpleNonnegative(), Solver.AUTO, "value prox", ""),
        new Subject(ProximalPenalty.class, new GroupLasso(), Solver.MM, "majorize", ""));
  }

  static List<Arguments> mutants() {
    List<Arguments> mutants = new ArrayList<>();
    for (Subject subject : subjects().toList()) {
      for (int k = 0; k < FACTORS.length; k++) {
        for (String method : words(subject.multiplied())) {
          mutants.add(
              Arguments.of(subject, method, "times " + FACTORS[k], Mutant.times(FACTORS[k])));
        }
        for (String method : words(subject.shifted())) {
          mutants.add(Arguments.of(subject, method, "plus " + AMOUNTS[k], Mutant.plus(AMOUNTS[k])));
        }
      }
    }
    return mutants;
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" "));
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void aRightTermKeepsItsProof(Subject subject) {
    Convergence convergence = subject.fit("", result -> result).convergence();
    assertThat(convergence.converged()).isTrue();
    assertThat(convergence.gap().isPresent()).isEqualTo(subject.type() != Loss.class);
  }

  @ParameterizedTest(name = "{0}: {1} {2}")
  @MethodSource("mutants")
  void aSlipIsNamedBeforeTheFirstStep(
      Subject subject, String method, String how, UnaryOperator<Object> slip) {
    assertThatThrownBy(() -> subject.fit(method, slip), how)
        .isInstanceOf(InvalidInputException.class)
        .message()
        .containsPattern("mutant breaks a promise in [^:]*\\b" + method + "\\b.*, but ");
  }

  @Test
  void aConjugateThatIsTooLowIsRefusedAndAnUpperBoundKeepsATrueGap() {
    Subject huber = new Subject(ConvexLoss.class, new Huber(1), Solver.AUTO, "", "");
    for (double factor : new double[] {0.5, 0.999}) {
      assertThatThrownBy(() -> huber.fit("conjugate", Mutant.times(factor)))
          .hasMessageContaining("conjugate");
    }
    double optimum =
        DATA.fit(Planted.unscaled().loss(new Huber(1)).lambda(0.1)).convergence().objective();
    Convergence loose = huber.fit("conjugate", Mutant.times(2)).convergence();
    assertThat(loose.objective() - loose.gap().orElseThrow())
        .isLessThanOrEqualTo(optimum * (1 + 1e-12));
  }

  @Test
  void aBoundAboveTheObjectiveIsVoidEvenWhereEveryOtherCheckPasses() {
    // Right at each subgradient of a slope that is not 0, and too low inside the dual ball.
    ProximalPenalty right = new GroupLasso();
    ProximalPenalty lowInside =
        new ProximalPenalty() {
          @Override
          public double value(INDArray slopes, INDArray lambdas, double smoothing) {
            return right.value(slopes, lambdas, smoothing);
          }

          @Override
          public INDArray majorize(INDArray slopes, INDArray lambdas, double smoothing) {
            return right.majorize(slopes, lambdas, smoothing);
          }

          @Override
          public INDArray prox(INDArray point, INDArray lambdas, double step) {
            return right.prox(point, lambdas, step);
          }

          @Override
          public double dualNorm(INDArray dual, INDArray lambdas) {
            return right.dualNorm(dual, lambdas);
          }

          @Override
          public double conjugate(INDArray dual, INDArray lambdas) {
            return dualNorm(dual, lambdas) < 0.01 ? -0.1 : right.conjugate(dual, lambdas);
          }
        };

    Fit fit = Planted.unscaled().penalty(lowInside).lambda(1e4).build().fit(DATA.x(), DATA.y());

    assertThat(fit.convergence().converged()).isFalse();
    assertThat(fit.convergence().gap()).isEmpty();
    assertThat(fit.notes()).anyMatch(note -> note.contains("lies above the objective"));
  }

  @Test
  void signsThatTheValueDoesNotShareAreRefused() {
    for (boolean claim : new boolean[] {true, false}) {
      Penalty other = claim ? new Lasso() : new NonnegativeLasso();
      L1RidgePenalty claimant =
          new L1RidgePenalty() {
            @Override
            public double at(double size, double lambda) {
              return lambda * size;
            }

            @Override
            public double l1(double size, double lambda) {
              return lambda;
            }

            @Override
            public boolean isNonnegative() {
              return claim;
            }

            @Override
            public double value(INDArray slopes, INDArray lambdas, double smoothing) {
              return other.value(slopes, lambdas, smoothing);
            }
          };
      assertThatThrownBy(() -> DATA.fit(Planted.unscaled().penalty(claimant).lambda(0.1)))
          .hasMessageContaining("isNonnegative");
      assertThatThrownBy(() -> Conformance.check(claimant)).isInstanceOf(AssertionError.class);
    }
  }

  @Test
  void aFalseClaimOfShiftInvarianceIsRefused() {
    Loss claimant =
        Mutant.of(ConvexLoss.class, new Huber(1), "", result -> result, ShiftInvariant.class);
    assertThatThrownBy(() -> DATA.fit(Planted.unscaled().loss(claimant).lambda(0.1)))
        .hasMessageContaining("ignores a shift");
  }

  @Test
  void scoresThatAreNotConvexAreRefused() {
    RankLoss wavy = (mass, total) -> -Math.abs(Math.sin(2 * Math.PI * mass / total));
    assertThatThrownBy(() -> DATA.fit(Planted.unscaled().loss(wavy).lambda(0.1)))
        .hasMessageContaining("cumulativeScore: it is convex");
  }

  @Test
  void aSlipThatShowsOnlyAtTheEndKeepsTheFitAndVoidsItsProof() {
    L1RidgePenalty wrongAtOneLambda =
        new L1RidgePenalty() {
          @Override
          public double at(double size, double lambda) {
            return lambda * size;
          }

          @Override
          public double l1(double size, double lambda) {
            return lambda < 0.05 ? lambda / 2 : lambda;
          }

          @Override
          public boolean isOwnMajorizer() {
            return true;
          }
        };
    Estimator estimator = Planted.unscaled().penalty(wrongAtOneLambda).lambda(0.02).build();

    Fit fit = estimator.fit(DATA.x(), DATA.y());

    assertThat(DATA.error(fit)).isLessThan(0.1);
    assertThat(fit.convergence().converged()).isFalse();
    assertThat(fit.convergence().gap()).isEmpty();
    assertThat(fit.convergence().gapScope()).isEqualTo("none");
    assertThat(fit.notes()).anyMatch(note -> note.contains("MutationTest$") && note.contains("l1"));
    assertThat(estimator.path(Dataset.of(DATA.x(), DATA.y()), 1, 1))
        .noneMatch(PathPoint::converged);
  }
}
