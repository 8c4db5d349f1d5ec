package org.wmcen.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The sort and the median against the JDK's sort, on values that crowd buckets or fool samples. */
class OrderingTest {
  private static final int[] SIZES = {1, 2, 64, 65, 200, 201, 5000};

  private final Random random = new Random(1);
  private final List<IntToDoubleFunction> shapes =
      List.of(
          i -> random.nextGaussian(),
          i -> random.nextGaussian() / random.nextGaussian(),
          i -> i,
          i -> i + 3 * random.nextGaussian(),
          i -> -i - 1,
          i -> 7,
          i -> random.nextInt(3),
          i -> random.nextInt(20) == 0 ? random.nextGaussian() : 0,
          i -> i % 2 * 1e12 + random.nextDouble(),
          i -> Math.exp(200 * random.nextGaussian()),
          i -> (random.nextDouble() - 0.5) * 2 * Double.MAX_VALUE,
          i -> i % 9 == 0 ? Double.NEGATIVE_INFINITY : 1e-310 * random.nextDouble());

  private static double[] values(int n, IntToDoubleFunction shape) {
    return IntStream.range(0, n).mapToDouble(shape).toArray();
  }

  @Test
  void sortsAndKeepsTiesInTheLastOrder() {
    for (int n : SIZES) {
      Ordering ordering = new Ordering(n);
      for (IntToDoubleFunction shape : shapes) {
        double[] values = values(n, shape);
        int[] expected =
            Arrays.stream(ordering.index)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(i -> i)
                .toArray();
        ordering.sort(values);
        assertThat(ordering.index).isEqualTo(expected);
        assertThat(ordering.sorted).isEqualTo(Matrices.select(values, expected));
      }
    }
  }

  @Test
  void valuesThatAreNoNumbersLeaveAPermutation() {
    Ordering ordering = new Ordering(1000);
    ordering.sort(values(1000, i -> i % 3 == 0 ? Double.NaN : random.nextGaussian()));
    assertThat(Arrays.stream(ordering.index).sorted().toArray())
        .isEqualTo(IntStream.range(0, 1000).toArray());
  }

  @Test
  void theMedianIsThatOfTheSortedValues() {
    for (int n : SIZES) {
      for (IntToDoubleFunction shape : shapes) {
        double[] values = values(n, shape);
        values[0] = n > 2 ? Double.NaN : values[0];
        double[] sorted = Arrays.stream(values).sorted().toArray();
        assertThat(Median.of(values)).isEqualTo(sorted[(n - 1) / 2] / 2 + sorted[n / 2] / 2);
      }
    }
  }
}
