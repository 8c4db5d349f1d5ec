package org.wmcen.internal.math;

import java.util.Arrays;

/**
 * The lower triangular L of a positive semi-definite matrix LL', computed in one go, for solves
 * with many right-hand sides. A dependent row's pivot is kept just above rounding.
 */
public final class Triangle {
  private static final double SMALLEST_PIVOT = 1e-14;

  private final double[][] rows;

  /** Factorises a symmetric matrix in place, from its lower triangle. */
  public Triangle(double[][] symmetric) {
    rows = symmetric;
    int size = rows.length;
    double[][] bottomUp = new double[size][];
    Arrays.setAll(bottomUp, k -> rows[size - 1 - k]);
    double[] overlaps = new double[size];
    for (int j = 0; j < size; j++) {
      Interrupts.check();
      int below = size - 1 - j;
      Kernels.dots(bottomUp, below + 1, rows[j], overlaps, j);
      double square = rows[j][j] - overlaps[below];
      double least = Math.max(SMALLEST_PIVOT * rows[j][j], Double.MIN_NORMAL);
      rows[j][j] = Math.sqrt(Math.max(square, least));
      Arrays.fill(rows[j], j + 1, size, 0);
      // Below a dependent row there is only rounding, which its tiny pivot would blow up.
      double inverse = square > least ? 1 / rows[j][j] : 0;
      for (int k = 0; k < below; k++) {
        bottomUp[k][j] = (bottomUp[k][j] - overlaps[k]) * inverse;
      }
    }
  }

  /** The rows of L. Callers only read them. */
  public double[][] rows() {
    return rows;
  }

  /** Replaces each column b with the x for which Lx = b. */
  public void forward(double[]... columns) {
    double[] overlaps = new double[columns.length];
    for (int i = 0; i < rows.length; i++) {
      Interrupts.check();
      Kernels.dots(columns, columns.length, rows[i], overlaps, i);
      double inverse = 1 / rows[i][i];
      for (int c = 0; c < columns.length; c++) {
        columns[c][i] = (columns[c][i] - overlaps[c]) * inverse;
      }
    }
  }

  /** Replaces each column b with the x for which LL'x = b. */
  public void solve(double[]... columns) {
    forward(columns);
    for (double[] column : columns) {
      for (int i = rows.length - 1; i >= 0; i--) {
        column[i] /= rows[i][i];
        Kernels.axpy(-column[i], rows[i], column, i);
      }
    }
  }
}
