package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.BoundLoss;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.LossEvaluator;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.Solution;
import org.wmcen.internal.solve.l1ridge.L1RidgeSolver;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.internal.solve.route.Workers;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.Tensors;

/**
 * The smallest lambda at which every penalised slope is 0, and the fit there.
 *
 * <p>With U the loss's gradient at that fit, it is the penalty's dual norm of X'U. Where residuals
 * tie, U is not unique and that overstates it. Dinkelbach's iteration then finds the true value,
 * the supremum over B of (loss at the fit - loss(B)) / penalty(B; 1).
 *
 * @param start the fit with only the unpenalised slopes
 */
record LargestLambda(double lambda, Solution start) {
  private static final Stopping EXACT = new Stopping(1e-10, 10_000, true, null);
  private static final double NEVER_ENTERS = 1e150;

  /** As in glmnet, a penalty that is nearly all ridge starts where one with this much L1 would. */
  static final double LEAST_L1 = 1e-3;

  /** Ties in up to this share of the pairs of rows overstate lambda too little to shift a grid. */
  private static final double FEW_TIES = 1e-3;

  static LargestLambda of(Training training) {
    return of(training, 0);
  }

  /** At or just above the smallest such lambda, which spares Dinkelbach's solves on long data. */
  static double forGrid(Training training) {
    return of(training, FEW_TIES).lambda();
  }

  private static LargestLambda of(Training training, double ignoredTies) {
    Problem problem = training.problem();
    double[][] weights = training.lambdas(1);
    L1RidgeSolver solver = new L1RidgeSolver(problem, Workers.SERIAL);
    Setting setting = training.unclustered(1);
    Iterate start = Iterate.zero(problem);
    Outcome outcome = solver.minimise(lasso(problem, weights, NEVER_ENTERS), setting, start, EXACT);
    double[][] correlations = new double[problem.q()][problem.p()];
    for (int s = 0; s < problem.q(); s++) {
      Kernels.dots(problem.x(), problem.p(), start.dual()[s], correlations[s], problem.n());
    }
    double largest = 0;
    ProximalPenalty proximal = problem.penalty().proximal();
    L1RidgePenalty separable = problem.penalty().separable();
    if (proximal != null && separable == null) {
      largest = proximal.dualNorm(Tensors.ofColumns(correlations), Tensors.ofColumns(weights));
    }
    if (proximal == null && separable == null && problem.penalty().splits()) {
      largest = ProximalGauge.of(training, start);
    }
    if (largest == 0) {
      largest = ofLasso(problem, solver, setting, start, correlations, ignoredTies);
      if (separable != null) {
        largest /= Math.max(LEAST_L1, separable.l1(0, 1));
      }
    }
    return new LargestLambda(largest > 0 ? largest : 1, new Solution(setting, start, outcome));
  }

  private static double ofLasso(
      Problem problem,
      L1RidgeSolver solver,
      Setting setting,
      Iterate start,
      double[][] correlations,
      double ignoredTies) {
    L1Ridge unit = lasso(problem, setting.lambdas(), 1);
    double[] bounds =
        IntStream.range(0, problem.q())
            .mapToDouble(s -> unit.dualNorm(new int[] {s}, correlations))
            .toArray();
    double largest = 0;
    for (int s :
        IntStream.range(0, problem.q())
            .boxed()
            .sorted(Comparator.comparingDouble(s -> -bounds[s]))
            .toList()) {
      if (bounds[s] > largest) {
        largest =
            Math.max(
                largest,
                mayTie(problem, unit, s, ignoredTies)
                    ? dinkelbach(problem, solver, setting, start, s, bounds[s])
                    : bounds[s]);
      }
    }
    return largest;
  }

  private static boolean mayTie(Problem problem, L1Ridge unit, int s, double ignoredTies) {
    BoundLoss loss = problem.blockOf(s).loss();
    if (loss.ranks() == null) {
      return loss.cells() != null && loss.smoothCells() == null;
    }
    double[] sorted = problem.blockOf(s).gather(problem.y())[0].clone();
    Arrays.sort(sorted);
    double tiedPairs = 0;
    for (int i = 1, run = 0; i < sorted.length; i++) {
      run = sorted[i] == sorted[i - 1] ? run + 1 : 0;
      tiedPairs += run;
    }
    return IntStream.range(0, problem.p()).anyMatch(j -> unit.isWeightless(s, j))
        || tiedPairs > ignoredTies * sorted.length * (sorted.length - 1) / 2;
  }

  private static double dinkelbach(
      Problem problem, L1RidgeSolver solver, Setting setting, Iterate start, int s, double bound) {
    LossEvaluator loss = new LossEvaluator(problem.blockOf(s));
    double atStart =
        loss.value(Problem.residuals(problem.y(), problem.fitted(start), start.intercepts()));
    L1Ridge unit = lasso(problem, setting.lambdas(), 1);
    Iterate iterate = start.copy();
    double found = 0;
    for (double lambda = 0.95 * bound;
        lambda > 1e-3 * bound;
        lambda = found > 0 ? found : lambda / 2) {
      solver.minimise(
          new int[] {s}, lasso(problem, setting.lambdas(), lambda), setting, iterate, EXACT);
      double gain =
          atStart
              - loss.value(
                  Problem.residuals(problem.y(), problem.fitted(iterate), iterate.intercepts()));
      double size = unit.value(s, iterate.slopes()[s]);
      if (size > 0 && gain - lambda * size > 1e-10 * atStart) {
        found = gain / size;
      } else if (found > 0) {
        break;
      }
    }
    return found;
  }

  private static L1Ridge lasso(Problem problem, double[][] weights, double lambda) {
    double[][] l1 = new double[weights.length][weights[0].length];
    for (int s = 0; s < l1.length; s++) {
      Kernels.axpy(lambda, weights[s], l1[s], l1[s].length);
    }
    return new L1Ridge(
        l1, new double[weights.length][weights[0].length], problem.penalty().signs());
  }
}
