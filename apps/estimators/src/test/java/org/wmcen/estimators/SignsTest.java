package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wmcen.estimators.BuiltInTermsTest.REGISTRY;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.factory.Nd4j;
import org.wmcen.Bounds;
import org.wmcen.Convergence;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.PathPoint;
import org.wmcen.Tuning;
import org.wmcen.conformance.Conformance;
import org.wmcen.losses.Squared;
import org.wmcen.penalties.ElasticNet;
import org.wmcen.penalties.Lasso;
import org.wmcen.penalties.NonnegativeLasso;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.Minimizer;

/** Bounds that are 0 or infinite stay on the fast route. */
class SignsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Every kind of sign, some against the true slopes. A finite reach takes the proximal route. */
  private static Bounds mixed(double reach) {
    return Bounds.of(0, reach)
        .with("x1", "y2", -reach, 0)
        .with("x2", "y1", -reach, reach)
        .with("x3", 0, 0)
        .with("x4", -reach, 0);
  }

  private static void assertTrueGaps(Planted data, Estimator.Builder estimator, Fit known) {
    double optimum = known.convergence().objective();
    assertThat(data.fit(estimator).convergence().objective()).isCloseTo(optimum, within(1e-5));
    for (int steps : new int[] {1, 3, 10, 1000}) {
      Convergence reached =
          estimator.maxIterations(steps).build().fit(data.x(), data.y()).convergence();

      assertThat(reached.solver()).isEqualTo("fast");
      assertThat(reached.objective() - reached.gap().orElseThrow()).isLessThan(optimum + 1e-11);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TALL, wilcoxon, lasso, 0.05, 0",
    "TALL, wilcoxon, lasso, 0, 0",
    "TALL, squared, lasso, 0, 0.5",
    "TALL, zhou, lasso, 0.05, 0",
    "WIDE, wilcoxon, lasso, 0.05, 0",
    "WIDE, wilcoxon, elastic-net, 0.1, 0.5",
    "TALL, huber, elastic-net:alpha=0, 0.1, 0",
    "GAPPY_TALL, quantile, lasso, 0, 0",
    "GAPPY_WIDE, wilcoxon, lasso, 0.1, 0.5",
    "DEGENERATE, wilcoxon, lasso, 0, 0",
    "DEGENERATE, wilcoxon, lasso, 0, 0.5",
    "DEGENERATE, squared, lasso, 0, 0"
  })
  void agreeWithTheProximalRoute(
      RouteData shape, String loss, String penalty, double lambda, double gamma) {
    Planted data = shape.draw(3);
    Estimator.Builder estimator =
        RouteData.clustered()
            .loss(REGISTRY.loss(loss))
            .penalty(REGISTRY.penalty(penalty))
            .lambda(lambda)
            .gamma(gamma);
    Fit known = data.fit(estimator.bounds(mixed(100)));

    assertThat(known.convergence().solver()).isEqualTo("proximal");
    assertTrueGaps(data, estimator.bounds(mixed(INFINITY)), known);
  }

  /** With each predictor beside its negative, nonnegative slopes can make any lasso fit. */
  @ParameterizedTest
  @EnumSource
  void mirroredPredictorsGiveTheLasso(RouteData shape) {
    Planted data = shape.draw(3);
    for (double gamma : new double[] {0, 0.5}) {
      assertTrueGaps(
          data.mirrored(),
          RouteData.clustered().gamma(gamma).penalty(new NonnegativeLasso()),
          data.fit(RouteData.clustered().gamma(gamma).tolerance(1e-9)));
    }
  }

  @ParameterizedTest
  @CsvSource({"lasso, 4", "elastic-net:alpha=0, 2.5", "mcp, 5"})
  void anOrthogonalDesignClipsTheThresholdedSlopes(String penalty, double shrunk) {
    Fit fit =
        Planted.orthogonal(new double[][] {{5, 5}, {-5, -5}, {5, -5}, {-5, 5}})
            .fit(
                Planted.unscaled()
                    .loss(new Squared())
                    .penalty(REGISTRY.penalty(penalty))
                    .lambda(1)
                    .bounds(mixed(INFINITY)));

    assertThat(Planted.cells(fit.slopes()))
        .containsExactly(new double[] {shrunk, 0, -shrunk, 0, 0, 0, -shrunk, 0}, within(1e-4));
  }

  /** Enough predictors for sweeps and for ridge steps, with the strongest slope barred. */
  private static Planted many() {
    double[][] slopes = new double[30][1];
    slopes[0][0] = -3;
    slopes[1][0] = 1;
    return Planted.normal(40, slopes, 0.5, 1);
  }

  private static double[] scores(Fit fit) {
    return fit.tuning().orElseThrow().points().stream().mapToDouble(Tuning.Point::score).toArray();
  }

  @ParameterizedTest
  @CsvSource({"wilcoxon, 1", "wilcoxon, 0.5", "huber, 0"})
  void foldsKeepTheSigns(String loss, double alpha) {
    Estimator.Builder estimator =
        Planted.unscaled()
            .tolerance(1e-6)
            .loss(REGISTRY.loss(loss))
            .penalty(new ElasticNet(alpha))
            .lambda(0.3, 0.1);
    Fit fast = many().fit(estimator.bounds(Bounds.of(0, INFINITY)));
    Fit known = many().fit(estimator.bounds(Bounds.of(0, 100)));

    RouteData.assertSameOptimum(fast, known);
    assertThat(scores(fast)).containsExactly(scores(known), within(0.03));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aPathStartsWhereTheFirstAllowedSlopeEnters(double firstFactor) {
    double[] factors = new double[30];
    Arrays.setAll(factors, j -> j == 0 ? firstFactor : 1);
    List<PathPoint> path =
        Planted.unscaled()
            .penalty(new NonnegativeLasso())
            .penaltyFactors(factors)
            .build()
            .path(Dataset.of(many().x(), many().y()), 2, 0.99);
    Estimator.Builder proximal =
        Planted.unscaled().tolerance(1e-7).penaltyFactors(factors).bounds(Bounds.of(0, 100));

    assertThat(path.get(0).slopes()).isEmpty();
    assertThat(path.get(1).slopes()).isNotEmpty().allMatch(slope -> slope.value() > 0);
    assertThat(Planted.cells(many().fit(proximal.lambda(1.01 * path.get(0).lambda())).slopes()))
        .containsOnly(0);
  }

  @Test
  void aWideRidgeKeepsTheProximalRoute() {
    Estimator.Builder ridge = RouteData.clustered().penalty(new ElasticNet(0));
    Fit fit = RouteData.WIDE.draw(3).fit(ridge.bounds(Bounds.of(0, INFINITY)));

    assertThat(fit.convergence().solver()).isEqualTo("proximal");
    assertThat(Arrays.stream(Planted.cells(fit.slopes())).min()).hasValue(0);
  }

  @Test
  void aStartMayBreakTheSigns() {
    Estimator.Builder estimator = Planted.unscaled().loss(new Squared()).lambda(0.1);
    Fit free = many().fit(estimator);
    Fit cold = many().fit(estimator.penalty(new NonnegativeLasso()));

    assertThat(Planted.cells(many().fit(estimator.start(free)).slopes()))
        .containsExactly(Planted.cells(cold.slopes()), within(1e-4));
  }

  @Test
  void anOwnSolverIsJudgedWithinThePenaltysSigns() {
    Estimator.Builder estimator =
        Planted.unscaled().tolerance(1e-6).penalty(new NonnegativeLasso()).lambda(0.1);
    double[][] right = many().fit(estimator).slopes();
    Minimizer good = problem -> Nd4j.create(right);
    Minimizer negative = problem -> Nd4j.create(right).sub(1);

    assertThat(many().fit(estimator.solver(good)).slopes()).isDeepEqualTo(right);
    assertThatThrownBy(() -> many().fit(estimator.solver(negative)))
        .hasMessageContaining("the objective is Infinity");
  }

  @Test
  void aPenaltyNeedOnlySayThatItIsNonnegative() {
    L1RidgePenalty own =
        Mutant.of(L1RidgePenalty.class, new Lasso(), "isNonnegative", Mutant.times(-1));
    Estimator.Builder estimator = Planted.unscaled().lambda(0.1);

    Conformance.check(own);
    assertThat(many().fit(estimator.penalty(own)).slopes())
        .isDeepEqualTo(many().fit(estimator.penalty(new NonnegativeLasso())).slopes());
  }
}
