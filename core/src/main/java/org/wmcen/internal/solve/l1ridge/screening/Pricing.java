package org.wmcen.internal.solve.l1ridge.screening;

import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Signs;

/**
 * Finds the zero slopes of one response that want to move: those whose correlation with the dual
 * exceeds their L1 weight, in a direction that their signs allow. Between full scans it looks only
 * at those that came close, and a full scan passes over those that a {@link Screen} shows to be
 * far.
 */
public final class Pricing {
  private static final double CLOSE = 0.7;

  private final double[][] x;
  private final int[] watched;
  private final double[][] watchedColumns;
  private final double[] correlations;
  private final Screen screen;
  private int watchedCount;
  private boolean sawAll;
  private Signs signs = Signs.ANY;

  /** The worst violators, worst first, and the direction in which each wants to move. */
  public final int[] violators;

  public final double[] directions;
  public int violatorCount;
  public final double[] excesses;
  private final double[] inverseNorms;

  public Pricing(double[][] x, double[] inverseNorms) {
    this.x = x;
    this.inverseNorms = inverseNorms;
    int p = x.length;
    watched = new int[p];
    watchedColumns = new double[p][];
    correlations = new double[p];
    screen = new Screen(inverseNorms, x[0].length);
    int most = Math.min(p, 16 + x[0].length / 2);
    violators = new int[most];
    directions = new double[most];
    excesses = new double[most];
  }

  public void keep(Signs wanted) {
    signs = wanted;
  }

  public void watchAll() {
    watchedCount = x.length;
    for (int j = 0; j < watchedCount; j++) {
      watched[j] = j;
    }
  }

  /** Lists up to {@code wanted} violators. */
  public void price(double[] dual, double[] slopes, double[] l1, int wanted) {
    price(dual, slopes, l1, 1 + 1e-12, wanted);
  }

  /** Counts as a violator each correlation above this share of its weight, which is near 1. */
  public void price(double[] dual, double[] slopes, double[] l1, double share, int wanted) {
    sawAll = watchedCount == x.length;
    int moving = frontMoving(slopes);
    if (sawAll) {
      dropFar(dual, l1, moving);
    }
    for (int k = moving; k < watchedCount; k++) {
      watchedColumns[k - moving] = x[watched[k]];
    }
    Kernels.dots(watchedColumns, watchedCount - moving, dual, correlations, dual.length);
    list(moving, l1, share, wanted);
  }

  /** Prices every predictor from its correlation with the dual, which the caller has computed. */
  public void priceAll(
      double[] dual, double[] known, double[] slopes, double[] l1, double share, int wanted) {
    watchAll();
    sawAll = true;
    screen.moveTo(dual);
    int moving = frontMoving(slopes);
    for (int k = moving; k < watchedCount; k++) {
      correlations[k - moving] = known[watched[k]];
    }
    list(moving, l1, share, wanted);
  }

  /** The slopes that are not 0 go to the front, where they stay watched and cost nothing. */
  private int frontMoving(double[] slopes) {
    int moving = 0;
    for (int k = 0; k < watchedCount; k++) {
      int j = watched[k];
      if (slopes[j] != 0) {
        watched[k] = watched[moving];
        watched[moving++] = j;
      }
    }
    return moving;
  }

  private void list(int moving, double[] l1, double share, int wanted) {
    int most = Math.min(wanted, violators.length);
    violatorCount = 0;
    int kept = moving;
    for (int k = moving; k < watchedCount; k++) {
      int j = watched[k];
      double correlation = correlations[k - moving];
      if (sawAll) {
        screen.record(j, Math.abs(correlation));
      }
      double size = Math.abs(signs.clip(j, correlation));
      if (size >= CLOSE * l1[j]) {
        watched[kept++] = j;
        if (size > l1[j] * share) {
          offer(j, (size - l1[j]) * inverseNorms[j], Math.signum(correlation), most);
        }
      }
    }
    watchedCount = kept;
  }

  private void dropFar(double[] dual, double[] l1, int first) {
    screen.moveTo(dual);
    int kept = first;
    for (int k = first; k < watchedCount; k++) {
      int j = watched[k];
      watched[kept] = j;
      kept += screen.isBelow(j, CLOSE * l1[j]) ? 0 : 1;
    }
    watchedCount = kept;
  }

  /** How many predictors the next pricing looks at, at most. */
  public int watchedCount() {
    return watchedCount;
  }

  /** Whether the last pricing looked at every predictor. */
  public boolean sawAll() {
    return sawAll;
  }

  /** The largest excess of a correlation over its weight, per unit length of the column. */
  public double worstExcess() {
    return violatorCount == 0 ? 0 : excesses[0];
  }

  private void offer(int predictor, double excess, double direction, int most) {
    if (violatorCount == most && excess <= excesses[most - 1]) {
      return;
    }
    violatorCount = Math.min(most, violatorCount + 1);
    int at = violatorCount - 1;
    for (; at > 0 && excess > excesses[at - 1]; at--) {
      excesses[at] = excesses[at - 1];
      violators[at] = violators[at - 1];
      directions[at] = directions[at - 1];
    }
    excesses[at] = excess;
    violators[at] = predictor;
    directions[at] = direction;
  }
}
