package org.wmcen.internal.problem;

import java.util.List;

/** A convex penalty or surrogate at fixed lambdas, as the proof needs it. */
public interface ConvexPenalty {
  /** Whether a slope is unpenalised. The other methods ignore such entries of G. */
  boolean isFree(int response, int predictor);

  /**
   * This penalty with each unpenalised slope free that has only a sign to keep, and whose entry
   * here has that sign; itself if there is none. No shrinking makes the conjugate finite at such a
   * G, and the other methods ignore it. Freeing only lowers the minimum, so a bound stays true.
   */
  default ConvexPenalty freedAlong(int[] responses, double[][] directions) {
    return this;
  }

  /**
   * Further directions of one response's slopes, along which X'(U - C) must match a subgradient.
   */
  default List<double[]> flatDirections(int response) {
    return List.of();
  }

  /** That subgradient, which is 0 at each unpenalised slope. */
  default double[] subgradient(int response) {
    return new double[0];
  }

  /** How far these responses' columns of G must be divided for the conjugate to be finite. */
  double dualNorm(int[] responses, double[][] dual);

  /** The conjugate at factor * G, for a factor of at most 1 / dualNorm. */
  double conjugate(int[] responses, double[][] dual, double factor);
}
