package org.wmcen.internal.solve;

import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Objective;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Stopping;

/**
 * The slopes that a proof cannot tell from 0. The smallest slopes are set to 0 where that raises F
 * by no more than the gap, and leaves the gap within the tolerance. The lower bound stays, so the
 * new gap is that of the slopes as they then stand.
 */
final class Dust {
  /**
   * Sizes of a slope's part in the fitted values, over its response's spread, tried from the
   * largest down.
   */
  private static final double[] SIZES = {1e-3, 1e-4, 1e-5, 1e-7, 1e-10};

  private static final double ROUNDING = 1e-14;

  private Dust() {}

  /** Changes a converged iterate in place, and returns its outcome. */
  static Outcome sweep(
      Problem problem, Setting setting, Iterate iterate, Outcome outcome, Stopping stopping) {
    double scale = problem.robustScale(problem.allResponses());
    double gap = Double.isNaN(outcome.gap()) ? 0 : outcome.gap();
    double room =
        Math.min(
            gap + ROUNDING * (outcome.objective() + scale),
            stopping.allowedGap(outcome.objective(), scale) - gap);
    int tried = 0;
    for (double size : SIZES) {
      int count = count(problem, iterate, size);
      if (count == 0) {
        break;
      }
      if (count != tried) {
        tried = count;
        Iterate swept =
            new Iterate(Matrices.copy(iterate.slopes()), iterate.intercepts(), iterate.dual());
        clear(problem, swept, size);
        double objective = Objective.of(problem, problem.y(), setting, swept, 0);
        if (objective <= outcome.objective() + Math.max(0, room)) {
          clear(problem, iterate, size);
          return outcome.movedTo(objective);
        }
      }
    }
    return outcome;
  }

  private static int count(Problem problem, Iterate iterate, double size) {
    int count = 0;
    for (int s = 0; s < problem.q(); s++) {
      for (int j = 0; j < problem.p(); j++) {
        count += isBelow(problem, s, j, iterate.slopes()[s][j], size) ? 1 : 0;
      }
    }
    return count;
  }

  private static void clear(Problem problem, Iterate iterate, double size) {
    for (int s = 0; s < problem.q(); s++) {
      for (int j = 0; j < problem.p(); j++) {
        if (isBelow(problem, s, j, iterate.slopes()[s][j], size)) {
          iterate.slopes()[s][j] = 0;
        }
      }
    }
  }

  private static boolean isBelow(Problem problem, int s, int j, double slope, double size) {
    return slope != 0
        && Math.abs(slope)
            < size * problem.spread(s) * Math.sqrt(problem.n()) * problem.inverseNorms()[j];
  }
}
