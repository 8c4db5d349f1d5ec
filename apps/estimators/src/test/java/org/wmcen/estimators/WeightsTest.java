package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wmcen.estimators.BuiltInTermsTest.REGISTRY;
import static org.wmcen.estimators.Planted.cells;
import static org.wmcen.estimators.Planted.column;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.ScaleX;
import org.wmcen.losses.Huber;
import org.wmcen.losses.WeightedWilcoxon;
import org.wmcen.term.Loss;

/** Row weights, against the same rows repeated. */
class WeightsTest {
  private static double[] cycle(int rows, double... values) {
    return IntStream.range(0, rows).mapToDouble(i -> values[i % values.length]).toArray();
  }

  private static Dataset repeated(Dataset data, double[] counts) {
    return data.select(
        IntStream.range(0, counts.length)
            .flatMap(i -> IntStream.range(0, (int) counts[i]).map(copy -> i))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "squared",
        "huber",
        "quantile",
        "rank",
        "binomial",
        "poisson",
        "wilcoxon",
        "smooth-wilcoxon:width=1",
        "zhou"
      })
  void wholeWeightsRepeatRowsOnEveryRoute(String name) {
    boolean onPairs = name.contains("wilcoxon") || name.equals("zhou");
    Planted planted = (onPairs ? RouteData.TALL : RouteData.GAPPY_TALL).draw(3);
    Dataset data = LinkLossTest.suited(planted, name);
    double[] counts = cycle(data.rows(), 3, 1, 0, 2, 1);
    // A row's copies make pairs too, which add nothing but their number.
    double total = Arrays.stream(counts).sum();
    double share =
        onPairs
            ? (total * total - Arrays.stream(counts).map(w -> w * w).sum())
                / (total * total - total)
            : 1;
    Estimator.Builder base = RouteData.clustered().loss(REGISTRY.loss(name)).scaleX(ScaleX.SD);
    Fit expected = base.lambda(0.05 * share).gamma(0.5 * share).build().fit(repeated(data, counts));
    Estimator weighted = base.lambda(0.05).gamma(0.5).build();

    for (Estimator.Builder route : LinkLossTest.routes(weighted)) {
      Fit fit = route.build().fit(data.withWeights(counts));

      assertThat(fit.convergence().converged()).as(fit.convergence().solver()).isTrue();
      double optimum = expected.convergence().objective() / share;
      assertThat(fit.convergence().objective()).isCloseTo(optimum, within(3e-6 * optimum));
      assertThat(fit.convergence().objective() - fit.convergence().gap().orElseThrow())
          .isLessThan(optimum + 1e-10);
      assertThat(fit.intercepts()).containsExactly(expected.intercepts(), within(0.02));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"wilcoxon", "squared"})
  void scalesAndFillsAreThoseOfRepeatedRows(String name) {
    Planted planted = RouteData.TALL.draw(2);
    planted.x()[3][1] = Double.NaN;
    Dataset data = Dataset.ofIncomplete(planted.x(), planted.y());
    double[] counts = cycle(data.rows(), 4, 1, 2, 1);
    Estimator estimator =
        Estimators.wmcen()
            .loss(REGISTRY.loss(name))
            .scaleX(ScaleX.ROBUST)
            .lambda(0.1)
            .gamma(0)
            .build();

    Fit fit = estimator.fit(data.withWeights(counts));

    Fit expected = estimator.fit(repeated(data, counts));
    assertThat(fit.xScales()).containsExactly(expected.xScales(), within(1e-12));
    assertThat(fit.yScales()).containsExactly(expected.yScales(), within(1e-12));
    assertThat(fit.fills()).isEqualTo(expected.fills());
  }

  @Test
  void aTunedFitSeesOnlyRatiosAndNoRowOfWeightZero() {
    Planted planted = Planted.normal(40, new double[][] {{2, 2, 0}, {0, 0, 1}, {0, 0, 0}}, 1, 2);
    double[] weights = cycle(40, 1, 3, 0.5, 0, 2);
    planted.y()[3][0] = 1e9;
    planted.x()[8][0] = -1e9;
    Dataset data = Dataset.of(planted.x(), planted.y());
    Estimator estimator = Estimators.wmcen().threads(1).build();

    Fit fit =
        estimator.fit(data.withWeights(Arrays.stream(weights).map(w -> w * 0x1p-900).toArray()));

    Fit expected =
        estimator.fit(
            data.withWeights(weights)
                .select(IntStream.range(0, 40).filter(i -> weights[i] > 0).toArray()));
    assertThat(cells(fit.slopes())).containsExactly(cells(expected.slopes()), within(1e-9));
    assertThat(fit.intercepts()).containsExactly(expected.intercepts(), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wilcoxon",
        "weighted-wilcoxon",
        "rank",
        "smooth-wilcoxon",
        "quantile",
        "huber",
        "poisson"
      })
  void aTinyWeightIsNearlyZero(String name) {
    Dataset data = LinkLossTest.suited(RouteData.TALL.draw(3), name);
    Estimator estimator = RouteData.clustered().loss(REGISTRY.loss(name)).build();

    Fit fit = estimator.fit(data.withWeights(cycle(20, 1, 1e-8, 1, 1)));

    assertThat(fit.convergence().converged()).isTrue();
    Fit same =
        estimator.fit(
            data.withWeights(cycle(20, 1, name.equals("weighted-wilcoxon") ? 1e-7 : 0, 1, 1)));
    Fit tiny = estimator.fit(data.withWeights(cycle(20, 1, 1e-30, 1, 1)));
    assertThat(tiny.convergence().converged()).isTrue();
    assertThat(fit.convergence().objective())
        .isCloseTo(same.convergence().objective(), within(1e-5));
  }

  @Test
  void aLossThatCannotSeeWeightsIsRefused() {
    Loss bare = Mutant.of(Loss.class, new Huber(1), "", result -> result);
    Dataset data = LinkLossTest.suited(RouteData.TALL.draw(3), "huber");
    Estimator estimator = RouteData.clustered().loss(bare).build();

    assertThat(estimator.fit(data.withWeights(cycle(20, 7, 0))).convergence().converged()).isTrue();
    assertThatThrownBy(() -> estimator.fit(data.withWeights(cycle(20, 1, 2))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cannot fit weighted rows");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void anImpossibleWeightIsRefusedByItsRow(double weight) {
    Dataset data = Dataset.of(column(1, 2), column(1, 2));

    assertThatThrownBy(() -> data.withWeights(1, weight)).hasMessageContaining("weight of row 2");
    assertThatThrownBy(() -> data.withWeights(0, 0)).hasMessageContaining("weight 0");
  }

  @Test
  void anOffsetComesOffTheResponseOfALossOfResiduals() {
    double[] offset = {5, -3, 8, 0, 1, 20};
    double[][] x = column(0, 1, 2, 3, 4, 5);
    double[][] y = column(IntStream.range(0, 6).mapToDouble(i -> 1 + 2 * i + offset[i]).toArray());

    Fit fit =
        Planted.unscaled().lambda(0).build().fit(Dataset.of(x, y).withOffset("known", offset));

    assertThat(fit.predict(column(10), new double[] {100})[0][0]).isCloseTo(121, within(1e-8));
  }

  /** Without an intercept nothing is centred, so the two differ in no other use of the weights. */
  @Test
  void leverageWeightsInTheCouplingAreRowWeights() {
    Planted planted = RouteData.TALL.draw(3);
    planted.x()[7][1] = 12;
    Dataset data = Dataset.of(planted.x(), planted.y());
    Estimator base = RouteData.clustered().intercept(false).lambda(0.02).build();
    WeightedWilcoxon loss = new WeightedWilcoxon();
    double expected = base.fit(data.withWeights(loss.weights(data))).convergence().objective();

    for (Estimator.Builder route : LinkLossTest.routes(base)) {
      assertThat(
              route.loss(loss.withWeightedCoupling()).build().fit(data).convergence().objective())
          .isCloseTo(expected, within(3e-6 * expected));
    }
    assertThat(base.toBuilder().loss(loss).build().fit(data).convergence().objective())
        .isGreaterThan(1.001 * expected);
  }
}
