package org.example.plugin;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.term.Loss;
import org.wmcen.term.Quadratic;
import org.wmcen.term.Tensors;

/**
 * The Cauchy loss (Holland and Welsch 1977), (1/n) sum of (c^2/2) log(1 + (e/c)^2) for a width c.
 * It is concave in e^2, so its tangent in e^2 is a majorizer, with the row weights 1 / (n (1 +
 * (e/c)^2)).
 */
public record Cauchy(double width) implements Loss {
  public Cauchy {
    if (!(width > 0) || Double.isInfinite(width)) {
      throw new InvalidInputException("width of cauchy must be positive, but is " + width);
    }
  }

  @Override
  public double value(INDArray residuals, double smoothing) {
    double sum = Tensors.sum(residuals, e -> Math.log1p(e * e / (width * width)));
    return width * width / 2 * sum / residuals.rows();
  }

  @Override
  public Quadratic majorize(INDArray residuals, double smoothing) {
    int n = residuals.rows();
    return Quadratic.onRows(Tensors.map(residuals, e -> 1 / (n * (1 + e * e / (width * width)))));
  }

  @Override
  public boolean separatesByResponse() {
    return true;
  }

  @Override
  public String describe() {
    return "cauchy:width=" + width;
  }
}
