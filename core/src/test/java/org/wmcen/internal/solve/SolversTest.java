package org.wmcen.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.internal.solve.admm.ProximalRoute;
import org.wmcen.internal.solve.l1ridge.newton.NewtonSolver;
import org.wmcen.internal.solve.l1ridge.simplex.SimplexSolver;
import org.wmcen.internal.solve.mm.MmRoute;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.internal.solve.route.Workers;

/** Each solver on its own, with no engine to fall back on, against minima found without it. */
class SolversTest {
  private static final Stopping PROVEN = new Stopping(1e-6, 100_000, true, null);
  private static final Stopping ROUGH = new Stopping(1e-3, 100_000, false, null);
  private static final Small.Absolute LASSO = new Small.Absolute();

  private final Random random = new Random(5);

  private static Outcome solve(String solver, Small small, Stopping stopping) {
    var problem = small.problem();
    return switch (solver) {
      case "simplex" ->
          new SimplexSolver(problem)
              .minimise(0, small.weights(), small.setting(), small.iterate(), stopping);
      case "newton" ->
          new NewtonSolver(problem)
              .minimise(
                  problem.allResponses(),
                  small.weights(),
                  small.setting(),
                  small.iterate(),
                  stopping);
      case "admm" ->
          new ProximalRoute(problem).minimise(small.setting(), small.iterate(), stopping);
      default ->
          new MmRoute(problem, solver.equals("mm"), Workers.SERIAL)
              .minimise(small.setting(), small.iterate(), stopping);
    };
  }

  private double[] response(double[][] x) {
    double[] y = new double[x[0].length];
    Arrays.setAll(
        y, i -> 2 * x[0][i] - x[1][i] + random.nextGaussian() / (0.3 + random.nextDouble()));
    return y;
  }

  /** With two slopes, a minimum lies where two kinks cross. A kink is a line a.b = c. */
  private static double leastOverVertices(double[][] x, double[] y, double lambda) {
    List<double[]> kinks = new ArrayList<>(List.of(new double[] {1, 0, 0}, new double[] {0, 1, 0}));
    for (int i = 0; i < y.length; i++) {
      for (int j = 0; j < i; j++) {
        kinks.add(new double[] {x[0][i] - x[0][j], x[1][i] - x[1][j], y[i] - y[j]});
      }
    }
    double least = Double.POSITIVE_INFINITY;
    for (double[] a : kinks) {
      for (double[] b : kinks) {
        double determinant = a[0] * b[1] - a[1] * b[0];
        if (determinant > 1e-9) {
          double[] slopes = {
            (a[2] * b[1] - a[1] * b[2]) / determinant, (a[0] * b[2] - a[2] * b[0]) / determinant
          };
          least = Math.min(least, Small.rankLasso(x, y, slopes, lambda));
        }
      }
    }
    return least;
  }

  @ParameterizedTest
  @ValueSource(strings = {"simplex", "newton", "admm", "mm"})
  void theRankLassoEndsAtTheBestVertexWithATrueGap(String solver) {
    for (double lambda : new double[] {0, 0.05, 0.4, 3}) {
      double[][] x = Small.columns(2, 11, 0.4, random);
      // Rounded, so that responses tie.
      double[] y = Arrays.stream(response(x)).map(Math::rint).toArray();
      Small small = Small.of(x, new double[][] {y}, new Small.Ranks(), LASSO, lambda, 0);

      Outcome outcome = solve(solver, small, PROVEN);

      double least = leastOverVertices(x, y, lambda);
      double reached = Small.rankLasso(x, y, small.iterate().slopes()[0], lambda);
      assertThat(outcome.converged()).isTrue();
      assertThat(outcome.objective()).isCloseTo(reached, within(1e-10));
      assertThat(reached - least).isBetween(-1e-10, outcome.gap() + 1e-10);
      assertThat(outcome.gap()).isLessThanOrEqualTo(1e-6 * reached);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"newton", "mm"})
  void pairWeightsAloneLeadThereToo(String solver) {
    double[][] x = Small.columns(2, 14, 0.4, random);
    double[] y = response(x);
    Small small = Small.of(x, new double[][] {y}, new Small.Pairs(), LASSO, 0.05, 0);

    assertThat(solve(solver, small, PROVEN).converged()).isTrue();

    assertThat(Small.rankLasso(x, y, small.iterate().slopes()[0], 0.05))
        .isCloseTo(leastOverVertices(x, y, 0.05), within(1e-5));
  }

  /**
   * Columns of a Hadamard matrix make each predictor a problem of its own. Least squares gives the
   * slopes (3, 1), (0.2, -0.1) and (-2, 0). With d = b1 - b2, stationarity asks that b1 = z1 -
   * lambda sign(b1) - gamma d / 2, and likewise for b2.
   */
  @ParameterizedTest
  @ValueSource(strings = {"newton", "admm", "mm", "plain mm"})
  void clusteredLeastSquaresHasItsClosedForm(String solver) {
    double[][] x = new double[3][8];
    double[][] y = new double[2][8];
    for (int i = 0; i < 8; i++) {
      for (int j = 0; j < 3; j++) {
        x[j][i] = (i >> j) % 2 * 2 - 1;
      }
      y[0][i] = 5 + 3 * x[0][i] + 0.2 * x[1][i] - 2 * x[2][i] + x[0][i] * x[1][i];
      y[1][i] = -1 + x[0][i] - 0.1 * x[1][i] + x[1][i] * x[2][i];
    }
    Small small = Small.of(x, y, new Small.Squares(), LASSO, 0.25, 3);

    assertThat(solve(solver, small, PROVEN).converged()).isTrue();

    assertThat(small.iterate().slopes()[0]).containsExactly(new double[] {2, 0, -1}, within(2e-3));
    assertThat(small.iterate().slopes()[1])
        .containsExactly(new double[] {1.5, 0, -0.5}, within(2e-3));
    assertThat(small.iterate().intercepts()).containsExactly(new double[] {5, -1}, within(2e-3));
  }

  /** The minimum is bounded from below by a proof, which the tests above check. */
  @ParameterizedTest
  @CsvSource({"newton, 60, 30", "newton, 6000, 4", "mm, 60, 30", "mm, 30, 60"})
  void aSolveWithoutProofIsAsCloseAsItsToleranceSays(String solver, int n, int p) {
    double[][] x = Small.columns(p, n, 0.5, random);
    double[][] y = {response(x), response(x)};
    Outcome proven = solve("newton", Small.of(x, y, new Small.Ranks(), LASSO, 0.08, 2), PROVEN);

    Outcome rough = solve(solver, Small.of(x, y, new Small.Ranks(), LASSO, 0.08, 2), ROUGH);

    assertThat(rough.converged()).isTrue();
    assertThat(rough.objective() / (proven.objective() - proven.gap())).isBetween(1.0, 1.002);
  }

  @Test
  void mmStepsDoNotDependOnTheThreads() {
    double[][] x = Small.columns(130, 40, 0.3, random);
    double[][] y = {response(x), response(x), response(x)};
    List<double[][]> slopes = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      Small small = Small.of(x, y, new Small.Ranks(), LASSO, 0.2, 0);
      try (Workers workers = new Workers(threads)) {
        new MmRoute(small.problem(), true, workers)
            .minimise(small.setting(), small.iterate(), new Stopping(1e-6, 15, true, null));
      }
      slopes.add(small.iterate().slopes());
    }
    assertThat(slopes.get(0)[0][0]).isPositive();
    assertThat(slopes.get(1)).isDeepEqualTo(slopes.get(0));
  }

  private static Optional<Outcome> sweep(Small small, Stopping stopping) {
    return new NewtonSolver(small.problem())
        .sweep(
            small.problem().allResponses(),
            small.weights(),
            small.setting(),
            small.iterate(),
            stopping);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.4, 0", "0.4, 2", "0, 100"})
  void sweepsReachTheToleranceOfTuning(double common, double gamma) {
    double[][] x = Small.columns(200, 120, common, random);
    double[][] y = {response(x), response(x)};
    Outcome proven = solve("newton", Small.of(x, y, new Small.Ranks(), LASSO, 0.12, gamma), PROVEN);

    Outcome swept =
        sweep(Small.of(x, y, new Small.Ranks(), LASSO, 0.12, gamma), ROUGH).orElseThrow();

    assertThat(swept.objective() / (proven.objective() - proven.gap())).isBetween(1.0, 1.001);
  }

  @Test
  void sweepsGiveUpOnASignalThatCollinearPredictorsHideAndNeverEndAProof() {
    double[][] x = Small.columns(30, 80, 0.999, random);
    double[][] y = new double[1][80];
    Arrays.setAll(y[0], i -> 1000 * (x[0][i] - x[1][i]) + 0.1 * random.nextGaussian());

    assertThat(sweep(Small.of(x, y, new Small.Ranks(), LASSO, 1e-5, 0), ROUGH)).isEmpty();
    assertThat(sweep(Small.of(x, y, new Small.Ranks(), LASSO, 10, 0), ROUGH)).isPresent();
    assertThat(sweep(Small.of(x, y, new Small.Ranks(), LASSO, 10, 0), PROVEN)).isEmpty();
  }
}
