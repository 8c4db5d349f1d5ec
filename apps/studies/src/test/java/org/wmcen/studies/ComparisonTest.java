package org.wmcen.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wmcen.studies.Fixtures.THREADS;
import static org.wmcen.studies.Fixtures.csv;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wmcen.Dataset;
import org.wmcen.estimators.Estimators;

class ComparisonTest {
  private static final Dataset DATA = Fixtures.data(60);

  @TempDir Path folder;

  private static Comparison comparison(Dataset data) {
    return Comparison.of(data).methods(List.of(Fixtures.OLS, Fixtures.MEAN));
  }

  @Test
  void leavingOneOutGivesThePressResiduals() throws IOException {
    ComparisonResult result = comparison(DATA).folds(60).run(THREADS, folder);
    double relative = 0;
    for (int s = 0; s < 2; s++) {
      double[] y = DATA.response(s);
      OLSMultipleLinearRegression peer = new OLSMultipleLinearRegression();
      peer.newSampleData(y, DATA.x());
      DescriptiveStatistics all = new DescriptiveStatistics(y);
      DescriptiveStatistics errors = new DescriptiveStatistics();
      DescriptiveStatistics differences = new DescriptiveStatistics();
      for (int i = 0; i < 60; i++) {
        double press =
            Math.abs(peer.estimateResiduals()[i] / (1 - peer.calculateHat().getEntry(i, i)));
        errors.addValue(press);
        differences.addValue(Math.abs(y[i] - (all.getSum() - y[i]) / 59) - press);
      }
      double median = all.getPercentile(50);
      relative +=
          errors.getSum() / Arrays.stream(y).map(value -> Math.abs(value - median)).sum() / 2;
      assertThat(figure(s, "ols", "median_ape", "value"))
          .isCloseTo(errors.getPercentile(50), within(1e-4));
      assertThat(figure(s, "ols", "rmse", "value"))
          .isCloseTo(errors.getQuadraticMean(), within(1e-4));
      assertThat(figure(s, "mean", "mae", "difference"))
          .isCloseTo(differences.getMean(), within(1e-4));
      assertThat(figure(s, "mean", "mae", "difference_se"))
          .isCloseTo(differences.getStandardDeviation() / Math.sqrt(60), withinPercentage(10));
    }
    assertThat(result.relativeError("ols").value()).isCloseTo(relative, within(1e-4));
  }

  @Test
  void weightsAndAnOffsetReachTheFitsTheScoresAndTheCheckpoint() throws IOException {
    double[] weights = IntStream.range(0, 60).mapToDouble(i -> i % 4).toArray();
    double[] offset = IntStream.range(0, 60).mapToDouble(i -> i % 7).toArray();
    Dataset data = DATA.withWeights(weights).withOffset("known", offset);

    comparison(data).folds(45).run(THREADS, folder);

    double[] y = DATA.response(0);
    double sum = IntStream.range(0, 60).mapToDouble(i -> weights[i] * (y[i] - offset[i])).sum();
    double errors = 0;
    for (int i = 0; i < 60; i++) {
      double own = y[i] - offset[i];
      errors += weights[i] * Math.abs(own - (sum - weights[i] * own) / (90 - weights[i]));
    }
    assertThat(figure(0, "mean", "mae", "value")).isCloseTo(errors / 90, within(1e-4));
    weights[1] = 5;
    assertThatThrownBy(() -> comparison(data.withWeights(weights)).folds(45).run(THREADS, folder))
        .hasMessageContaining("weights");
  }

  private double figure(int response, String method, String measure, String column)
      throws IOException {
    Map<String, String> key =
        Map.of("response", "y" + (response + 1), "method", method, "measure", measure);
    return csv(folder.resolve("responses.csv")).stream()
        .filter(row -> row.entrySet().containsAll(key.entrySet()))
        .mapToDouble(row -> Double.parseDouble(row.get(column)))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void twinMethodsDifferByNothing() throws IOException {
    Method tuned = Method.named("sen");
    ComparisonResult result =
        Comparison.of(DATA)
            .methods(List.of(tuned, Method.of("twin", "sen")))
            .folds(2)
            .run(THREADS, folder);
    assertThat(result.relativeError("twin").standardError()).isPositive();
    assertThat(result.difference("twin", "sen")).isEqualTo(new Estimate(0, 0));
  }

  @Test
  void resumesOnAnotherRunnerWithMoreRepeats() throws IOException {
    comparison(DATA).repeats(2).run(THREADS, folder.resolve("straight"));
    comparison(DATA).run(THREADS, folder.resolve("raised"));
    comparison(DATA).repeats(2).run(Fixtures.REMOTE, folder.resolve("raised"));
    for (String name : List.of("summary.csv", "responses.csv", "predictions.csv")) {
      assertThat(folder.resolve("raised").resolve(name))
          .hasSameBinaryContentAs(folder.resolve("straight").resolve(name));
    }
    assertThatThrownBy(() -> comparison(Fixtures.data(61)).run(THREADS, folder.resolve("raised")))
        .hasMessageContaining("different study (data");
  }

  @Test
  void keepsGroupsWhole() throws IOException {
    List<String> groups = IntStream.range(0, 60).mapToObj(i -> "g" + i % 4).toList();
    // Three groups are left to train on, too few for four inner folds.
    Method fourFolds = Method.of("four", terms -> Estimators.sen().lambda(0.1, 1).folds(4));
    ComparisonResult result =
        Comparison.of(DATA)
            .methods(List.of(Fixtures.MEAN, fourFolds))
            .groups(groups)
            .run(THREADS, folder);
    assertThat(
            csv(folder.resolve("predictions.csv")).stream()
                .map(row -> Integer.parseInt(row.get("id")) % 4 + "/" + row.get("fold"))
                .distinct())
        .hasSize(4);
    assertThat(result.tally().failed()).isEqualTo(4);
    assertThat(result.relativeError("four").value()).isNaN();
    assertThatThrownBy(() -> comparison(DATA).groups(groups).folds(5).run(THREADS, folder))
        .hasMessageContaining("number of groups, 4");
  }

  @Test
  void skipsMissingCellsAndConstantResponses() throws IOException {
    Dataset data =
        Dataset.ofColumns(
                new double[][] {{1, 2, 3, 4, 5}},
                new double[][] {{0, 3, Double.NaN, 6, 15}, {7, 7, 7, 7, 7}})
            .withNames(List.of("x"), List.of("=1+1", "b"));
    ComparisonResult result =
        Comparison.of(data).methods(List.of(Fixtures.MEAN)).run(THREADS, folder);
    // Left-out errors 8, 4, 0 and 12, against deviations from the median of 4.5, 1.5, 1.5 and 10.5.
    assertThat(result.relativeError("mean").value()).isCloseTo(24.0 / 18, within(1e-12));
    assertThat(Files.readString(folder.resolve("responses.csv")))
        .contains("1+1")
        .doesNotContain("\n=1+1", "\n\"=1+1");
  }
}
