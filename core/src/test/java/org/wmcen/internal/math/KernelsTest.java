package org.wmcen.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private final KernelSet scalar = new ScalarKernels();
  private final KernelSet tuned = VectorKernels.create();

  @Test
  void theBuildRunsTheTunedKernels() {
    assertThat(Kernels.vectorised()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 16, 17, 35})
  void crossProductsCoverEveryColumn(int count) {
    double[][] columns = new double[count][];
    Arrays.setAll(columns, j -> new double[] {j, 1});

    double[][] products = Kernels.cross(columns, new double[][] {{1, 1}, {2, -3}}, 2);

    for (int j = 0; j < count; j++) {
      assertThat(products[0][j]).isEqualTo(j + 1.0);
      assertThat(products[1][j]).isEqualTo(2.0 * j - 3);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 7, 8, 9, 15, 16, 17, 31, 33, 106, 1025})
  void tunedKernelsEqualTheirTwinsToTheLastBit(int n) {
    Random random = new Random(n);
    double[][] columns = new double[6][];
    Arrays.setAll(columns, j -> random.doubles(n + 3, -1, 1).toArray());
    double[] factors = random.doubles(5, -1, 1).toArray();
    double[] x = columns[5];
    double plain = 0;
    for (int i = 0; i < n; i++) {
      plain += columns[0][i] * x[i];
    }
    assertThat(scalar.dot(columns[0], x, n)).isCloseTo(plain, within(1e-15 * (n + 1)));
    assertThat(tuned.dot(columns[0], x, n)).isEqualTo(scalar.dot(columns[0], x, n));

    double[] first = new double[5];
    double[] second = new double[5];
    tuned.dot4(columns, 1, x, first, n);
    scalar.dot4(columns, 1, x, second, n);
    assertThat(first).containsExactly(second);

    first = x.clone();
    second = x.clone();
    tuned.axpy(0.3, columns[0], first, n);
    scalar.axpy(0.3, columns[0], second, n);
    tuned.axpy4(columns, 1, factors, first, n);
    scalar.axpy4(columns, 1, factors, second, n);
    assertThat(first).containsExactly(second).endsWith(x[n], x[n + 1], x[n + 2]);
  }
}
