package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wmcen.estimators.Planted.cells;
import static org.wmcen.estimators.Planted.column;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.ScaleX;
import org.wmcen.clustering.NoClustering;
import org.wmcen.losses.Huber;
import org.wmcen.losses.Squared;

/**
 * Missing predictors, columns that are constant but for rounding, and a level that a loss ignores.
 */
class UntidyColumnsTest {
  private static final double NAN = Double.NaN;

  private static Estimator.Builder unpenalised() {
    return Estimators.wmcen().clustering(new NoClustering()).lambda(0).threads(1);
  }

  @Test
  void aModelKeepsItsFillsAndPredictsIncompleteRows(@TempDir Path folder) throws IOException {
    double[][] x = {{1, 0}, {2, 1}, {NAN, 0}, {4, NAN}, {100, 0}, {3, 1}};
    double[][] y = column(2, 14, 6, 12, 200, 16);

    unpenalised().build().fit(Dataset.ofIncomplete(x, y)).save(folder.resolve("m"));

    Fit fit = Fit.load(folder.resolve("m"));
    assertThat(fit.fills()).containsExactly(3.0, 0.4);
    assertThat(cells(fit.predict(new double[][] {{NAN, 1}, {5, NAN}})))
        .containsExactly(new double[] {16, 14}, within(1e-6));
    assertThat(fit.notes()).anyMatch(note -> note.contains("2 in all"));
    assertThatThrownBy(() -> Dataset.of(x, y)).hasMessageContaining("ofIncomplete");
  }

  /** With a fill from all rows, the two missing rows would both be predicted at x = 6. */
  @Test
  void eachFoldFillsFromItsOwnTrainingRows() {
    Dataset data =
        Dataset.ofIncomplete(
            column(1, 2, 3, NAN, 9, 10, 11, NAN), column(1, 2, 3, 10, 9, 10, 11, 2));
    Estimator.Builder estimator =
        Planted.unscaled().loss(new Squared()).lambda(0, 1e3).foldIds(1, 1, 1, 1, 2, 2, 2, 2);

    Fit fit = estimator.build().fit(data);

    // Each fold's line has slope 1 and misses its own filled row by 8, so it is 2 off on three
    // held-out rows and the fourth.
    assertThat(fit.tuning().orElseThrow().points())
        .filteredOn(point -> point.lambda() == 0)
        .singleElement()
        .matches(point -> Math.abs(point.score() - 2) < 1e-2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SD", "ROBUST", "NONE"})
  void aPredictorThatOnlyRoundingVariesIsConstant(ScaleX scale) {
    Planted data = Planted.normal(30, column(2, 0, 0), 0.1, 1);
    for (int i = 0; i < 30; i++) {
      data.x()[i][1] = data.y()[i][0] > 2 * data.x()[i][0] ? 0.1 + 0.2 : 0.3;
      data.x()[i][2] = 1e9 + 1e-3 * i;
    }

    Fit fit = data.fit(unpenalised().scaleX(scale));

    assertThat(fit.slopes()[1][0]).isZero();
    assertThat(fit.slopes()[2][0]).isNotZero();
    assertThat(fit.notes()).containsExactly("A constant predictor has slope 0: 'x2'.");
  }

  @Test
  void roundingSetsNoResponsesScale() {
    double[][] x = column(1, 2, 3, 4, 5, 6, 7);
    double near = 0.1 + 0.2;

    Fit constant = unpenalised().build().fit(x, column(0.3, 0.3, 0.3, near, near, near, near));
    Fit mostly = unpenalised().build().fit(x, column(0.3, 0.3, 0.3, near, near, 5, 9));

    assertThat(constant.slopes()[0][0]).isZero();
    assertThat(mostly.yScales()[0]).isBetween(1.0, 10.0);
  }

  @Test
  void aLossThatIgnoresTheLevelSaysSoWithoutAnIntercept() {
    Planted data = Planted.normal(30, column(2), 0.1, 1);

    assertThat(data.fit(unpenalised().intercept(false)).notes())
        .singleElement()
        .asString()
        .contains("ignores each response's level");
    assertThat(data.fit(unpenalised().intercept(false).loss(new Huber(1))).notes()).isEmpty();
  }

  @Test
  void aTunedFitPredictsFromAStoredPointOfItsPath() {
    Planted data = Planted.normal(40, column(2, 1, 0), 1, 1);
    Estimator.Builder estimator = Estimators.wmcen().loss(new Squared()).threads(1);
    Fit tuned = data.fit(estimator);
    double lambda = tuned.path().get(3).lambda();

    Fit stored = tuned.at(lambda * 1.0004);

    assertThat(cells(stored.predict(data.x())))
        .containsExactly(cells(data.fit(estimator.lambda(lambda)).predict(data.x())), within(0.02));
    assertThatThrownBy(() -> tuned.at(1.1 * lambda)).hasMessageContaining("its path has");
  }
}
