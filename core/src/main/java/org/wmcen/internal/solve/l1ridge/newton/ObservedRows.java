package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;

/** The loss of a response with missing cells, seen as one on all rows that ignores the rest. */
final class ObservedRows implements StandIn {
  private final StandIn loss;
  private final int[] rows;
  private final double[][] first;
  private final double[][] second;

  ObservedRows(StandIn loss, int[] rows) {
    this.loss = loss;
    this.rows = rows;
    first = new double[1][rows.length];
    second = new double[1][rows.length];
  }

  private double[][] gather(double[] column, double[][] into) {
    for (int k = 0; k < rows.length; k++) {
      into[0][k] = column[rows[k]];
    }
    return into;
  }

  private void scatter(double[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < rows.length; k++) {
      out[rows[k]] = second[0][k];
    }
  }

  @Override
  public void restart(double[][] residuals, double[][] lastGradient) {
    loss.restart(gather(residuals[0], first), gather(lastGradient[0], second));
  }

  @Override
  public void evaluate(double[][] residuals, double[][] gradient) {
    loss.evaluate(gather(residuals[0], first), second);
    scatter(gradient[0]);
  }

  @Override
  public void curve(int column, double[] vector, double[] out) {
    loss.curve(0, gather(vector, first)[0], second[0]);
    scatter(out);
  }

  @Override
  public double conjugateAtGradient(double[][] residuals, double[][] gradient) {
    return loss.conjugateAtGradient(gather(residuals[0], first), gather(gradient[0], second));
  }

  @Override
  public void sharpen(double[][] gradient, double factor) {
    loss.sharpen(gather(gradient[0], second), factor);
  }

  @Override
  public double stiffness() {
    return loss.stiffness();
  }

  @Override
  public double steepest() {
    return loss.steepest();
  }

  @Override
  public boolean majorizes() {
    return loss.majorizes();
  }

  @Override
  public boolean needsDamping() {
    return loss.needsDamping();
  }
}
