package org.wmcen.term;

import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A convex loss that is a sum over cells: (1/n) sum of rho(e).
 *
 * <p>The default smoothing is the Moreau envelope of rho, with the smoothing as its step.
 */
public interface RowLoss extends ConvexLoss {
  /** The loss of one residual: convex and never negative. */
  double rho(double residual);

  /** The z that minimises step * rho(z) + (z - point)^2 / 2. */
  double prox(double point, double step);

  /** The supremum over e of slope * e - rho(e), which may be infinite. */
  double rhoConjugate(double slope);

  @Override
  default boolean separatesByResponse() {
    return true;
  }

  @Override
  default double value(INDArray residuals, double smoothing) {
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
