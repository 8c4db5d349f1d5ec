package org.wmcen.internal.problem;

import org.wmcen.internal.math.Kernels;
import org.wmcen.term.ClusterState;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.Tensors;

/** F, and its smoothed form, for a whole problem. */
public final class Objective {
  private Objective() {}

  /** F on the responses {@code y}, which are the problem's pulled or original ones. */
  public static double of(
      Problem problem, double[][] y, Setting setting, Iterate iterate, double smoothing) {
    double[][] fitted = problem.fitted(iterate);
    double[][] residuals = Problem.residuals(y, fitted, iterate.intercepts());
    double sum =
        penalty(problem.penalty(), iterate.slopes(), setting.lambdas(), smoothing)
            + clustering(setting, fitted);
    for (LossBlock block : problem.blocks()) {
      sum +=
          smoothing == 0
              ? new LossEvaluator(block).value(residuals)
              : block.loss().term().value(Tensors.ofColumns(block.gather(residuals)), smoothing);
    }
    return sum;
  }

  public static double penalty(
      BoundPenalty penalty, double[][] slopes, double[][] lambdas, double smoothing) {
    L1RidgePenalty separable = penalty.separable();
    if (smoothing > 0 || separable == null) {
      return penalty.term().value(Tensors.ofColumns(slopes), Tensors.ofColumns(lambdas), smoothing)
          + (penalty.box() == null ? 0 : penalty.box().value(slopes));
    }
    double sum = 0;
    for (int s = 0; s < slopes.length; s++) {
      for (int j = 0; j < slopes[s].length; j++) {
        if (slopes[s][j] != 0) {
          sum += separable.at(Math.abs(slopes[s][j]), lambdas[s][j]);
        }
      }
    }
    return sum;
  }

  /** gamma/(2n) |XB (I - AA')|^2. */
  public static double clustering(Setting setting, double[][] fitted) {
    return setting.couples()
        ? setting.gamma() * spread(setting.state(), fitted) / (2 * fitted[0].length)
        : 0;
  }

  public static double spread(ClusterState state, double[][] fitted) {
    double sum = 0;
    for (double[] column : state.deviations(fitted)) {
      sum += Kernels.dot(column, column, column.length);
    }
    return sum;
  }
}
