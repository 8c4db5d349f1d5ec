package org.wmcen.term;

import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A sum over slopes of P(abs(b); lambda), majorized at each size by l1 * abs(b) + ridge * b^2 / 2
 * plus a constant. This gives exact zeros on the fastest route.
 *
 * <p>The default smoothed value is P(sqrt(b^2 + smoothing^2)) - P(smoothing).
 */
public interface L1RidgePenalty extends Penalty {
  /** P at a slope of this absolute size. */
  double at(double size, double lambda);

  /** The majorizer's weight on abs(b), at a slope of this absolute size. */
  double l1(double size, double lambda);

  /** The majorizer's weight on b^2 / 2, at a slope of this absolute size. */
  default double ridge(double size, double lambda) {
    return 0;
  }

  /** Whether the weights do not depend on the size, so that one surrogate is the whole problem. */
  default boolean isOwnMajorizer() {
    return false;
  }

  /** Whether the penalty is infinite at any slope below 0, also where lambda is 0. */
  default boolean isNonnegative() {
    return false;
  }

  @Override
  default boolean hasMajorizer() {
    return !isNonnegative();
  }

  @Override
  default double value(INDArray slopes, INDArray lambdas, double smoothing) {
    return Tensors.sum(
        slopes,
        lambdas,
        (b, lambda) ->
            b < 0 && isNonnegative()
                ? Double.POSITIVE_INFINITY
                : at(Math.hypot(b, smoothing), lambda) - at(smoothing, lambda));
  }

  @Override
  default INDArray majorize(INDArray slopes, INDArray lambdas, double smoothing) {
    return Tensors.map(
        slopes,
        lambdas,
        (b, lambda) -> {
          double size = Math.hypot(b, smoothing);
          return l1(size, lambda) / size + ridge(size, lambda);
        });
  }
}
