package org.wmcen.penalties;

/**
 * The proximal map of {@link Fused} on one response, by dynamic programming in linear time.
 *
 * <p>The least cost of the first j slopes, as a function of the last, has a derivative that rises
 * and is piecewise linear. A link of weight w clips it to [-w, w]. Going back, each slope is the
 * next one, held between the two points at which that clipping began. Thresholding afterwards would
 * be wrong for uneven lambdas, so each abs(b) adds to a jump at 0 instead. Not thread-safe.
 */
final class FusedChain {
  /** The knots in order, and what passing each adds to the derivative's slope and intercept. */
  private final double[] knots;

  private final double[] slopes;
  private final double[] intercepts;
  private final double[] lowest;
  private final double[] highest;
  private int first;
  private int end;
  private double jump;

  FusedChain(int length) {
    knots = new double[2 * length];
    slopes = new double[2 * length];
    intercepts = new double[2 * length];
    lowest = new double[length];
    highest = new double[length];
  }

  /** Shrinks v in place, for weights of these multiples of the lambdas. */
  void shrink(double[] v, double[] lambdas, double onSizes, double onLinks) {
    int last = v.length - 1;
    // No larger weight changes the result, and its rounding would swamp v.
    double cap = 0;
    for (double cell : v) {
      cap += 2 * Math.abs(cell);
    }
    double link = 0;
    for (int j = 0; j <= last; j++) {
      if (link == 0) {
        first = v.length;
        end = v.length;
        jump = 0;
      }
      double size = Math.min(cap, onSizes * lambdas[j]);
      double before = link;
      link = j == last ? 0 : Math.min(cap, onLinks * Math.min(lambdas[j], lambdas[j + 1]));
      jump += 2 * size;
      lowest[j] = clip(1, -before - size - v[j], -link);
      highest[j] = link == 0 ? lowest[j] : clip(-1, before + size - v[j], link);
    }
    v[last] = lowest[last];
    for (int j = last - 1; j >= 0; j--) {
      v[j] = Math.max(lowest[j], Math.min(highest[j], v[j + 1]));
    }
  }

  /**
   * Walks in from the left (side 1) or the right (side -1), where the derivative is b + outer,
   * until it meets the level. It drops the knots on the way, and puts one there.
   */
  private double clip(int side, double outer, double level) {
    double slope = 1;
    double intercept = outer;
    double passed = side * Double.NEGATIVE_INFINITY;
    while (first < end || jump > 0) {
      int next = side > 0 ? first : end - 1;
      boolean atZero = jump > 0 && (first == end || side * knots[next] >= 0);
      double knot = atZero ? 0 : knots[next];
      if (side * (slope * knot + intercept - level) > 0) {
        break;
      }
      passed = knot;
      if (atZero) {
        intercept += side * jump;
        jump = 0;
      } else {
        slope += side * slopes[next];
        intercept += side * intercepts[next];
        first += side > 0 ? 1 : 0;
        end -= side > 0 ? 0 : 1;
      }
    }
    double root = slope == 0 ? passed : (level - intercept) / slope;
    root = (side > 0 ? Math.max(root, passed) : Math.min(root, passed)) + 0.0;
    int at = side > 0 ? --first : end++;
    knots[at] = root;
    slopes[at] = side * slope;
    intercepts[at] = side * (intercept - level);
    return root;
  }
}
