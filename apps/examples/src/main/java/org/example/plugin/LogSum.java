package org.example.plugin;

import org.wmcen.InvalidInputException;
import org.wmcen.term.L1RidgePenalty;

/**
 * The log-sum penalty (Candes, Wakin and Boyd 2008), the sum of lambda k log(1 + abs(b)/k) for a
 * knee k. It is concave in abs(b), so its tangent is a lasso that majorizes it, with the weights
 * lambda / (1 + abs(b)/k).
 */
public record LogSum(double knee) implements L1RidgePenalty {
  public LogSum {
    if (!(knee > 0) || Double.isInfinite(knee)) {
      throw new InvalidInputException("knee of log-sum must be positive, but is " + knee);
    }
  }

  @Override
  public double at(double size, double lambda) {
    return lambda * knee * Math.log1p(size / knee);
  }

  @Override
  public double l1(double size, double lambda) {
    return lambda / (1 + size / knee);
  }

  @Override
  public String describe() {
    return "log-sum:knee=" + knee;
  }
}
