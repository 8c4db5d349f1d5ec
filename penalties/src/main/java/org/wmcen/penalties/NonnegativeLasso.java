package org.wmcen.penalties;

import org.wmcen.term.L1RidgePenalty;

/**
 * The lasso with no slope below 0, unpenalised ones included.
 *
 * <pre>penalty(B) = sum of lambda b, or infinity if any b is negative</pre>
 */
public record NonnegativeLasso() implements L1RidgePenalty {
  @Override
  public double at(double size, double lambda) {
    return lambda * size;
  }

  @Override
  public double l1(double size, double lambda) {
    return lambda;
  }

  @Override
  public boolean isOwnMajorizer() {
    return true;
  }

  @Override
  public boolean isNonnegative() {
    return true;
  }

  @Override
  public String describe() {
    return "nonnegative-lasso";
  }
}
