package org.wmcen.internal.solve.l1ridge.simplex;

import java.util.Arrays;
import org.wmcen.internal.math.Kernels;

/**
 * The active predictors, and the inverse G that gives their slopes from the tied rows: b = Gy. It
 * has GX = I on the active columns, sums to 0 over each pool, and is 0 on every untied row.
 */
final class Basis {
  /** The active predictors, their columns and their slopes. */
  final int[] predictors;

  final double[][] columns;
  final double[] slopes;
  int size;

  private final int capacity;

  /** The rows on which G may be other than 0, and its column for each. */
  private final int[] tied;

  private final double[][] inverse;
  private final int[] slotOfRow;
  private int tiedCount;
  private final double[] byRow;
  private final double[] byPredictor;

  Basis(int n, int p) {
    capacity = Math.min(n, p);
    predictors = new int[capacity];
    columns = new double[capacity][];
    slopes = new double[capacity];
    tied = new int[n];
    inverse = new double[n][0];
    slotOfRow = new int[n];
    Arrays.fill(slotOfRow, -1);
    byRow = new double[n];
    byPredictor = new double[capacity];
  }

  /** G's column for a tied row. */
  double[] of(int row) {
    return inverse[slotOfRow[row]];
  }

  /** out += factor * G vector. */
  void apply(double factor, double[] vector, double[] out) {
    for (int t = 0; t < tiedCount; t++) {
      byRow[t] = factor * vector[tied[t]];
    }
    Kernels.combine(inverse, tiedCount, byRow, out, size);
  }

  /** out += G' vector. */
  void applyTransposed(double[] vector, double[] out) {
    Kernels.dots(inverse, tiedCount, vector, byRow, size);
    for (int t = 0; t < tiedCount; t++) {
      out[tied[t]] += byRow[t];
    }
  }

  /** Makes a predictor active, at 0. One of the two updates below must follow. */
  void append(int predictor, double[] column) {
    predictors[size] = predictor;
    columns[size] = column;
    slopes[size] = 0;
    for (int t = 0; t < tiedCount; t++) {
      inverse[t][size] = 0;
    }
    size++;
  }

  /** Ends an edge where two rows have met, whose fitted values drew apart at this speed. */
  void tie(int first, int second, double[] direction, double speed) {
    include(first);
    include(second);
    for (int k = 0; k < size; k++) {
      byPredictor[k] = columns[k][second] - columns[k][first];
    }
    Kernels.dots(inverse, tiedCount, byPredictor, byRow, size);
    byRow[slotOfRow[first]] += 1;
    byRow[slotOfRow[second]] -= 1;
    for (int t = 0; t < tiedCount; t++) {
      Kernels.axpy(byRow[t] / speed, direction, inverse[t], size);
    }
  }

  /** Ends an edge where the slope at this place has reached 0. */
  void drop(int place, double[] direction) {
    double scale = -1 / direction[place];
    for (int t = 0; t < tiedCount; t++) {
      double[] column = inverse[t];
      Kernels.axpy(scale * column[place], direction, column, size);
      column[place] = column[size - 1];
    }
    size--;
    predictors[place] = predictors[size];
    columns[place] = columns[size];
    slopes[place] = slopes[size];
  }

  /** Forgets a row that is in a pool of its own again. */
  void release(int row) {
    int slot = slotOfRow[row];
    if (slot >= 0) {
      double[] spare = inverse[slot];
      tiedCount--;
      inverse[slot] = inverse[tiedCount];
      inverse[tiedCount] = spare;
      tied[slot] = tied[tiedCount];
      slotOfRow[tied[slot]] = slot;
      slotOfRow[row] = -1;
    }
  }

  private void include(int row) {
    if (slotOfRow[row] < 0) {
      if (inverse[tiedCount].length == 0) {
        inverse[tiedCount] = new double[capacity];
      }
      Arrays.fill(inverse[tiedCount], 0, size, 0);
      tied[tiedCount] = row;
      slotOfRow[row] = tiedCount++;
    }
  }
}
