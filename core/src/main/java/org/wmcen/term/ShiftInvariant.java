package org.wmcen.term;

import org.wmcen.internal.math.Weights;

/** A loss that ignores a shift of any response, and so must name its own intercept. */
public interface ShiftInvariant extends Loss {
  /** The intercept for one response's residuals: their median by default. */
  default double location(double[] residuals) {
    return Robust.median(residuals);
  }

  /**
   * The intercept where rows have unequal weights. By default it is the weighted median, or, if
   * {@link #location(double[])} is another, that of the residuals resampled by their weights.
   */
  default double location(double[] residuals, double[] weights) {
    return location(residuals) == Robust.median(residuals)
        ? Robust.median(residuals, weights)
        : location(Weights.resample(residuals, weights));
  }
}
