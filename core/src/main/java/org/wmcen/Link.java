package org.wmcen;

/**
 * How a linear predictor h gives a response's mean. A model file names its link, and so predicts
 * without the loss that made it.
 */
public enum Link {
  /** The mean is h. */
  IDENTITY,
  /** The mean is exp(h). */
  LOG,
  /** The mean is the probability 1 / (1 + exp(-h)). */
  LOGIT,
  /** The mean is the probability 1 - exp(-exp(h)). */
  CLOGLOG;

  public double mean(double linear) {
    return switch (this) {
      case IDENTITY -> linear;
      case LOG -> Math.exp(linear);
      case LOGIT -> 1 / (1 + Math.exp(-linear));
      case CLOGLOG -> -Math.expm1(-Math.exp(linear));
    };
  }

  /** The h that gives this mean: infinite at the edge of the means, and NaN beyond. */
  public double linear(double mean) {
    return switch (this) {
      case IDENTITY -> mean;
      case LOG -> Math.log(mean);
      case LOGIT -> Math.log(mean) - Math.log1p(-mean);
      case CLOGLOG -> Math.log(-Math.log1p(-mean));
    };
  }

  /** Whether the mean is the probability of a class. */
  public boolean givesProbability() {
    return this == LOGIT || this == CLOGLOG;
  }
}
