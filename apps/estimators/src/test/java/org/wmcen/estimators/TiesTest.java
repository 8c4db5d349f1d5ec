package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wmcen.estimators.Planted.cells;
import static org.wmcen.estimators.Planted.column;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.clustering.NoClustering;
import org.wmcen.losses.SmoothWilcoxon;

/** Ratings, counts and other responses with ties. */
class TiesTest {
  /** Ratings from 1 to 5, which an indicator raises by about this much. */
  private static Dataset ratings(int n, int q, double effect, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[n][2];
    double[][] y = new double[n][q];
    for (int i = 0; i < n; i++) {
      x[i][0] = i % 2;
      x[i][1] = random.nextGaussian();
      for (int s = 0; s < q; s++) {
        y[i][s] =
            Math.max(
                1, Math.min(5, Math.round(2.8 + effect * x[i][0] + 0.8 * random.nextGaussian())));
      }
    }
    return Dataset.of(x, y);
  }

  private static Estimator.Builder unpenalised() {
    return Estimators.wmcen().clustering(new NoClustering()).lambda(0).threads(1);
  }

  @Test
  void theSmoothLossFindsAnEffectThatTheRankLossSnaps() {
    Dataset data = ratings(2000, 1, 0.35, 1);

    Fit snapped = unpenalised().build().fit(data);
    Fit smooth = unpenalised().loss(new SmoothWilcoxon()).build().fit(data);

    assertThat(snapped.slopes()[0][0]).isCloseTo(0, within(1e-3));
    assertThat(snapped.notes()).anyMatch(note -> note.contains("smooth-wilcoxon"));
    assertThat(smooth.slopes()[0][0]).isCloseTo(0.35, within(0.08));
    assertThat(smooth.intercepts()[0]).isCloseTo(2.8, within(0.06));
    assertThat(smooth.notes()).isEmpty();
  }

  @Test
  void theAutomaticWidthFollowsTheUnitsAndIgnoresAWildValue() {
    Dataset data = ratings(200, 1, 0.5, 2);
    Estimator estimator = Planted.unscaled().loss(new SmoothWilcoxon()).lambda(0.01).build();
    double[][] y = data.y();
    y[0][0] = 100;
    double slope = estimator.fit(data.x(), y).slopes()[0][0];

    y[0][0] = 1e12;
    Arrays.stream(y).forEach(row -> row[0] *= 1e-3);

    assertThat(estimator.fit(data.x(), y).slopes()[0][0]).isCloseTo(1e-3 * slope, within(1e-7));
  }

  @Test
  void theSmoothLossIsItsSumOverPairs() {
    Planted data = Planted.normal(30, column(0), 1, 3);
    data.y()[0][0] = -50;
    double[] e = cells(data.y());
    double sum = 0;
    for (int i = 0; i < e.length; i++) {
      for (int j = 0; j < i; j++) {
        double d = Math.abs(e[i] - e[j]);
        sum += d < 0.4 ? d * d / 0.8 : d - 0.2;
      }
    }

    Fit fit = data.fit(Planted.unscaled().loss(new SmoothWilcoxon(0.4)).lambda(100));

    assertThat(fit.convergence().objective()).isCloseTo(sum / 435, within(1e-12));
  }

  @Test
  void eachKindOfTieNamesTheLossThatSuits() {
    Planted data = Planted.normal(60, new double[][] {{1, 1, 1}}, 1, 4);
    for (double[] row : data.y()) {
      row[0] = row[0] > 0 ? 1 : 0;
      row[1] = Math.max(0, row[1] - 1);
    }

    assertThat(data.fit(unpenalised()).notes())
        .hasSize(2)
        .anyMatch(note -> note.contains("binomial") && note.endsWith(": 'y1'."))
        .anyMatch(note -> note.contains("mostly zero") && note.endsWith(": 'y2'."));
  }

  /** Each share is over 1000 p-values, so its standard deviation is 0.007. */
  @ParameterizedTest
  @ValueSource(ints = {24, 80})
  void pValuesOfTiedNullResponsesKeepTheirLevel(int rows) {
    Dataset data = ratings(rows, 500, 0, 5);

    RankInference inference = RankInference.of(unpenalised().build().fit(data), data);

    assertThat(inference.coefficients())
        .filteredOn(each -> each.term().startsWith("x") && each.pValue() < 0.05)
        .hasSizeBetween(25, 80);
  }

  @Test
  void aTiedResponseGetsAPValueWithPowerAndNoStandardError() {
    Dataset data = ratings(400, 1, 0.35, 6);

    RankInference inference = RankInference.of(unpenalised().build().fit(data), data);

    assertThat(inference.tiedResponses()).containsExactly("y1");
    assertThat(inference.coefficients()).allMatch(each -> Double.isNaN(each.standardError()));
    assertThat(inference.coefficients().get(1).pValue()).isLessThan(0.01);
  }
}
