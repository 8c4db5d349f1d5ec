package org.wmcen.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.wmcen.Convergence;
import org.wmcen.Dataset;
import org.wmcen.Fit;

/** Every expected value is worked by hand. */
class MeasureTest {
  private static final Dataset ROWS =
      Dataset.of(new double[][] {{1, 0}, {0, 1}}, new double[][] {{3, 0, 1}, {0, 5, -2}});
  private static final Draw DRAW =
      Draw.of(ROWS, ROWS, new double[][] {{2, 0, 1}, {0, 3, 0}}).withClusters(1, 2, 1);

  private static Fit fit(double[][] slopes, int... clusters) {
    Convergence converged =
        new Convergence(true, 0, OptionalDouble.empty(), "none", "", 0, List.of());
    // The test rows are the unit vectors and there is no intercept, so the predictions are the
    // slopes.
    Map<String, Object> answers =
        Map.of("slopes", slopes, "predict", slopes, "clusters", clusters, "convergence", converged);
    return (Fit)
        Proxy.newProxyInstance(
            Fit.class.getClassLoader(),
            new Class<?>[] {Fit.class},
            (proxy, method, arguments) ->
                Objects.requireNonNull(answers.get(method.getName()), method.getName()));
  }

  @Test
  void measuresSlopesPredictionsAndSupport() {
    Fit fit = fit(new double[][] {{1, 0.5, 0}, {-0.0, 4, 0}}, 2, 1, 2);
    // Slope errors -1, 0.5, -1, 0, 1, 0; absolute prediction errors 2, 0.5, 1, 0, 1, 2.
    assertThat(Measure.MSE.of(fit, DRAW)).isCloseTo(3.25 / 6, within(1e-15));
    assertThat(Measure.BIAS.of(fit, DRAW)).isCloseTo(-0.5 / 6, within(1e-15));
    assertThat(Measure.MEDIAN_APE.of(fit, DRAW)).isEqualTo(1);
    // Mid-ranks 5, 4, 2, 2, 6, 2 against 5, 2, 4, 2, 6, 2.
    assertThat(Measure.SPEARMAN.of(fit, DRAW)).isCloseTo(11.5 / 15.5, within(1e-14));
    assertThat(Measure.TPR.of(fit, DRAW)).isEqualTo(2.0 / 3);
    assertThat(Measure.FPR.of(fit, DRAW)).isEqualTo(1.0 / 3);
    assertThat(Measure.ARI.of(fit, DRAW)).isEqualTo(1);
  }

  @Test
  void anEmptyFitScoresZeroRatherThanNothing() {
    Fit empty = fit(new double[2][3], 1, 2, 3);
    assertThat(Measure.SPEARMAN.of(empty, DRAW)).isZero();
    assertThat(Measure.ARI.of(empty, DRAW)).isZero();
    assertThat(Measure.ARI.of(empty, DRAW.withClusters())).isNaN();
  }

  @Test
  void mergingTwoOfThreeClustersHalvesTheRandIndex() {
    Scenario scenario = Scenarios.simulation1();
    Draw draw = scenario.draw(scenario.settings().get(0), 1, 1);
    // Of 36 pairs, 9 belong together and 18 are joined: (9 - 4.5) / (13.5 - 4.5).
    assertThat(Measure.ARI.of(fit(draw.slopes(), 1, 1, 1, 1, 1, 1, 2, 2, 2), draw)).isEqualTo(0.5);
  }

  @Test
  void standardErrorsSkipMissingValuesAndUseThePairing() {
    Estimate mean = Samples.estimate(new double[] {1, Double.NaN, 3});
    assertThat(mean.value()).isEqualTo(2);
    assertThat(mean.standardError()).isCloseTo(1, within(1e-15));
    Estimate doubled = Samples.logRatio(new double[] {2, 6, Double.NaN}, new double[] {1, 3, 50});
    assertThat(doubled.value()).isCloseTo(Math.log(2), within(1e-15));
    assertThat(doubled.standardError()).isZero();
    Estimate both =
        Samples.geometricMean(
            List.of(new Estimate(Math.log(2), 0.3), new Estimate(Math.log(8), 0.4)));
    assertThat(both.value()).isCloseTo(4, within(1e-14));
    assertThat(both.standardError()).isCloseTo(1, within(1e-14));
  }
}
