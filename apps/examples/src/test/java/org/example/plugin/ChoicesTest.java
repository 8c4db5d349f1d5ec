package org.example.plugin;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.wmcen.Fit;
import org.wmcen.conformance.Conformance;
import org.wmcen.estimators.Estimators;
import org.wmcen.losses.Huber;

class ChoicesTest {
  @Test
  void theyPassTheKit() {
    Conformance.check(new TrimmedError(0.75));
    Conformance.check(new ExtendedBic(1));
  }

  @Test
  void trimmingLeavesOutTheWildRows() {
    double[] errors = {100, 1, -5, 1};
    Cases data = Cases.sparse(60, 10, 0.3, 2);
    for (int i = 0; i < 6; i++) {
      data.y()[i][0] = -100 * data.x()[i][0];
    }

    Fit fit = data.fit(Estimators.wmcen().loss(new Huber(0.1)).score(new TrimmedError(0.75)));

    assertEquals(
        3, new TrimmedError(0.75).value(errors, new double[4], new double[] {1, 1, 1, 1}), 1e-12);
    assertEquals(2, fit.slopes()[0][0], 0.3);
    assertEquals("trimmed:kept=0.75", fit.tuning().orElseThrow().score());
  }

  @Test
  void theExtendedBicFindsThePlantedPredictorsAmongMany() {
    Fit fit =
        Cases.sparse(80, 200, 0.5, 3, -3, 3)
            .fit(Estimators.mcen().penalty(new LogSum(0.1)).criterion(new ExtendedBic(1)));

    assertEquals(
        7 + 2 * Math.log(50) + 2 * Math.log(10),
        new ExtendedBic(1).value(7, new double[] {1, 0, 0, 2, 0}, 50),
        1e-12);
    assertArrayEquals(new int[] {0, 1, 2}, Cases.support(fit));
  }
}
