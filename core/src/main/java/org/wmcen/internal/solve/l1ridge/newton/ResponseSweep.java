package org.wmcen.internal.solve.l1ridge.newton;

import java.util.SplittableRandom;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;

/**
 * One response's share of {@link Sweeps}. With N = U - C, a sweep of coordinate descent lowers
 *
 * <pre>penalty(b) - (2N - N_last).move + (curvature / 2) |move|^2</pre>
 *
 * <p>where move is the change in the fitted values.
 */
final class ResponseSweep {
  private static final int FEWEST_ENTRIES = 16;

  /** A zero slope joins the sweeps once its correlation is this share of its L1 weight. */
  private static final double NEAR = 0.9;

  /** A slope is taken to have this many sweeps' moves still before it. */
  private static final double MOVES_LEFT = 5;

  /** N. Callers only read it. */
  final double[] net;

  private final Problem problem;
  private final ResponseStep step;
  private final WorkingSet set;
  private final int n;
  private final double[] lastNet;
  private final double[] push;
  private final SplittableRandom random = new SplittableRandom(0);

  ResponseSweep(Problem problem, ResponseStep step) {
    this.problem = problem;
    this.step = step;
    set = step.set;
    n = problem.n();
    net = new double[n];
    lastNet = new double[n];
    push = new double[n];
    readNet();
    readNet();
  }

  /** Takes note of new multipliers. */
  void readNet() {
    System.arraycopy(net, 0, lastNet, 0, n);
    System.arraycopy(step.gradient, 0, net, 0, n);
    Kernels.axpy(-1, step.coupling, net, n);
  }

  /** Renews the working set, and returns whether every predictor was looked at. */
  boolean price() {
    set.pricing.price(net, set.slopes, set.l1, NEAR, Math.max(FEWEST_ENTRIES, set.size));
    set.renew();
    return set.pricing.sawAll();
  }

  /** Renews the working set, given every predictor's correlation with N. */
  void priceAll(double[] correlations) {
    set.pricing.priceAll(
        net, correlations, set.slopes, set.l1, NEAR, Math.max(FEWEST_ENTRIES, set.size));
    set.renew();
  }

  void sweep(double curvature, Iterate iterate) {
    for (int i = 0; i < n; i++) {
      push[i] = 2 * net[i] - lastNet[i];
    }
    for (int k = 0; k < set.size; k++) {
      // In a fixed order, correlated predictors make the sweeps slow, or make them diverge.
      set.swap(k, k + random.nextInt(set.size - k));
      minimiseOver(set.predictors[k], set.columns[k], curvature);
    }
    double shift = problem.solvesIntercept() ? sum(push) / n / curvature : 0;
    iterate.intercepts()[step.response] += shift;
    follow(1 / curvature, shift);
  }

  private void minimiseOver(int j, double[] column, double curvature) {
    double own = curvature / problem.inverseNorms()[j] / problem.inverseNorms()[j];
    double force = own * set.slopes[j] + Kernels.dot(column, push, n);
    double excess = Math.abs(set.signs.clip(j, force)) - set.l1[j];
    double slope = excess > 0 ? Math.copySign(excess, force) / (own + set.ridge[j]) : 0;
    if (slope != set.slopes[j]) {
      Kernels.axpy(curvature * (set.slopes[j] - slope), column, push, n);
      set.slopes[j] = slope;
    }
  }

  /** What the sweep took off the push tells how far the fitted values have moved. */
  private void follow(double compliance, double shift) {
    for (int i = 0; i < n; i++) {
      double move = compliance * (2 * net[i] - lastNet[i] - push[i]);
      step.fitted[i] += move;
      step.residual[i] -= move + shift;
    }
  }

  /** Each slope's distance from stationarity times how far it may yet move, summed. */
  double imbalance(double curvature) {
    double[] correlations = new double[set.size];
    Kernels.dots(set.columns, set.size, net, correlations, n);
    double total =
        problem.solvesIntercept() ? Math.abs(sum(net)) * problem.spread(step.response) : 0;
    for (int k = 0; k < set.size; k++) {
      int j = set.predictors[k];
      double slope = set.slopes[j];
      double force = correlations[k] - set.ridge[j] * slope;
      double off =
          slope == 0
              ? Math.max(0, Math.abs(set.signs.clip(j, force)) - set.l1[j])
              : Math.abs(force - Math.copySign(set.l1[j], slope));
      double scaled = off * problem.inverseNorms()[j];
      total += off * Math.abs(slope) + MOVES_LEFT * scaled * scaled / curvature;
    }
    return total;
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
