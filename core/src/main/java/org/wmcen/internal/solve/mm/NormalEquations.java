package org.wmcen.internal.solve.mm;

/**
 * One response's factorised matrix M = X'(L + pull W)X + D, where L is the loss's curvature with
 * any intercept eliminated, and D holds the penalty's weights.
 */
interface NormalEquations {
  /** The inverse of M times a vector. */
  double[] solve(double[] right);

  /** R inverse(M) R', for the R of {@link Design#root}. */
  double[][] compliance();

  static NormalEquations of(
      Design design, ResponseModel loss, double pull, double[] penaltyWeights) {
    return design.isWide()
        ? new InRows(design, loss, pull, penaltyWeights)
        : new InPredictors(design, loss, pull, penaltyWeights);
  }
}
