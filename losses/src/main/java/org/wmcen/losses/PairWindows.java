package org.wmcen.losses;

import org.wmcen.term.SmoothLoss;

/**
 * {@link SmoothWilcoxon} at one point, in linear time after the sort. The rows within a width of a
 * row form a window of the sorted residuals, so each sum over its pairs is a difference of running
 * sums.
 */
final class PairWindows {
  private final int n;
  private final int[] order;
  private final double width;
  private final double share;

  /** These are in the sorted order. A row's window is from its low up to, and without, its high. */
  private final double[] sorted;

  private final double[] weights;
  private final int[] low;
  private final int[] high;

  /** The total weight before each position. */
  private final double[] mass;

  PairWindows(double[] residuals, int[] order, double[] rowWeights, double width) {
    n = order.length;
    this.order = order.clone();
    this.width = width;
    share = 1 / Pairs.among(rowWeights);
    sorted = new double[n];
    weights = new double[n];
    mass = new double[n + 1];
    for (int k = 0; k < n; k++) {
      sorted[k] = residuals[order[k]];
      weights[k] = rowWeights[order[k]];
      mass[k + 1] = mass[k] + weights[k];
    }
    low = new int[n];
    high = new int[n];
    for (int k = 0, from = 0, to = 0; k < n; k++) {
      while (sorted[k] - sorted[from] >= width) {
        from++;
      }
      while (to < n && sorted[to] - sorted[k] < width) {
        to++;
      }
      low[k] = from;
      high[k] = to;
    }
  }

  SmoothLoss.Expansion expansion() {
    // Each run of overlapping windows is measured from its own start, so that no outlier's rounding
    // reaches another.
    double[] local = new double[n];
    double[] sums = new double[n + 1];
    double[] squares = new double[n + 1];
    for (int k = 0, start = 0; k < n; k++) {
      start = low[k] == k ? k : start;
      local[k] = (sorted[k] - sorted[start]) / width;
      sums[k + 1] = sums[k] + weights[k] * local[k];
      squares[k + 1] = squares[k] + weights[k] * local[k] * local[k];
    }
    double[] gradient = new double[n];
    double value = 0;
    for (int k = 0; k < n; k++) {
      int from = low[k];
      int to = high[k];
      double z = local[k];
      double outside = mass[from] - (mass[n] - mass[to]);
      double inside = z * (mass[to] - mass[from]) - (sums[to] - sums[from]);
      gradient[order[k]] = share * weights[k] * (outside + inside);
      double near =
          z * z * (mass[k] - mass[from])
              - 2 * z * (sums[k] - sums[from])
              + (squares[k] - squares[from]);
      value +=
          weights[k] * (outside * (sorted[k] - sorted[n / 2]) + width / 2 * (near - mass[from]));
    }
    return new SmoothLoss.Expansion(share * Math.max(0, value), gradient, this::curve);
  }

  private void curve(double[] vector, double[] out) {
    double[] sums = new double[n + 1];
    for (int k = 0; k < n; k++) {
      sums[k + 1] = sums[k] + weights[k] * vector[order[k]];
    }
    double unit = share / width;
    for (int k = 0; k < n; k++) {
      double within = mass[high[k]] - mass[low[k]];
      out[order[k]] =
          unit * weights[k] * (within * vector[order[k]] - (sums[high[k]] - sums[low[k]]));
    }
  }
}
