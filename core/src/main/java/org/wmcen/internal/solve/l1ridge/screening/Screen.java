package org.wmcen.internal.solve.l1ridge.screening;

import java.util.Arrays;

/**
 * Bounds each predictor's correlation with a moving dual, without reading its column. With v the
 * dual at which it was last computed, Cauchy and Schwarz give
 *
 * <pre>abs(x.u) / |x| &lt;= abs(x.v) / |x| + the length of the dual's way from v to u</pre>
 */
final class Screen {
  /** Covers the rounding of a long way. */
  private static final double MARGIN = 1 + 1e-9;

  private final double[] inverseNorms;
  private final double[] position;

  /** Each bound, less the whole way that the dual had come when it was recorded. */
  private final double[] offsets;

  private double way;

  Screen(double[] inverseNorms, int rows) {
    this.inverseNorms = inverseNorms;
    position = new double[rows];
    offsets = new double[inverseNorms.length];
    Arrays.fill(offsets, Double.POSITIVE_INFINITY);
  }

  void moveTo(double[] dual) {
    double squares = 0;
    for (int i = 0; i < position.length; i++) {
      squares += (dual[i] - position[i]) * (dual[i] - position[i]);
      position[i] = dual[i];
    }
    way += Math.sqrt(squares);
  }

  /** Takes note of a correlation's size at the current dual. */
  void record(int predictor, double size) {
    offsets[predictor] = size * inverseNorms[predictor] - way;
  }

  /** Whether a correlation's size is surely below a level at the current dual. */
  boolean isBelow(int predictor, double level) {
    return offsets[predictor] + way * MARGIN < level * inverseNorms[predictor];
  }
}
