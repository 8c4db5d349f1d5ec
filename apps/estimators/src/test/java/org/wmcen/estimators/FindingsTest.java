package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.ScaleY;
import org.wmcen.Skill;

/** What a tuned fit claims to have learnt. */
class FindingsTest {
  @Test
  void skillAndItsErrorAreThoseOfSeparateFitsAgainstTheTrainingMean() {
    int n = 60;
    Dataset data = Sparse.draw(1, n, 4, 1);
    int[] folds = Sparse.folds(n, 3);
    Estimator.Builder builder = Estimators.mcen().scaleY(ScaleY.NONE);
    double[] y = data.response(0);
    double[] loss = new double[n];
    double[] baseline = new double[n];
    for (int fold = 0; fold < 3; fold++) {
      int out = fold;
      Dataset training = data.select(IntStream.range(0, n).filter(i -> folds[i] != out).toArray());
      double[][] predicted = builder.lambda(0.05).build().fit(training).predict(data.x());
      double mean = Arrays.stream(training.response(0)).average().orElseThrow();
      for (int i = fold; i < n; i += 3) {
        loss[i] = Math.pow(y[i] - predicted[i][0], 2);
        baseline[i] = Math.pow(y[i] - mean, 2);
      }
    }
    double total = Arrays.stream(baseline).sum();
    double ratio = Arrays.stream(loss).sum() / total;
    double[] leftOut =
        IntStream.range(0, n)
            .mapToDouble(i -> (ratio * total - loss[i]) / (total - baseline[i]))
            .toArray();
    double centre = Arrays.stream(leftOut).average().orElseThrow();
    double squares = Arrays.stream(leftOut).map(value -> Math.pow(value - centre, 2)).sum();

    Skill skill = builder.lambda(0.05, 50).foldIds(folds).build().fit(data).skill().get(0);
    assertThat(skill.skill()).isCloseTo(1 - ratio, within(2e-3));
    assertThat(skill.standardError())
        .isCloseTo(Math.sqrt(squares * (n - 1) / n), withinPercentage(2));
    assertThat(skill.learnt()).isTrue();
  }

  @Test
  void onlyTheResponseWithASignalIsLearntAndAModelFileKeepsThat(@TempDir Path folder)
      throws IOException {
    Fit fit = Estimators.wmcen().build().fit(Sparse.draw(2, 80, 8, 1.5, 0, 0));
    assertThat(fit.skill()).extracting(Skill::learnt).containsExactly(true, false, false);
    fit.save(folder.resolve("model.json"));
    Fit loaded = Fit.load(folder.resolve("model.json"));
    assertThat(loaded.skill()).isEqualTo(fit.skill());
    assertThat(loaded.trials()).isEqualTo(fit.trials()).isNotEmpty();
    assertThat(loaded.clustersSupported()).isEqualTo(fit.clustersSupported()).isPresent();
  }

  /** One row then holds nearly all of both losses, and any gain on it looks sure as a ratio. */
  @Test
  void oneWildValueIsNothingLearntUnderLeastSquares() {
    for (int seed = 0; seed < 10; seed++) {
      Dataset noise = Sparse.draw(seed, 40, 5, 0, 0);
      double[][] y = noise.y();
      y[0][0] = 3000;
      y[1][1] = -200;
      Fit fit = Estimators.mcen().gamma(0).lambda(0.2, 0.1).build().fit(noise.x(), y);
      assertThat(fit.skill()).noneMatch(Skill::learnt);
    }
  }

  /** On noise the best of many scores is always at least as good as the empty fit's. */
  @Test
  void choosingAmongManyCandidatesDoesNotFlatterNoise() {
    double flattered = 0;
    double reported = 0;
    for (int seed = 0; seed < 30; seed++) {
      Fit fit = Estimators.wmcen().threads(1).build().fit(Sparse.draw(seed, 30, 12, 0));
      double empty = fit.tuning().orElseThrow().points().get(0).score();
      flattered += (1 - Sparse.chosen(fit).score() / empty) / 30;
      reported += fit.skill().get(0).skill() / 30;
    }
    assertThat(flattered).isGreaterThan(0.01);
    assertThat(reported).isLessThan(0.005);
  }

  @Test
  void clustersAreSupportedWhereResponsesShareTheirSlopesAndNotOnNoise() {
    Random random = new Random(5);
    double[][] x = Sparse.draw(3, 50, 20, 0).x();
    double[][] y = new double[50][6];
    for (int i = 0; i < 50; i++) {
      for (int s = 0; s < 6; s++) {
        y[i][s] = Arrays.stream(x[i], s / 3 * 8, s / 3 * 8 + 8).sum() / 2 + random.nextGaussian();
      }
    }
    assertThat(Estimators.wmcen().build().fit(x, y).clustersSupported()).contains(true);
    Dataset noise = Sparse.draw(4, 50, 10, 0, 0, 0, 0);
    assertThat(Estimators.wmcen().build().fit(noise).clustersSupported()).contains(false);
    assertThat(Estimators.wmcen().gamma(0).build().fit(noise).clustersSupported()).isEmpty();
  }

  @Test
  void theSlopesThatMatterAreTheTrueOnesAmongManyThatAreNotZero() {
    Dataset data = Sparse.draw(6, 1500, 20, 0.3, 0.6);
    Fit fit = Estimators.wmcen().lambda(0.002).gamma(0).build().fit(data);
    assertThat(Arrays.stream(fit.slopes()).filter(row -> row[0] != 0).count()).isGreaterThan(12);
    List<String> found =
        fit.slopesThatMatter(data).stream().map(b -> b.predictor() + ">" + b.response()).toList();
    assertThat(found.subList(0, 2)).containsExactlyInAnyOrder("2>1", "3>1");
    assertThat(found.subList(2, found.size())).containsExactlyInAnyOrder("0>0", "1>0");
  }

  /** The folds fit the line at a lambda at which the whole data have no slope yet. */
  @ParameterizedTest
  @ValueSource(ints = {6, 7, 12, 40, 100})
  void anExactLineWithOneOutlierIsFound(int n) {
    double[][] x = new double[n][1];
    double[][] y = new double[n][1];
    for (int i = 0; i < n; i++) {
      x[i][0] = i;
      y[i][0] = i == n - 1 ? -5000 : 4 - 2.5 * i;
    }
    Fit fit = Estimators.wmcen().build().fit(x, y);
    assertThat(fit.slopes()[0][0]).isCloseTo(-2.5, within(1e-6));
    assertThat(fit.intercepts()[0]).isCloseTo(4, within(1e-5));
  }

  @Test
  void copiesOfARowShareAFoldAndFoldsThatPartThemGetANote() {
    Dataset data = Sparse.draw(7, 20, 25, 0, 0).select(Sparse.folds(60, 20));
    Fit fit = Estimators.wmcen().gamma(0).build().fit(data);
    List<Integer> folds = fit.tuning().orElseThrow().folds();
    assertThat(folds.subList(20, 40)).isEqualTo(folds.subList(0, 20));
    assertThat(fit.skill()).noneMatch(Skill::learnt);
    assertThat(fit.notes()).anyMatch(note -> note.matches("40 rows are dup.*--groups.*"));
    Fit parted = Estimators.wmcen().gamma(0).foldIds(Sparse.folds(60, 3)).build().fit(data);
    assertThat(parted.notes()).anyMatch(note -> note.contains("flatter the skill"));
  }

  @Test
  void ratingsThatCoincideAreNoCopies() {
    Random random = new Random(8);
    double[][] x = new double[200][3];
    double[][] y = new double[200][1];
    for (int i = 0; i < 200; i++) {
      Arrays.setAll(x[i], j -> random.nextInt(2));
      y[i][0] = x[i][0] + random.nextInt(4);
    }
    assertThat(Estimators.mcen().build().fit(x, y).notes())
        .noneMatch(note -> note.contains("duplicates"));
  }
}
