package org.wmcen.internal.problem;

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
    double sum = penalty.box() == null ? 0 : penalty.box().value(slopes);
    if (smoothing > 0 || separable == null) {
      return penalty.term().value(Tensors.ofColumns(slopes), Tensors.ofColumns(lambdas), smoothing)
          + sum;
    }
    for (int s = 0; s < slopes.length; s++) {
      for (int j = 0; j < slopes[s].length; j++) {
        if (slopes[s][j] != 0) {
          sum += separable.at(Math.abs(slopes[s][j]), lambdas[s][j]);
        }
      }
    }
    return sum;
  }

  /** The coupling's quadratic, as a route sees it: gamma/2 times the mean over rows of f C f'. */
  public static double clustering(Setting setting, double[][] fitted) {
    return setting.couples() ? setting.gamma() * setting.form().spread(fitted) / 2 : 0;
  }

  /** {@link #of} with the coupling's own value in place of its quadratic. */
  public static double exact(
      Problem problem, double[][] y, Setting setting, Iterate iterate, double smoothing) {
    double sum = of(problem, y, setting, iterate, smoothing);
    if (!setting.couples() || problem.coupling().fixed() != null) {
      return sum;
    }
    double[][] fitted = problem.fitted(iterate);
    BoundCoupling coupling = problem.coupling();
    double value = coupling.term().value(coupling.view(fitted), setting.form().state(), 0);
    return sum + setting.gamma() * (value - setting.form().spread(fitted)) / 2;
  }
}
