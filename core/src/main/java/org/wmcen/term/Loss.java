package org.wmcen.term;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.internal.math.Weights;

/**
 * A function of the n-by-q residuals E, averaged so that it does not grow with n.
 *
 * <p>A loss never sees a missing cell: where a response has some, the engine binds and calls the
 * loss on that response's observed rows alone. The engine solves for an unpenalised intercept
 * unless the loss is {@link ShiftInvariant}. No method may change its arguments.
 */
public interface Loss extends Term {
  /**
   * The loss with its kinks rounded off over a width of about {@code smoothing}; the exact loss at
   * 0. A loss without kinks ignores the smoothing.
   */
  double value(INDArray residuals, double smoothing);

  /** A quadratic that, up to a constant, touches the smoothed value here and lies above it. */
  Quadratic majorize(INDArray residuals, double smoothing);

  /** The loss to use on one training set. It must keep this loss's capabilities. */
  default Loss bind(TrainingSet data) {
    return this;
  }

  /**
   * Whether the loss is a sum over responses. Such a loss is bound and called one response at a
   * time, and only such a loss allows missing responses.
   */
  default boolean separatesByResponse() {
    return false;
  }

  /** The positive scale that a response is divided by: {@link Robust#scale} by default. */
  default double scale(double[] response) {
    return Robust.scale(response);
  }

  /**
   * The scale where rows have unequal weights. By default it is the weighted {@link Robust#scale},
   * or, if {@link #scale(double[])} is another, that of the response resampled by its weights.
   */
  default double scale(double[] response, double[] weights) {
    return scale(response) == Robust.scale(response)
        ? Robust.scale(response, weights)
        : scale(Weights.resample(response, weights));
  }
}
