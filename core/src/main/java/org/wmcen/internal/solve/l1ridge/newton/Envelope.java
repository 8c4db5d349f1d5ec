package org.wmcen.internal.solve.l1ridge.newton;

/**
 * The augmented Lagrangian of a loss with kinks: its Moreau envelope with step t, at e + t u for a
 * multiplier u. Sharpening takes the gradient as the next multiplier and shortens t, so the
 * minimisers reach the exact loss's without t having to reach 0.
 */
abstract class Envelope implements StandIn {
  private static final double FIRST_STEP = 0.6;

  /** Below this share of the first step, rounding in the residuals swamps the gradient. */
  private static final double SHORTEST = 1e-7;

  final int n;
  final double[] multiplier;
  final double[] point;
  final double[] nearest;
  double step = 1;
  private final double spread;
  private double shortest;

  Envelope(int n, double spread) {
    this.n = n;
    this.spread = spread;
    multiplier = new double[n];
    point = new double[n];
    nearest = new double[n];
  }

  /** The exact loss. */
  abstract double value(double[] residuals);

  @Override
  public void restart(double[][] residuals, double[][] lastGradient) {
    System.arraycopy(lastGradient[0], 0, multiplier, 0, n);
    step = FIRST_STEP * n * Math.min(spread, Math.max(value(residuals[0]), 0.05 * spread));
    shortest = SHORTEST * step;
  }

  @Override
  public void sharpen(double[][] gradient, double factor) {
    System.arraycopy(gradient[0], 0, multiplier, 0, n);
    step = Math.max(shortest, step / factor);
  }

  @Override
  public double stiffness() {
    return 1 / step;
  }
}
