package org.wmcen.losses;

import java.util.Arrays;

/** What the losses over pairs of rows share. */
final class Pairs {
  private Pairs() {}

  /** n(n-1)/2, but at least 1, so that the loss of a single row is 0. */
  static double among(double rows) {
    return Math.max(1, rows * (rows - 1) / 2);
  }

  /** The sum over i &lt; j of w_i w_j, but 1 for a single row. */
  static double among(double[] weights) {
    double pairs = 0;
    double before = 0;
    for (double weight : weights) {
      pairs += weight * before;
      before += weight;
    }
    return pairs > 0 ? pairs : 1;
  }

  static boolean areUnweighted(double[] weights) {
    return Arrays.stream(weights).allMatch(weight -> weight == 1);
  }

  /** sqrt(square + smoothing^2) - smoothing, without cancellation. */
  static double smoothedRoot(double square, double smoothing) {
    return square == 0 ? 0 : square / (Math.sqrt(square + smoothing * smoothing) + smoothing);
  }
}
