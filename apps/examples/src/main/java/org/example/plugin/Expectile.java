package org.example.plugin;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.term.Quadratic;
import org.wmcen.term.SmoothRowLoss;
import org.wmcen.term.Tensors;

/**
 * Asymmetric least squares (Newey and Powell 1987): the mean of w e^2, where w is tau for a
 * positive residual and 1 - tau for a negative one. The steeper side's curvature gives the
 * majorizer.
 */
public record Expectile(double tau) implements SmoothRowLoss {
  public Expectile {
    if (!(tau > 0 && tau < 1)) {
      throw new InvalidInputException("tau of expectile must lie between 0 and 1, but is " + tau);
    }
  }

  @Override
  public double curvature(double e) {
    return 2 * (e > 0 ? tau : 1 - tau);
  }

  @Override
  public double slope(double e) {
    return curvature(e) * e;
  }

  @Override
  public double rho(double e) {
    return curvature(e) * e * e / 2;
  }

  @Override
  public double prox(double point, double step) {
    return point / (1 + step * curvature(point));
  }

  @Override
  public double rhoConjugate(double slope) {
    return slope * slope / (2 * curvature(slope));
  }

  @Override
  public Quadratic majorize(INDArray residuals, double smoothing) {
    int n = residuals.rows();
    double steepest = Math.max(curvature(1), curvature(-1));
    return Quadratic.onRows(Tensors.map(residuals, e -> steepest / n))
        .withLinear(Tensors.map(residuals, e -> (slope(e) - steepest * e) / n));
  }

  @Override
  public String describe() {
    return "expectile:tau=" + tau;
  }
}
