package org.wmcen.internal.proof;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;

/** The matrices, held as columns, at which the guard tries a term. */
public final class Points {
  private static final int MOST_SHOWN = 4;

  private Points() {}

  /** Normal cells of about this size, the same on every run. */
  public static double[][] noise(int rows, int columns, double size) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] noise = new double[columns][rows];
    for (double[] column : noise) {
      for (int i = 0; i < rows; i++) {
        column[i] = size * random.nextGaussian();
      }
    }
    return noise;
  }

  /** point + length * direction. */
  public static double[][] along(double[][] point, double length, double[][] direction) {
    double[][] moved = Matrices.copy(point);
    for (int c = 0; c < moved.length; c++) {
      Kernels.axpy(length, direction[c], moved[c], moved[c].length);
    }
    return moved;
  }

  public static double[][] times(double factor, double[][] matrix) {
    return along(new double[matrix.length][matrix[0].length], factor, matrix);
  }

  /** The matrix, stretched so that the root mean square of its cells is this size; 0 stays 0. */
  public static double[][] resized(double[][] matrix, double size) {
    double own = size(matrix);
    return own > 0 ? times(size / own, matrix) : matrix;
  }

  /** The root mean square of the cells. */
  public static double size(double[][] matrix) {
    return Math.sqrt(dot(matrix, matrix) / matrix.length / matrix[0].length);
  }

  public static double dot(double[][] first, double[][] second) {
    double sum = 0;
    for (int c = 0; c < first.length; c++) {
      sum += Kernels.dot(first[c], second[c], first[c].length);
    }
    return sum;
  }

  /** The sum of the sizes of the products in {@link #dot}. */
  public static double absoluteDot(double[][] first, double[][] second) {
    double sum = 0;
    for (int c = 0; c < first.length; c++) {
      for (int i = 0; i < first[c].length; i++) {
        sum += Math.abs(first[c][i] * second[c][i]);
      }
    }
    return sum;
  }

  /** The first few cells. */
  public static String show(double[][] matrix) {
    return Arrays.stream(matrix)
        .flatMapToDouble(Arrays::stream)
        .limit(MOST_SHOWN)
        .mapToObj(cell -> String.format(Locale.ROOT, "%.6g", cell))
        .collect(
            Collectors.joining(
                ", ", "[", matrix.length * matrix[0].length > MOST_SHOWN ? ", ...]" : "]"));
  }
}
