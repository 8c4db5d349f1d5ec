package org.wmcen.internal.solve.route;

import org.jspecify.annotations.Nullable;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;

/**
 * When a solve ends, and who watches it.
 *
 * @param proves whether only a proven gap will do; if not, an estimate of it may end the solve, as
 *     it does for the many fits of tuning, and no trace is kept
 * @param observer hears each step, once the iterate holds it
 */
public record Stopping(
    double tolerance, int maxIterations, boolean proves, @Nullable Observer observer) {
  /**
   * The share of F that rounding may take, and the share of its scale that an exact fit may leave.
   */
  private static final double ROUNDING = 1e-12;

  private static final double EXACT_FIT = 1e-11;

  /** Hears each step, with the smoothing of its surrogate. */
  @FunctionalInterface
  public interface Observer {
    void stepped(Problem problem, Setting setting, Iterate iterate, double smoothing);
  }

  /** The gap that is small enough: tol times the smaller of F and its robust scale, or rounding. */
  public double allowedGap(double objective, double robustScale) {
    return Math.max(
        tolerance * Math.min(objective, robustScale),
        Math.max(ROUNDING * objective, EXACT_FIT * robustScale));
  }

  /** The same rule with nobody watching. */
  public Stopping unobserved() {
    return new Stopping(tolerance, maxIterations, proves, null);
  }
}
