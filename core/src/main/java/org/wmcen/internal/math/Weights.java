package org.wmcen.internal.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Row weights, of which only the ratios matter. */
public final class Weights {
  private Weights() {}

  public static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  public static boolean areEqual(double[] weights) {
    for (double weight : weights) {
      if (weight != weights[0]) {
        return false;
      }
    }
    return true;
  }

  /** The rows whose weight is not 0. */
  public static int[] counted(double[] weights) {
    return IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
  }

  /** These rows' weights, scaled to mean 1. Equal weights become exactly 1. */
  public static double[] of(double[] weights, int[] rows) {
    double[] scaled = Matrices.select(weights, rows);
    double largest = 0;
    for (double weight : scaled) {
      largest = Math.max(largest, weight);
    }
    double sum = 0;
    for (double weight : scaled) {
      sum += weight / largest;
    }
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = scaled[i] / largest * (scaled.length / sum);
    }
    return scaled;
  }

  /** As many equally weighted values, at even steps along the weighted distribution. */
  public static double[] resample(double[] values, double[] weights) {
    int n = values.length;
    Ordering ordering = new Ordering(n);
    ordering.sort(values);
    double step = Arrays.stream(weights).sum() / n;
    double[] quantiles = new double[n];
    double mass = weights[ordering.index[0]];
    for (int i = 0, k = 0; i < n; i++) {
      while (mass < (i + 0.5) * step) {
        mass += weights[ordering.index[++k]];
      }
      quantiles[i] = values[ordering.index[k]];
    }
    return quantiles;
  }

  public static double mean(double[] values, double[] weights) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * values[i];
      total += weights[i];
    }
    return sum / total;
  }
}
