package org.wmcen.internal.problem;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Quadratic;
import org.wmcen.term.SmoothRowLoss;

/** A link loss at one response y, as a row loss of the residual e = -h. */
record LinkCell(LinkLoss loss, double y) implements SmoothRowLoss {
  private static final int MOST_STEPS = 200;

  @Override
  public double rho(double residual) {
    return loss.at(y, -residual);
  }

  @Override
  public double slope(double residual) {
    return -loss.slope(y, -residual);
  }

  @Override
  public double curvature(double residual) {
    return loss.curvature(y, -residual);
  }

  @Override
  public double rhoConjugate(double slope) {
    return loss.conjugate(y, -slope);
  }

  /**
   * Newton's method on f(z) = z + step * slope(z) - point, with bisection where it strays or
   * crawls. As f rises at least as fast as z, each z brackets the root with z - f(z). The slope may
   * overflow at the point, so the first bracket is that of 0.
   */
  @Override
  public double prox(double point, double step) {
    double other = point - step * slope(0);
    double low = Math.min(0, other);
    double high = Math.max(0, other);
    double z = Math.max(low, Math.min(high, point));
    double lastMove = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_STEPS; count++) {
      double excess = z + step * slope(z) - point;
      double move = excess / (1 + step * curvature(z));
      if (Math.abs(move) <= 1e-9) {
        return z - move;
      }
      low = excess < 0 ? z : Math.max(low, z - excess);
      high = excess < 0 ? Math.min(high, z - excess) : z;
      boolean sound = z - move >= low && z - move <= high && Math.abs(move) < lastMove / 2;
      double next = sound ? z - move : low / 2 + high / 2;
      lastMove = Math.abs(next - z);
      z = next;
    }
    return z;
  }

  @Override
  public Quadratic majorize(INDArray residuals, double smoothing) {
    return loss.majorize(residuals, smoothing);
  }
}
