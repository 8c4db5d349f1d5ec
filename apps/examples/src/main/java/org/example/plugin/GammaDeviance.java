package org.example.plugin;

import java.util.Optional;
import org.wmcen.Link;
import org.wmcen.term.LinkLoss;

/**
 * Gamma regression with a log link (McCullagh and Nelder 1989), for positive responses whose spread
 * grows with their mean. The loss is half the mean deviance, y exp(-h) + h - log y - 1.
 */
public record GammaDeviance() implements LinkLoss {
  @Override
  public Link link() {
    return Link.LOG;
  }

  @Override
  public Optional<String> objection(double y) {
    return y > 0 ? Optional.empty() : Optional.of("is not positive");
  }

  @Override
  public double at(double y, double h) {
    double logRatio = Math.log(y) - h;
    return Math.expm1(logRatio) - logRatio;
  }

  @Override
  public double slope(double y, double h) {
    return 1 - curvature(y, h);
  }

  @Override
  public double curvature(double y, double h) {
    return y * Math.exp(-h);
  }

  @Override
  public double conjugate(double y, double slope) {
    return slope < 1
        ? slope * (1 + Math.log(y)) + (1 - slope) * Math.log1p(-slope)
        : slope == 1 ? 1 + Math.log(y) : Double.POSITIVE_INFINITY;
  }

  @Override
  public String describe() {
    return "gamma-deviance";
  }
}
