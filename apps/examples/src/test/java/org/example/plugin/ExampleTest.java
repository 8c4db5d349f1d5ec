package org.example.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.wmcen.Fit;
import org.wmcen.conformance.Conformance;
import org.wmcen.estimators.Estimators;

class ExampleTest {
  @Test
  void theMathematicsHolds() {
    Conformance.check(new Cauchy(1));
    Conformance.check(new LogSum(1));
    Conformance.check(new Berhu(1));
  }

  @Test
  void aWildResponseDoesNoHarm() {
    Random random = new Random(1);
    double[][] x = new double[40][];
    double[][] y = new double[40][];
    for (int i = 0; i < 40; i++) {
      x[i] = new double[] {random.nextGaussian(), random.nextGaussian()};
      y[i] = new double[] {2 * x[i][0] + 0.1 * random.nextGaussian()};
    }
    y[0][0] = 1000;

    Fit fit = Estimators.wmcen().loss(new Cauchy(1)).penalty(new LogSum(1)).build().fit(x, y);

    assertEquals(2, fit.slopes()[0][0], 0.1);
    assertEquals(0, fit.slopes()[1][0], 0.1);
  }
}
