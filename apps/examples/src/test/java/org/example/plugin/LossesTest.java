package org.example.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.conformance.Conformance;
import org.wmcen.estimators.Estimators;

class LossesTest {
  @Test
  void theyPassTheKit() {
    Conformance.check(new Expectile(0.8));
    Conformance.check(new RootMeanSquare());
    Conformance.check(new GammaDeviance());
    Cases data = Cases.sparse(20, 2, 1);
    Conformance.check(
        new Gehan(IntStream.range(0, 20).mapToObj(i -> i % 3 % 2).toList()),
        Dataset.of(data.x(), data.y()));
  }

  /** The tau-expectile of the two values 0 and 1 is tau. */
  @Test
  void anExpectileOfTwoValues() {
    Cases data =
        new Cases(new double[][] {{0}, {0}, {1}, {1}}, new double[][] {{0}, {1}, {5}, {7}});

    Fit fit = data.fit(Cases.raw().intercept(true).loss(new Expectile(0.8)).lambda(0));

    assertEquals(0.8, fit.intercepts()[0], 1e-4);
    assertEquals(5 + 2 * 0.8 - 0.8, fit.slopes()[0][0], 1e-4);
  }

  /** The two have the same optimality conditions, at lambdas that differ by the residuals' size. */
  @Test
  void theSquareRootLassoIsALassoAtItsOwnNoiseLevel() {
    Cases data = Cases.sparse(40, 8, 2, 3, -2);

    Fit root = data.fit(Cases.raw().loss(new RootMeanSquare()).lambda(0.2));
    Fit lasso = data.fit(Cases.raw().lambda(0.2 * Math.sqrt(2 * data.squares(root.slopes()))));

    assertTrue(root.convergence().gap().isPresent());
    for (int j = 0; j < 8; j++) {
      assertEquals(lasso.slopes()[j][0], root.slopes()[j][0], 1e-4);
    }
  }

  /** With one indicator, the likelihood's maximum gives each group its mean. */
  @Test
  void gammaRegressionFitsTheGroupsMeans() {
    Cases data =
        new Cases(new double[][] {{0}, {0}, {1}, {1}}, new double[][] {{1}, {3}, {4}, {20}});

    Fit fit = data.fit(Cases.raw().intercept(true).loss(new GammaDeviance()).lambda(0));

    assertEquals(Math.log(2), fit.intercepts()[0], 1e-4);
    assertEquals(Math.log(12.0 / 2), fit.slopes()[0][0], 1e-4);
  }

  @Test
  void gehanUndoesCensoringInEveryFold() {
    Cases data = Cases.sparse(80, 3, 0.5, 2);
    List<Integer> events = new ArrayList<>();
    for (double[] time : data.y()) {
      events.add(time[0] < 0.5 ? 1 : 0);
      time[0] = Math.min(time[0], 0.5);
    }

    Fit tuned = data.fit(Estimators.wmcen().loss(new Gehan(events)));
    Fit naive = data.fit(Estimators.wmcen());
    Fit exact = data.fit(Cases.raw().tolerance(1e-7).loss(new Gehan(events)).lambda(0));

    assertEquals(2, tuned.slopes()[0][0], 0.25);
    assertTrue(naive.slopes()[0][0] < 1.5);
    Cases.assertMinimises(
        b -> {
          double[] e = new double[80];
          Arrays.setAll(e, i -> data.y()[i][0] - Cases.fitted(data.x()[i], b, 0));
          return IntStream.range(0, 80 * 80)
                  .mapToDouble(at -> events.get(at / 80) * Math.max(0, e[at % 80] - e[at / 80]))
                  .sum()
              / (80 * 79 / 2);
        },
        exact);
  }
}
