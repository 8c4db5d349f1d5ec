package org.wmcen.internal.problem;

/** A convex penalty or surrogate at fixed lambdas, as the proof needs it. */
public interface ConvexPenalty {
  /** Whether a slope is unpenalised. The other methods ignore such entries of G. */
  boolean isFree(int response, int predictor);

  /** How far these responses' columns of G must be divided for the conjugate to be finite. */
  double dualNorm(int[] responses, double[][] dual);

  /** The conjugate at factor * G, for a factor of at most 1 / dualNorm. */
  double conjugate(int[] responses, double[][] dual, double factor);
}
