package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.Engine;
import org.wmcen.internal.solve.Solution;
import org.wmcen.internal.solve.route.Stopping;

/**
 * Fits one training set at grid points. Each fit starts from the nearest earlier one, and a coupled
 * fit takes its first state from a fit at gamma = 0. For one thread.
 */
final class WarmFits {
  /** Up to this many cells of Y, every fit keeps its multipliers; beyond, only the last does. */
  private static final long FEW_CELLS = 30_000;

  /** Beyond this many cells of Y, a solver's buffers are too large to keep for every fold. */
  private static final long MANY_CELLS = 150_000;

  /** A fit with only its nonzero slopes, as wide data has room for no more. */
  private record Kept(
      int[][] predictors, double[][] slopes, double[] intercepts, double[][] dual) {}

  private final Workbench bench;
  private final Training training;
  private final Problem problem;
  private final Stopping stopping;
  private final long cells;
  private final TreeMap<GridPoint, Kept> kept = new TreeMap<>(GridPoint.SIMPLEST_FIRST);
  private @Nullable Engine engine;
  private double[][] lastDual;

  WarmFits(Workbench bench, Training training, Stopping stopping) {
    this.stopping = stopping;
    this.bench = bench;
    this.training = training;
    problem = training.problem();
    cells = (long) problem.n() * problem.q();
    lastDual = new double[problem.q()][problem.n()];
  }

  Solution fit(GridPoint point) {
    // As in the final fit, whose risks at a small lambda the folds must share.
    GridPoint uncoupled = new GridPoint(point.lambda(), 0, problem.q());
    if (point.gamma() > 0 && !kept.containsKey(uncoupled)) {
      fit(uncoupled);
    }
    Engine solver = engine == null ? bench.parallelEngine(training) : engine;
    engine = cells <= MANY_CELLS ? solver : null;
    Iterate iterate = startFor(point);
    Solution solution;
    if (point.gamma() == 0) {
      solution = solver.solve(training.unclustered(point.lambda()), iterate, stopping);
    } else {
      Iterate source = startFor(new GridPoint(point.lambda(), 0, problem.q()));
      Setting setting =
          new Setting(
              training.lambdas(point.lambda()),
              point.gamma(),
              solver.starts(source, point.k(), bench.plan.seed()).get(0));
      solution = solver.alternate(setting, iterate, stopping);
    }
    keep(point, iterate);
    return solution;
  }

  /** Whether there are more rows than predictors, and a slope is 0 at this fitted point. */
  boolean hasSlopesToEnter(GridPoint point) {
    Kept fit = kept.get(point);
    return problem.n() > problem.p()
        && fit != null
        && Arrays.stream(fit.predictors()).anyMatch(used -> used.length < problem.p());
  }

  private void keep(GridPoint point, Iterate iterate) {
    int[][] predictors = new int[problem.q()][];
    double[][] slopes = new double[problem.q()][];
    for (int s = 0; s < slopes.length; s++) {
      double[] all = iterate.slopes()[s];
      predictors[s] = IntStream.range(0, all.length).filter(j -> all[j] != 0).toArray();
      slopes[s] = Matrices.select(all, predictors[s]);
    }
    lastDual = iterate.dual();
    double[][] dual = cells <= FEW_CELLS ? lastDual : new double[0][];
    kept.put(point, new Kept(predictors, slopes, iterate.intercepts(), dual));
  }

  /** Starts come from above in lambda, as a concave penalty's path must. */
  private Iterate startFor(GridPoint point) {
    Kept nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (Map.Entry<GridPoint, Kept> entry : kept.entrySet()) {
      GridPoint other = entry.getKey();
      if (other.lambda() >= point.lambda()
          && (point.gamma() > 0 || other.gamma() == 0)
          && other.distanceTo(point) <= least) {
        least = other.distanceTo(point);
        nearest = entry.getValue();
      }
    }
    if (nearest == null) {
      return Iterate.zero(problem);
    }
    double[][] slopes = new double[problem.q()][problem.p()];
    for (int s = 0; s < slopes.length; s++) {
      for (int i = 0; i < nearest.slopes()[s].length; i++) {
        slopes[s][nearest.predictors()[s][i]] = nearest.slopes()[s][i];
      }
    }
    return new Iterate(
        slopes,
        nearest.intercepts().clone(),
        Matrices.copy(nearest.dual().length > 0 ? nearest.dual() : lastDual));
  }
}
