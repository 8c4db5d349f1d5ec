package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.Rule;
import org.wmcen.ScaleY;
import org.wmcen.Score;
import org.wmcen.Trial;
import org.wmcen.Tuning;
import org.wmcen.losses.Binomial;
import org.wmcen.losses.Huber;
import org.wmcen.losses.Quantile;
import org.wmcen.losses.Squared;
import org.wmcen.losses.Wilcoxon;
import org.wmcen.penalties.ElasticNet;
import org.wmcen.term.Criterion;
import org.wmcen.term.HeldOutScore;
import org.wmcen.term.Loss;
import org.wmcen.term.Quadratic;

/** Choices among terms and estimators, scores and criteria, starts, and the search's promises. */
class CandidatesTest {
  private static final Dataset DATA = Sparse.draw(1, 50, 10, 1, 1, 0.5);

  @Test
  void aTermsParameterIsChosenAsSeparateFitsOnTheSameFoldsWouldChooseIt() {
    List<ElasticNet> nets = List.of(new ElasticNet(0.05), new ElasticNet(1), new ElasticNet(0.3));
    Estimator.Builder builder = Estimators.mcen().gamma(0);
    Fit best =
        nets.stream()
            .map(net -> builder.penalty(net).build().fit(DATA))
            .min(Comparator.comparingDouble(fit -> Sparse.chosen(fit).score()))
            .orElseThrow();
    Fit fit = builder.penalties(nets).build().toBuilder().build().fit(DATA);
    assertThat(fit.settings().get("penalty"))
        .isEqualTo(best.settings().get("penalty"))
        .isEqualTo(nets.get(1).describe());
    assertThat(fit.slopes()).isDeepEqualTo(best.slopes());
    assertThat(fit.trials().stream().map(Trial::candidate).distinct())
        .containsExactlyElementsOf(nets.stream().map(ElasticNet::describe).toList());
    assertThat(fit.trials()).filteredOn(trial -> trial.point().chosen()).hasSize(1);
  }

  @Test
  void aRobustRivalWinsOnOutliersWhicheverComesFirst() {
    Dataset clean = Sparse.draw(5, 50, 10, 3, 3);
    double[][] y = clean.y();
    IntStream.of(3, 14, 25, 36).forEach(i -> Arrays.fill(y[i], 600));
    Dataset data = Dataset.of(clean.x(), y);
    Estimator robust = Estimators.wlasso().build();
    Estimator squares = Estimators.mcen().gamma(0).build();
    for (Estimator contest :
        List.of(
            robust.toBuilder().rivals(squares).build(),
            squares.toBuilder().rivals(robust).build())) {
      Fit fit = contest.fit(data);
      assertThat(fit.settings()).containsEntry("method", "wlasso");
      assertThat(fit.tuning().orElseThrow().score()).isEqualTo("mae");
      assertThat(fit.skill().get(0).learnt()).isTrue();
    }
  }

  @Test
  void candidatesWithNothingElseToTuneAreStillScored() {
    Estimator.Builder fixed = Estimators.wmcen().lambda(0.05).gamma(0);
    Fit fit = fixed.losses(List.of(new Quantile(0.97), new Squared())).build().fit(DATA);
    assertThat(fit.settings()).containsEntry("loss", "squared");
    assertThat(fit.trials()).hasSize(2);
    assertThatThrownBy(() -> fixed.losses(List.of(new Squared(), new Binomial())).build().fit(DATA))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("different links");
  }

  @Test
  void aScoreOfOnesOwnSeesTheScaledResponsesTheirPredictionsAndTheWeights() {
    Dataset data = DATA.withWeights(IntStream.range(0, 50).mapToDouble(i -> 1 + i % 4).toArray());
    HeldOutScore squares =
        (y, predicted, w) ->
            IntStream.range(0, y.length)
                    .mapToDouble(i -> w[i] * Math.pow(y[i] - predicted[i], 2))
                    .sum()
                / Arrays.stream(w).sum();
    Estimator.Builder builder = Estimators.wmcen().gamma(0).lambda(0.3, 0.1);
    assertThat(Sparse.chosen(builder.score(squares).build().fit(data)).score())
        .isCloseTo(Sparse.chosen(builder.score(Score.MSE).build().fit(data)).score(), within(1e-9));
    assertThatThrownBy(() -> builder.score((y, predicted, w) -> Double.NaN).build().fit(data))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("gave NaN");
  }

  /** For least squares, BIC is n log(RSS) + log(n) df, up to a constant. */
  @Test
  void bicIsSchwarzsForLeastSquares() {
    Dataset data = Sparse.draw(2, 60, 8, 1);
    Estimator.Builder builder = Estimators.mcen().scaleY(ScaleY.NONE);
    Fit fit =
        builder.build().toBuilder()
            .lambda(0.6, 0.2, 0.02)
            .criterion(Criterion.bic())
            .build()
            .fit(data);
    assertThat(fit.tuning().orElseThrow().folds()).isEmpty();
    assertThat(fit.skill()).isEmpty();
    for (Tuning.Point point : fit.tuning().orElseThrow().points()) {
      Fit own = builder.lambda(point.lambda()).build().fit(data);
      double[][] predicted = own.predict(data.x());
      double[] y = data.response(0);
      double squares =
          IntStream.range(0, 60).mapToDouble(i -> Math.pow(y[i] - predicted[i][0], 2)).sum();
      long slopes = Arrays.stream(own.slopes()).filter(row -> row[0] != 0).count();
      assertThat(point.score())
          .isCloseTo(60 * Math.log(squares / 120) + Math.log(60) * slopes, within(0.1));
    }
  }

  @Test
  void theHighDimensionalBicFindsTheTrueSlopesAmongMorePredictorsThanRows() {
    Dataset data = Sparse.draw(3, 80, 300, 2, 2);
    for (Estimator.Builder method : List.of(Estimators.wmcen(), Estimators.wlasso())) {
      double[][] slopes =
          method.criterion(Criterion.highDimensionalBic()).build().fit(data).slopes();
      assertThat(IntStream.range(0, 300).filter(j -> slopes[j][1] != 0).toArray())
          .contains(2, 3)
          .hasSizeLessThan(6);
    }
  }

  @Test
  void aCriterionRefusesWhatItCannotChooseAndSaysWhatItLeftOut() {
    Estimator bic = Estimators.wmcen().criterion(Criterion.bic()).build();
    assertThat(bic.fit(DATA).notes()).anyMatch(note -> note.contains("cannot tune gamma"));
    assertThat(bic.toBuilder().gamma(1).k(2).build().fit(DATA).k()).isEqualTo(2);
    for (Estimator.Builder wrong :
        List.of(
            bic.toBuilder().gamma(1, 2).k(2),
            bic.toBuilder().folds(3),
            bic.toBuilder().rule(Rule.ONE_STANDARD_ERROR),
            bic.toBuilder().losses(List.of(new Squared(), new Wilcoxon())))) {
      assertThatThrownBy(() -> wrong.build().fit(DATA))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("criterion");
    }
  }

  @Test
  void aFitThatStartsFromAnotherMatchesColumnsByNameAndTakesFewerSteps() {
    Estimator.Builder builder = Estimators.mcen().loss(new Huber(0.3)).lambda(0.01).gamma(0);
    Fit cold = builder.build().fit(DATA);
    double[][] x = new double[10][];
    Arrays.setAll(x, j -> DATA.predictor(9 - j));
    double[][] y = new double[3][];
    Arrays.setAll(y, DATA::response);
    Dataset reversed =
        Dataset.ofColumns(x, y)
            .withNames(
                IntStream.range(0, 10).mapToObj(j -> "x" + (10 - j)).toList(), DATA.responses());
    Fit warm = builder.start(cold).build().fit(reversed);
    assertThat(warm.convergence().iterations()).isLessThan(cold.convergence().iterations());
    assertThat(warm.convergence().objective())
        .isCloseTo(cold.convergence().objective(), withinPercentage(1e-3));
    Dataset strange = DATA.withNames(DATA.predictors(), List.of("a", "b", "c"));
    assertThatThrownBy(() -> builder.build().fit(strange)).hasMessageContaining("by name");
  }

  @Test
  void oneLossGetsTheSameGridsWhicheverInterfaceItImplements() {
    Dataset data = Sparse.draw(4, 24, 4, 2, 2);
    Huber huber = new Huber(1);
    List<double[]> grids = new ArrayList<>();
    for (Loss loss : List.of(huber, new Bare.BareLoss(huber), new Joint(huber))) {
      Fit byGamma = Estimators.wmcen().loss(loss).folds(2).lambda(0.1).build().fit(data);
      Fit byLambda = Estimators.wmcen().loss(loss).folds(2).gamma(0).build().fit(data);
      grids.add(
          new double[] {
            byLambda.trials().get(0).point().lambda(), byGamma.trials().get(1).point().gamma()
          });
    }
    assertThat(grids.get(1)).containsExactly(grids.get(0), within(1e-5));
    assertThat(grids.get(2)).containsExactly(grids.get(0), within(1e-5));
  }

  /** A loss that does not say that it separates by response. */
  private record Joint(Loss full) implements Loss {
    @Override
    public double value(INDArray residuals, double smoothing) {
      return full.value(residuals, smoothing);
    }

    @Override
    public Quadratic majorize(INDArray residuals, double smoothing) {
      return full.majorize(residuals, smoothing);
    }
  }

  @Test
  void onlyAnAutomaticGridIsCutShortAndNeverAtItsBest() {
    Fit raced = Estimators.wmcen().build().fit(DATA);
    assertThat(raced.trials())
        .filteredOn(Trial::cutShort)
        .isNotEmpty()
        .allMatch(trial -> trial.point().score() > Sparse.chosen(raced).score());
    Fit given = Estimators.wmcen().lambda(2, 0.1, 1e-4).gamma(0, 1, 500).k(1, 2).build().fit(DATA);
    assertThat(given.trials()).hasSize(3 + 3 * 2 * 2).noneMatch(Trial::cutShort);
  }

  @Test
  void progressRisesInSmallStepsToATotalThatStaysFixed() {
    List<Double> shares = new ArrayList<>();
    List<Long> totals = new ArrayList<>();
    Estimators.wmcen()
        .progress(
            (done, total) -> {
              shares.add((double) done / total);
              totals.add(total);
            })
        .build()
        .fit(DATA);
    assertThat(totals).containsOnly(totals.get(0));
    assertThat(shares).isSorted().startsWith(0.0).endsWith(1.0).hasSizeGreaterThan(40);
  }

  @Test
  void aRowOfWeightZeroIsInNoFoldAndChangesNothing() {
    double[] weights = IntStream.range(0, 50).mapToDouble(i -> i < 5 ? 0 : 1).toArray();
    Fit fit = Estimators.wmcen().build().fit(DATA.withWeights(weights));
    Fit without = Estimators.wmcen().build().fit(DATA.select(IntStream.range(5, 50).toArray()));
    assertThat(fit.slopes()).isDeepEqualTo(without.slopes());
    assertThat(fit.tuning().orElseThrow().folds().subList(0, 5)).containsOnly(0);
  }

  @Test
  void aRareClassIsSpreadOverTheFolds() {
    double[][] y = new double[50][1];
    IntStream.range(0, 5).forEach(i -> y[i][0] = 1);
    for (int seed = 0; seed < 3; seed++) {
      Fit fit = Estimators.wmcen().loss(new Binomial()).seed(seed).build().fit(DATA.x(), y);
      assertThat(fit.tuning().orElseThrow().folds().subList(0, 5)).doesNotHaveDuplicates();
    }
  }
}
