package org.example.plugin;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.clustering.KMeans;
import org.wmcen.conformance.Conformance;

class CouplingsTest {
  @Test
  void theyPassTheKit() {
    Conformance.check(new KMedians());
    Conformance.check(new Precision());
  }

  /** Three responses agree. K-means drags them towards the fourth, and k-medians hardly does. */
  @Test
  void aStrayResponseBarelyMovesAMedian() {
    Cases data = Cases.planted(40, 0.01, new double[][] {{1, 1, 1, 5, -9, -9}});
    Estimator.Builder builder = Cases.raw().tolerance(1e-6).lambda(0).gamma(0.5).k(2);

    Fit medians = data.fit(builder.coupling(new KMedians()));
    Fit means = data.fit(builder.coupling(new KMeans()));

    // The stray is pulled by gamma / 2 in units of x, and the three share the opposite pull.
    double pull =
        0.25 / Math.sqrt(Arrays.stream(data.x()).mapToDouble(x -> x[0] * x[0]).sum() / 40);
    assertArrayEquals(new int[] {1, 1, 1, 1, 2, 2}, medians.clusters());
    assertEquals(5 - pull, medians.slopes()[0][3], 0.01);
    assertEquals(1 + pull / 3, medians.slopes()[0][0], 0.01);
    assertTrue(means.slopes()[0][0] > 1.3);
  }

  /**
   * Least squares gives B (I + gamma C)^-1, and here the errors' precision C is {{2, -1}, {-1, 1}}.
   */
  @Test
  void precisionShrinksAlongThePlantedErrors() {
    Cases data = Cases.planted(20_000, 0, new double[][] {{5, 0}});
    Random random = new Random(3);
    for (double[] y : data.y()) {
      double shared = random.nextGaussian();
      y[0] += shared;
      y[1] += shared + random.nextGaussian();
    }

    Fit fit = data.fit(Cases.raw().coupling(new Precision()).lambda(0).gamma(1));

    assertArrayEquals(new double[] {2, 1}, fit.slopes()[0], 0.05);
    assertEquals("global", fit.convergence().gapScope());
  }
}
