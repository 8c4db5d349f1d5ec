package org.wmcen.term;

import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A function of the p-by-q slopes B, given a p-by-q matrix of lambdas. That matrix carries penalty
 * factors, a lambda per response and adaptive weights alike; an entry of 0 means unpenalised. No
 * method may change its arguments.
 */
public interface Penalty extends Term {
  /** The penalty with its kinks rounded off over about {@code smoothing}; exact at 0. */
  double value(INDArray slopes, INDArray lambdas, double smoothing);

  /**
   * Weights W, p by q, for which (1/2) sum of w b^2, up to a constant, touches the smoothed value
   * at these slopes and lies above it.
   */
  INDArray majorize(INDArray slopes, INDArray lambdas, double smoothing);

  /** Whether {@link #majorize} may be called, as the {@code mm} route does. */
  default boolean hasMajorizer() {
    return true;
  }

  /** The penalty to use on one training set. It must keep this penalty's capabilities. */
  default Penalty bind(TrainingSet data) {
    return this;
  }

  /**
   * This penalty over the user's groups of predictors, if there are any; called after {@link
   * #bind}. A penalty that has no use for them returns itself.
   *
   * @param groups each group's rows of B; every predictor is in exactly one
   */
  default Penalty grouped(int[][] groups) {
    return this;
  }

  /** The sum of the two penalties, which share one lambda. */
  default Penalty plus(Penalty other) {
    return PenaltySum.of(this, other);
  }

  /** This penalty at a positive multiple of the lambdas, as a part of a sum. */
  default Penalty times(double multiplier) {
    return PenaltySum.scaled(this, multiplier);
  }
}
