package org.wmcen.term;

import java.util.Arrays;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A weighted sum of each response's sorted residuals, which needs no pairs.
 *
 * <pre>loss(e) = sum over i of e_(i) (C(W_i) - C(W_(i-1)))</pre>
 *
 * <p>W_i is the total weight of the i smallest residuals, which is i unless rows are weighted, and
 * C is {@link #cumulativeScore}. The proximal map and the conjugate follow from C. So does the
 * default smoothing, the Moreau envelope with step n times the smoothing, whose majorizer has equal
 * row weights.
 */
public interface RankLoss extends ShiftInvariant, ConvexLoss {
  /** C at a mass between 0 and the total weight: convex, and 0 at both ends. */
  double cumulativeScore(double mass, double total);

  /**
   * A positive weight for each of the bound training set's rows: all 1 by default. The engine
   * multiplies them by the data's own.
   */
  default double[] rowWeights(int rows) {
    double[] weights = new double[rows];
    Arrays.fill(weights, 1);
    return weights;
  }

  /** Whether the coupling's mean over rows takes {@link #rowWeights} too. */
  default boolean weightsCoupling() {
    return false;
  }

  @Override
  default boolean separatesByResponse() {
    return true;
  }

  @Override
  default double value(INDArray residuals, double smoothing) {
    return smoothing == 0
        ? ProximalDefaults.value(this, residuals, 0)
        : smoothedValue(residuals, smoothing);
  }

  /**
   * The value at a smoothing above 0. Override it with {@link #majorize} for a smoothing of your
   * own; the exact value then still follows from C, so a fit need not check it on tensors.
   */
  default double smoothedValue(INDArray residuals, double smoothing) {
    return ProximalDefaults.value(this, residuals, smoothing);
  }

  @Override
  default Quadratic majorize(INDArray residuals, double smoothing) {
    return ProximalDefaults.majorize(this, residuals, smoothing);
  }

  @Override
  default double conjugate(INDArray dual) {
    return ProximalDefaults.conjugate(this, dual);
  }
}
