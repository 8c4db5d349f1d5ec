package org.wmcen.losses;

import java.util.Optional;
import org.wmcen.Link;
import org.wmcen.term.LinkLoss;

/**
 * Poisson regression, for counts or other responses that are not negative: half the deviance.
 *
 * <pre>at(y, h) = exp(h) - y - y (h - log y)</pre>
 */
public record Poisson() implements LinkLoss {
  @Override
  public Link link() {
    return Link.LOG;
  }

  @Override
  public Optional<String> objection(double y) {
    return y >= 0 ? Optional.empty() : Optional.of("is negative, which no count is");
  }

  @Override
  public double at(double y, double h) {
    double excess = h - Math.log(y);
    // Near the minimum the plain form cancels, by more than a large count's whole loss.
    return excess < 1
        ? y * (Math.expm1(excess) - excess)
        : Math.exp(h) - (y == 0 ? 0 : y * (1 + excess));
  }

  @Override
  public double slope(double y, double h) {
    return Math.exp(h) - y;
  }

  @Override
  public double curvature(double y, double h) {
    return Math.exp(h);
  }

  /** The tangent of this slope touches where the mean is y + slope. */
  @Override
  public double conjugate(double y, double slope) {
    double mean = y + slope;
    if (mean <= 0) {
      return mean < 0 ? Double.POSITIVE_INFINITY : y == 0 ? 0 : y * (1 - Math.log(y));
    }
    return slope * Math.log(mean) - at(y, Math.log(mean));
  }

  @Override
  public String describe() {
    return "poisson";
  }
}
