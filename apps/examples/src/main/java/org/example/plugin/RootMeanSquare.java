package org.example.plugin;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.ConvexLoss;
import org.wmcen.term.Quadratic;
import org.wmcen.term.Tensors;

/**
 * The loss of the square-root lasso (Belloni, Chernozhukov and Wang 2011), sqrt(mean of e^2), whose
 * lambda does not depend on the noise. It is concave in the mean square, so its tangent there is a
 * majorizer. As a norm, it has the conjugate 0 on the dual norm's unit ball, and infinity beyond.
 */
public record RootMeanSquare() implements ConvexLoss {
  @Override
  public double value(INDArray residuals, double smoothing) {
    return root(residuals, smoothing) - smoothing;
  }

  @Override
  public Quadratic majorize(INDArray residuals, double smoothing) {
    double weight = 1 / (residuals.rows() * root(residuals, smoothing));
    return Quadratic.onRows(Tensors.map(residuals, e -> weight));
  }

  private static double root(INDArray residuals, double smoothing) {
    return Math.sqrt(Tensors.sum(residuals, e -> e * e) / residuals.rows() + smoothing * smoothing);
  }

  @Override
  public double conjugate(INDArray dual) {
    return dual.rows() * Tensors.sum(dual, u -> u * u) <= 1 ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean separatesByResponse() {
    return true;
  }

  @Override
  public String describe() {
    return "root-mean-square";
  }
}
