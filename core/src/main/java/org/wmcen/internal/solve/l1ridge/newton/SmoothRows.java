package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Cells;
import org.wmcen.term.SmoothRowLoss;

/** A row loss or link loss without kinks, which stands for itself. */
final class SmoothRows implements StandIn {
  private final Cells loss;
  private final boolean linked;
  private final int n;
  private final double[] weights;
  private boolean curvedEverywhere;

  SmoothRows(Cells loss, int n, boolean linked) {
    this.linked = linked;
    this.loss = loss;
    this.n = n;
    weights = new double[n];
  }

  @Override
  public void restart(double[][] residuals, double[][] lastGradient) {}

  @Override
  public void evaluate(double[][] residuals, double[][] gradient) {
    double share = 1.0 / n;
    double first = loss.smoothAt(0).curvature(residuals[0][0]);
    boolean equal = true;
    for (int i = 0; i < n; i++) {
      SmoothRowLoss cell = loss.smoothAt(i);
      double curvature = cell.curvature(residuals[0][i]);
      gradient[0][i] = share * loss.weight(i) * cell.slope(residuals[0][i]);
      weights[i] = share * loss.weight(i) * curvature;
      equal &= curvature == first;
    }
    curvedEverywhere = linked || equal && first > 0;
  }

  @Override
  public void curve(int column, double[] vector, double[] out) {
    for (int i = 0; i < n; i++) {
      out[i] = weights[i] * vector[i];
    }
  }

  @Override
  public double conjugateAtGradient(double[][] residuals, double[][] gradient) {
    return Kernels.dot(gradient[0], residuals[0], n) - loss.value(residuals[0]);
  }

  @Override
  public void sharpen(double[][] gradient, double factor) {}

  @Override
  public double stiffness() {
    double curvature = linked ? Arrays.stream(weights).sum() : loss.smoothAt(0).curvature(0);
    return (curvature > 0 ? curvature : 1) / n;
  }

  @Override
  public boolean needsDamping() {
    return !curvedEverywhere;
  }
}
