package org.wmcen.internal.solve.l1ridge.newton;

import java.util.stream.IntStream;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Cells;

/** The envelope of a row loss with kinks. Its Hessian is (1 - the slope of the prox) / step. */
final class RowEnvelope extends Envelope {
  private final Cells loss;
  private final double[] weights;
  private final double heaviest;
  private boolean weighted;

  RowEnvelope(Cells loss, int n, double spread) {
    super(n, spread);
    this.loss = loss;
    weights = new double[n];
    heaviest = IntStream.range(0, n).mapToDouble(loss::weight).max().orElseThrow();
  }

  @Override
  double value(double[] residuals) {
    return loss.value(residuals);
  }

  @Override
  public void evaluate(double[][] residuals, double[][] gradient) {
    for (int i = 0; i < n; i++) {
      point[i] = residuals[0][i] + step * multiplier[i] / loss.weight(i);
      nearest[i] = loss.at(i).prox(point[i], step / n);
      gradient[0][i] = loss.weight(i) * (point[i] - nearest[i]) / step;
    }
    weighted = false;
  }

  @Override
  public void curve(int column, double[] vector, double[] out) {
    for (int i = 0; i < n && !weighted; i++) {
      double nudged = point[i] + 1e-7 * (Math.abs(point[i]) + step / n);
      double flatness = 1 - (loss.at(i).prox(nudged, step / n) - nearest[i]) / (nudged - point[i]);
      weights[i] = flatness > 1e-7 ? loss.weight(i) * flatness / step : 0;
    }
    weighted = true;
    for (int i = 0; i < n; i++) {
      out[i] = weights[i] * vector[i];
    }
  }

  @Override
  public double steepest() {
    return heaviest / step;
  }

  @Override
  public double conjugateAtGradient(double[][] residuals, double[][] gradient) {
    return Kernels.dot(gradient[0], nearest, n) - value(nearest);
  }
}
