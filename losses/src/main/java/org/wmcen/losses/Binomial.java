package org.wmcen.losses;

import java.util.Optional;
import org.wmcen.Link;
import org.wmcen.term.LinkLoss;

/**
 * Logistic regression, for responses of 0 and 1, or proportions between them.
 *
 * <pre>at(y, h) = log(1 + exp(h)) - y h</pre>
 */
public record Binomial() implements LinkLoss {
  @Override
  public Link link() {
    return Link.LOGIT;
  }

  @Override
  public Optional<String> objection(double y) {
    return y >= 0 && y <= 1 ? Optional.empty() : Optional.of("is not from 0 to 1");
  }

  @Override
  public double at(double y, double h) {
    return Math.log1p(Math.exp(-Math.abs(h))) + (h > 0 ? 1 - y : -y) * h;
  }

  @Override
  public double slope(double y, double h) {
    return h > 0 ? 1 - y - link().mean(-h) : link().mean(h) - y;
  }

  @Override
  public double curvature(double y, double h) {
    double smaller = link().mean(-Math.abs(h));
    return smaller * (1 - smaller);
  }

  /** Minus the entropy of the probability y + slope. */
  @Override
  public double conjugate(double y, double slope) {
    return timesLog(y + slope) + timesLog(1 - y - slope);
  }

  private static double timesLog(double p) {
    return p > 0 ? p * Math.log(p) : p == 0 ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public String describe() {
    return "binomial";
  }
}
