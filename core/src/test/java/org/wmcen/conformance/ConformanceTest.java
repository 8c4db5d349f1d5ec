package org.wmcen.conformance;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Clustering;
import org.wmcen.term.Criterion;
import org.wmcen.term.HeldOutScore;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.LambdaRule;
import org.wmcen.term.Loss;
import org.wmcen.term.Penalty;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.Quadratic;
import org.wmcen.term.RankLoss;
import org.wmcen.term.Reweighting;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.SmoothRowLoss;
import org.wmcen.term.Tensors;
import org.wmcen.term.Term;
import org.wmcen.term.TrainingSet;

/** Each wrong term differs from a right one by a single slip, and the kit must name that slip. */
class ConformanceTest {
  private static final double EPSILON = 0.5;

  static Stream<Arguments> wrongLosses() {
    return Stream.of(
        arguments(
            "lies above it",
            new Square() {
              @Override
              public Quadratic majorize(INDArray e, double smoothing) {
                return Quadratic.onRows(Tensors.map(e, cell -> 0.99 / e.rows()));
              }
            }),
        arguments(
            "leaves its arguments unchanged",
            new Square() {
              @Override
              public double value(INDArray e, double smoothing) {
                return super.value(e.negi(), smoothing);
              }
            }),
        arguments(
            "prox minimises",
            new Square() {
              @Override
              public double prox(double point, double step) {
                return point / 2;
              }
            }),
        arguments(
            "rhoConjugate is the supremum",
            new Square() {
              @Override
              public double rhoConjugate(double slope) {
                return slope * slope;
              }
            }),
        arguments(
            "curvature is the derivative",
            new Square() {
              @Override
              public double curvature(double e) {
                return 2;
              }
            }),
        arguments(
            "never negative",
            new Square() {
              @Override
              public double rho(double e) {
                return super.rho(e) - 1;
              }
            }),
        arguments(
            "scale is positive",
            new Square() {
              @Override
              public double scale(double[] response) {
                return Math.abs(response[0] - response[1]);
              }
            }),
        arguments(
            "bind keeps",
            new Square() {
              @Override
              public Loss bind(TrainingSet data) {
                return new Pairwise();
              }
            }));
  }

  static Stream<Arguments> wrongConjugates() {
    return Stream.of(
        arguments(
            "at most loss(E) + conjugate(U)",
            new Square() {
              @Override
              public double conjugate(INDArray dual) {
                return 0;
              }
            }),
        arguments(
            "finite near 0",
            new Square() {
              @Override
              public double conjugate(INDArray dual) {
                return Double.POSITIVE_INFINITY;
              }
            }));
  }

  static Stream<Arguments> wrongRankLosses() {
    return Stream.of(
        arguments(
            "never above the exact",
            new Pairwise() {
              @Override
              public double value(INDArray e, double smoothing) {
                return super.value(e, smoothing) + e.columns() * smoothing;
              }
            }),
        arguments(
            "location follows",
            new Pairwise() {
              @Override
              public double location(double[] e) {
                return 0;
              }
            }),
        arguments(
            "same weight from either row",
            new Pairwise() {
              @Override
              public Quadratic majorize(INDArray e, double smoothing) {
                return Quadratic.onPairs((s, row, weights) -> Arrays.fill(weights, row));
              }
            }),
        arguments("0 at both ends", (RankLoss) (mass, total) -> mass * mass / (total * total)),
        arguments(
            "cumulative score is convex",
            (RankLoss) (mass, total) -> mass * (total - mass) / (total * total)),
        arguments("averaged", (RankLoss) (mass, total) -> -mass * (total - mass)),
        arguments("ignores a shift", new NotShiftInvariant()));
  }

  static Stream<Arguments> wrongPenalties() {
    return Stream.of(
        arguments(
            "weights are finite and not negative",
            new Perturbed() {
              // The paper's Psi, as printed.
              @Override
              public INDArray majorize(INDArray b, INDArray lambdas, double smoothing) {
                return Tensors.map(b, lambdas, (x, lambda) -> lambda / (x + EPSILON));
              }
            }),
        arguments(
            "lies above it",
            new Perturbed() {
              // Too much curvature lies above far away, but crosses nearby.
              @Override
              public INDArray majorize(INDArray b, INDArray lambdas, double smoothing) {
                return super.majorize(b, lambdas, smoothing).mul(1.01);
              }
            }),
        arguments(
            "unpenalised",
            new Perturbed() {
              @Override
              public double value(INDArray b, INDArray lambdas, double smoothing) {
                return super.value(
                    b, Tensors.map(lambdas, lambda -> lambda == 0 ? 1 : lambda), smoothing);
              }
            }),
        arguments(
            "L1 and ridge majorizer",
            new Absolute() {
              @Override
              public double at(double size, double lambda) {
                return lambda * size * size;
              }
            }),
        arguments(
            "do not depend on the size",
            new Absolute() {
              @Override
              public double at(double size, double lambda) {
                return lambda * Math.log1p(size);
              }

              @Override
              public double l1(double size, double lambda) {
                return lambda / (1 + size);
              }
            }),
        arguments(
            "prox minimises",
            new Absolute() {
              @Override
              public INDArray prox(INDArray point, INDArray lambdas, double step) {
                return super.prox(point, lambdas, 1);
              }
            }),
        arguments(
            "at most penalty(B) + conjugate(G)",
            new Absolute() {
              @Override
              public double conjugate(INDArray dual, INDArray lambdas) {
                return 0;
              }
            }),
        arguments(
            "below the dual norm",
            new Absolute() {
              @Override
              public double dualNorm(INDArray dual, INDArray lambdas) {
                return 2 * super.dualNorm(dual, lambdas);
              }
            }),
        arguments(
            "factors are finite",
            (Reweighting) (slopes, state) -> Tensors.map(slopes, b -> 1 / Math.abs(b))));
  }

  static Stream<Arguments> wrongClusterings() {
    return Stream.of(
        arguments(
            "never raises",
            new RoundRobin() {
              @Override
              public ClusterState update(INDArray fitted, ClusterState last) {
                return ClusterState.ofLabels(
                    IntStream.range(0, last.responses())
                        .map(s -> Math.min(s, last.k() - 1))
                        .toArray());
              }
            }),
        arguments(
            "has size k",
            new RoundRobin() {
              @Override
              public List<ClusterState> neighbours(INDArray fitted, ClusterState state) {
                return starts(fitted, 1, 0);
              }
            }),
        arguments(
            "same seed",
            new RoundRobin() {
              private int calls;

              @Override
              public List<ClusterState> starts(INDArray fitted, int k, long seed) {
                return Collections.nCopies(++calls, super.starts(fitted, k, seed).get(0));
              }
            }));
  }

  static Stream<Arguments> wrongScores() {
    return Stream.of(
        arguments("lower is better", (HeldOutScore) (y, h, w) -> -Math.abs(y[0] - h[0])),
        arguments("ratios", (HeldOutScore) (y, h, w) -> w[0] * Math.abs(y[0] - h[0])),
        arguments("unchanged", (HeldOutScore) (y, h, w) -> Math.abs(y[0] -= h[0])),
        arguments("not NaN", (Criterion) (deviance, b, n) -> Math.log(deviance)),
        arguments("larger deviance", (Criterion) (deviance, b, n) -> -deviance));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({
    "wrongLosses",
    "wrongConjugates",
    "wrongRankLosses",
    "wrongPenalties",
    "wrongScores",
    "wrongClusterings"
  })
  void catchesAWrongTerm(String promise, Term term) {
    assertThatThrownBy(() -> Conformance.check(term))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(promise, " = ");
  }

  @Test
  void passesTheTermsWithoutTheirSlips() {
    for (Term term :
        List.of(
            new Square(),
            new Pairwise(),
            new Perturbed(),
            new Absolute(),
            new RoundRobin(),
            Criterion.bic(),
            Criterion.highDimensionalBic())) {
      assertThatCode(() -> Conformance.check(term)).doesNotThrowAnyException();
    }
  }

  @Test
  void catchesARuleThatIgnoresItsSeed() {
    Random unseeded = new Random(1);
    LambdaRule rule = (data, loss, seed) -> unseeded.nextDouble();

    assertThatThrownBy(() -> Conformance.check(rule, new Square()))
        .hasMessageContaining("same seed");
    assertThatThrownBy(() -> Conformance.check(rule)).isInstanceOf(InvalidInputException.class);
  }

  private interface Named extends Term {
    @Override
    default String describe() {
      return "trial";
    }
  }

  private static class Square implements SmoothRowLoss, Named {
    @Override
    public double rho(double e) {
      return e * e / 2;
    }

    @Override
    public double slope(double e) {
      return e;
    }

    @Override
    public double curvature(double e) {
      return 1;
    }

    @Override
    public double prox(double point, double step) {
      return point / (1 + step);
    }

    @Override
    public double rhoConjugate(double slope) {
      return slope * slope / 2;
    }

    @Override
    public Quadratic majorize(INDArray e, double smoothing) {
      return Quadratic.onRows(Tensors.map(e, cell -> 1.0 / e.rows()));
    }
  }

  private static final class NotShiftInvariant extends Square implements ShiftInvariant {}

  private static class Pairwise implements RankLoss, Named {
    @Override
    public double cumulativeScore(double mass, double total) {
      return -mass * (total - mass) / (total * total);
    }
  }

  private static class Perturbed implements Penalty, Named {
    @Override
    public double value(INDArray b, INDArray lambdas, double smoothing) {
      return Tensors.sum(
          b,
          lambdas,
          (x, lambda) -> lambda * (Math.abs(x) - EPSILON * Math.log1p(Math.abs(x) / EPSILON)));
    }

    @Override
    public INDArray majorize(INDArray b, INDArray lambdas, double smoothing) {
      return Tensors.map(b, lambdas, (x, lambda) -> lambda / (Math.abs(x) + EPSILON));
    }
  }

  private static class Absolute implements L1RidgePenalty, ProximalPenalty, Named {
    @Override
    public double at(double size, double lambda) {
      return lambda * size;
    }

    @Override
    public double l1(double size, double lambda) {
      return lambda;
    }

    @Override
    public boolean isOwnMajorizer() {
      return true;
    }

    @Override
    public INDArray prox(INDArray point, INDArray lambdas, double step) {
      return Tensors.map(
          point, lambdas, (v, lambda) -> Math.signum(v) * Math.max(0, Math.abs(v) - step * lambda));
    }

    @Override
    public double conjugate(INDArray dual, INDArray lambdas) {
      return largestRatio(dual, lambdas) <= 1 ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double dualNorm(INDArray dual, INDArray lambdas) {
      return largestRatio(dual, lambdas);
    }

    private static double largestRatio(INDArray dual, INDArray lambdas) {
      return Cells.stream(
              Tensors.columns(
                  Tensors.map(
                      dual, lambdas, (g, lambda) -> lambda == 0 ? 0 : Math.abs(g) / lambda)))
          .max()
          .orElseThrow();
    }
  }

  private static class RoundRobin implements Clustering, Named {
    @Override
    public List<ClusterState> starts(INDArray fitted, int k, long seed) {
      return List.of(
          ClusterState.ofLabels(IntStream.range(0, fitted.columns()).map(s -> s % k).toArray()));
    }

    @Override
    public ClusterState update(INDArray fitted, ClusterState last) {
      return last;
    }
  }
}
