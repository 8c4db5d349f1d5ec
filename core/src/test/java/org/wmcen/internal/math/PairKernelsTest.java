package org.wmcen.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The tuned pair kernels against their scalar twins, on arrays longer than the count. */
class PairKernelsTest {
  private static final int SPARE = 9;

  private final PairKernelSet tuned = VectorPairKernels.create();
  private final PairKernelSet scalar = new ScalarPairKernels();
  private final Random random = new Random(1);

  static IntStream counts() {
    return IntStream.concat(IntStream.range(0, 19), IntStream.of(31, 32, 33, 500, 4099));
  }

  @Test
  void theBuildRunsTheTunedKernels() {
    assertThat(Kernels.vectorised()).isTrue();
  }

  @Test
  void aTriangleOfRowsMatchesTheHandCalculation() {
    double[] values = {0, 3, 0};
    double[] weights = new double[3];
    double[] degrees = new double[3];
    double[] gradient = new double[3];

    PairKernels.weights(values, 2, 20, 4, weights, 2);
    PairKernels.pull(weights, values, 2, gradient);
    PairKernels.toLaplacian(weights, 2, degrees);

    assertThat(weights).containsExactly(-5, -4, 0);
    assertThat(degrees).containsExactly(5, 4, 9);
    assertThat(gradient).containsExactly(0, 12, -12);
  }

  @ParameterizedTest
  @MethodSource("counts")
  void weightsAreEqualBitForBit(int count) {
    double[] values = draw(count);
    Arrays.setAll(values, j -> j % 3 == 0 ? 0.25 : values[j] * Math.pow(10, j % 25 - 12));
    double[] expected = draw(count);
    double[] actual = expected.clone();

    scalar.weights(values, 0.25, 0.01, 1e-9, expected, count);
    tuned.weights(values, 0.25, 0.01, 1e-9, actual, count);

    assertThat(actual).isEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource("counts")
  void laplacianRowsAgree(int count) {
    double[][] expected = {draw(count), draw(count)};
    double[][] actual = Matrices.copy(expected);

    double degree = tuned.negate(actual[0], actual[1], count);

    assertThat(degree)
        .isCloseTo(scalar.negate(expected[0], expected[1], count), within(count * 1e-14));
    assertThat(actual).isDeepEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource("counts")
  void pullsAgree(int count) {
    double[] weights = draw(count);
    double[] values = draw(count);
    double[] expected = draw(count);
    double[] actual = expected.clone();

    double pull = tuned.pull(weights, values, 0.25, actual, count);

    assertThat(pull)
        .isCloseTo(scalar.pull(weights, values, 0.25, expected, count), within(count * 1e-14));
    assertThat(actual).isEqualTo(expected);
  }

  private double[] draw(int count) {
    return random.doubles(count + SPARE, -1, 1).toArray();
  }
}
