package org.wmcen.internal.solve.admm;

import java.util.Arrays;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Smoothing;

/**
 * The weights of the augmented Lagrangian.
 *
 * @param rho on the residuals' constraint
 * @param sigma on the slopes' constraint
 */
record Stiffness(double rho, double sigma) {
  private static final double LARGEST_CHANGE = 5;
  private static final double WIDEST_RANGE = 1e8;

  /** About the loss's mean curvature over the responses' spread, and that along one predictor. */
  static Stiffness initial(Problem problem) {
    double spread = Smoothing.unit(problem);
    double rho =
        2
            * problem.robustScale(problem.allResponses())
            / ((double) problem.q() * problem.n() * spread * spread);
    double squaredNorm =
        Arrays.stream(problem.x()).mapToDouble(x -> Kernels.dot(x, x, x.length)).sum()
            / problem.p();
    return new Stiffness(rho, 0.5 * rho * (squaredNorm > 0 ? squaredNorm : 1));
  }

  /**
   * Halfway, in logarithms, to the ratios in which each multiplier and its variable have lately
   * moved, which would balance their shares of the distance left.
   */
  Stiffness towards(double lossRatio, double penaltyRatio, Stiffness initial) {
    return new Stiffness(
        towards(rho, lossRatio, initial.rho), towards(sigma, penaltyRatio, initial.sigma));
  }

  private static double towards(double now, double ratio, double initial) {
    if (Double.isNaN(ratio)) {
      return now;
    }
    double change = Math.max(1 / LARGEST_CHANGE, Math.min(LARGEST_CHANGE, Math.sqrt(ratio / now)));
    return Math.max(initial / WIDEST_RANGE, Math.min(initial * WIDEST_RANGE, now * change));
  }
}
