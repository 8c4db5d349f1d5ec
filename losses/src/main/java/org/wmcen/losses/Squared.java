package org.wmcen.losses;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.Quadratic;
import org.wmcen.term.SmoothRowLoss;
import org.wmcen.term.Tensors;

/**
 * Least squares, scaled as in glmnet. It is its own majorizer.
 *
 * <pre>loss(E) = 1/(2n) sum of e^2</pre>
 */
public record Squared() implements SmoothRowLoss {
  @Override
  public double rho(double residual) {
    return residual * residual / 2;
  }

  @Override
  public double slope(double residual) {
    return residual;
  }

  @Override
  public double curvature(double residual) {
    return 1;
  }

  @Override
  public double prox(double point, double step) {
    return point / (1 + step);
  }

  @Override
  public double rhoConjugate(double slope) {
    return slope * slope / 2;
  }

  @Override
  public Quadratic majorize(INDArray residuals, double smoothing) {
    double weight = 1.0 / residuals.rows();
    return Quadratic.onRows(Tensors.map(residuals, e -> weight));
  }

  /** The standard deviation with divisor n, or 1 for a constant. */
  @Override
  public double scale(double[] response) {
    return scale(response, Arrays.stream(response).map(value -> 1).toArray());
  }

  @Override
  public double scale(double[] response, double[] weights) {
    // Measured from the first value, a constant is exactly 0 whatever the mean's rounding.
    double[] offsets = Arrays.stream(response).map(value -> value - response[0]).toArray();
    double reach = Arrays.stream(offsets).map(Math::abs).max().orElse(0);
    if (reach == 0) {
      return 1;
    }
    double mean = mean(weights, i -> offsets[i]);
    return reach * Math.sqrt(mean(weights, i -> Math.pow((offsets[i] - mean) / reach, 2)));
  }

  private static double mean(double[] weights, IntToDoubleFunction value) {
    return IntStream.range(0, weights.length)
            .mapToDouble(i -> weights[i] * value.applyAsDouble(i))
            .sum()
        / Arrays.stream(weights).sum();
  }

  @Override
  public String describe() {
    return "squared";
  }
}
