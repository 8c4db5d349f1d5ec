package org.wmcen.internal.solve.l1ridge.newton;

import org.wmcen.internal.math.Kernels;
import org.wmcen.term.SmoothRowLoss;

/** A row loss without kinks, which stands for itself. */
final class SmoothRows implements StandIn {
  private final SmoothRowLoss loss;
  private final int n;
  private final double[] weights;
  private boolean curvedEverywhere;

  SmoothRows(SmoothRowLoss loss, int n) {
    this.loss = loss;
    this.n = n;
    weights = new double[n];
  }

  @Override
  public void restart(double[][] residuals, double[][] lastGradient) {}

  @Override
  public void evaluate(double[][] residuals, double[][] gradient) {
    double share = 1.0 / n;
    boolean equal = true;
    for (int i = 0; i < n; i++) {
      gradient[0][i] = share * loss.slope(residuals[0][i]);
      weights[i] = share * loss.curvature(residuals[0][i]);
      equal &= weights[i] == weights[0];
    }
    curvedEverywhere = equal && weights[0] > 0;
  }

  @Override
  public void curve(int column, double[] vector, double[] out) {
    for (int i = 0; i < n; i++) {
      out[i] = weights[i] * vector[i];
    }
  }

  @Override
  public double conjugateAtGradient(double[][] residuals, double[][] gradient) {
    double sum = 0;
    for (double residual : residuals[0]) {
      sum += loss.rho(residual);
    }
    return Kernels.dot(gradient[0], residuals[0], n) - sum / n;
  }

  @Override
  public void sharpen(double[][] gradient, double factor) {}

  @Override
  public double stiffness() {
    return (loss.curvature(0) > 0 ? loss.curvature(0) : 1) / n;
  }

  @Override
  public boolean needsDamping() {
    return !curvedEverywhere;
  }
}
