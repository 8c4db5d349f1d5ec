package org.wmcen.internal.solve.l1ridge.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PricingTest {
  private static final int N = 6;
  private static final int P = 19;

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, N).mapToDouble(i -> a[i] * b[i]).sum();
  }

  @Test
  void aFullScanMissesNoViolatorHoweverTheDualMoved() {
    Random random = new Random(1);
    double[][] x = new double[P][];
    Arrays.setAll(x, j -> random.doubles(N, -1 - j, 1 + j).toArray());
    double[] inverseNorms = Arrays.stream(x).mapToDouble(c -> 1 / Math.sqrt(dot(c, c))).toArray();
    Pricing pricing = new Pricing(x, inverseNorms);
    double[] dual = new double[N];
    int found = 0;
    for (int scan = 0; scan < 2000; scan++) {
      double step = scan == 1500 ? 1e17 : scan % 20 == 0 ? 1 : 0.03;
      double kept = scan == 1501 ? 0 : 0.98;
      Arrays.setAll(dual, i -> kept * dual[i] + step * random.nextGaussian());
      double[] l1 = random.doubles(P, 10, 30).toArray();

      pricing.watchAll();
      pricing.price(dual, new double[P], l1, P);

      assertThat(Arrays.copyOf(pricing.violators, pricing.violatorCount))
          .containsExactlyInAnyOrder(
              IntStream.range(0, P).filter(j -> Math.abs(dot(x[j], dual)) > l1[j]).toArray());
      found += pricing.violatorCount;
    }
    assertThat(found).isPositive();
  }

  @Test
  void theBoundGrowsByTheWayOfTheDualTimesTheColumnsLength() {
    Screen screen = new Screen(new double[] {0.5, 0.5}, 2);
    screen.moveTo(new double[] {1, 1});
    screen.record(0, 1);
    screen.moveTo(new double[] {4, 5});

    assertThat(screen.isBelow(0, 11.001)).isTrue();
    assertThat(screen.isBelow(0, 11)).isFalse();
    assertThat(screen.isBelow(1, 1e300)).isFalse();
  }
}
