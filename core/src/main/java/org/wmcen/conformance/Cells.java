package org.wmcen.conformance;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Arithmetic on small matrices held as columns, kept apart from the kernels that terms use. */
final class Cells {
  private Cells() {}

  /** Values with one decimal, which are easy to read in a counterexample. */
  static double[][] random(int rows, int columns, SplittableRandom random) {
    return map(new double[columns][rows], zero -> Math.round(15 * random.nextGaussian()) / 10.0);
  }

  static double[][] map(double[][] matrix, DoubleUnaryOperator function) {
    return Arrays.stream(matrix)
        .map(column -> Arrays.stream(column).map(function).toArray())
        .toArray(double[][]::new);
  }

  static double[][] zip(double[][] first, double[][] second, DoubleBinaryOperator function) {
    double[][] result = new double[first.length][first[0].length];
    for (int s = 0; s < first.length; s++) {
      for (int i = 0; i < first[s].length; i++) {
        result[s][i] = function.applyAsDouble(first[s][i], second[s][i]);
      }
    }
    return result;
  }

  static double[][] times(double factor, double[][] matrix) {
    return map(matrix, cell -> factor * cell);
  }

  static double[][] minus(double[][] first, double[][] second) {
    return zip(first, second, (a, b) -> a - b);
  }

  static DoubleStream stream(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream);
  }

  static double dot(double[][] first, double[][] second) {
    return stream(zip(first, second, (a, b) -> a * b)).sum();
  }

  static double[][] centred(double[][] matrix) {
    return Arrays.stream(matrix)
        .map(
            column -> {
              double mean = Arrays.stream(column).sum() / column.length;
              return Arrays.stream(column).map(cell -> cell - mean).toArray();
            })
        .toArray(double[][]::new);
  }
}
