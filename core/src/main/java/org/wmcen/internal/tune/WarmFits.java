package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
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
  /**
   * Up to this many cells of Y in all folds, every fit keeps its multipliers, not just the last.
   */
  private static final long FEW_CELLS = 150_000;

  /** The numbers that the folds' solvers may hold between fits, at about 8p + 40n a response. */
  private static final long MOST_BUFFERED = 16_000_000;

  /** A fit with only its nonzero slopes, as wide data has room for no more. */
  private record Kept(
      int[][] predictors, double[][] slopes, double[] intercepts, double[][] dual) {}

  private final Workbench bench;
  private final Supplier<Training> source;
  private final Stopping stopping;
  private final boolean keepsDuals;
  private final boolean keepsEngine;
  private final TreeMap<GridPoint, Kept> kept = new TreeMap<>(GridPoint.SIMPLEST_FIRST);
  private @Nullable Engine engine;
  private double[][] lastDual = {};

  /** What is kept depends on the sizes alone, as it can change a fit within its tolerance. */
  WarmFits(Workbench bench, Supplier<Training> source, int folds, Stopping stopping) {
    this.bench = bench;
    this.source = source;
    this.stopping = stopping;
    long columns = (long) folds * bench.data.responses().size();
    long n = bench.data.rows();
    keepsDuals = columns * n <= FEW_CELLS;
    keepsEngine = columns * (8L * bench.data.predictors().size() + 40 * n) <= MOST_BUFFERED;
  }

  Solution fit(GridPoint point) {
    Training training = source.get();
    Problem problem = training.problem();
    // As in the final fit, whose risks at a small lambda the folds must share.
    GridPoint uncoupled = new GridPoint(point.lambda(), 0, problem.q());
    if (point.gamma() > 0 && problem.coupling().fixed() == null && !kept.containsKey(uncoupled)) {
      fit(uncoupled);
    }
    Engine solver = engine == null ? bench.parallelEngine(training) : engine;
    engine = keepsEngine ? solver : null;
    Iterate iterate = startFor(point, problem);
    Solution solution;
    if (point.gamma() == 0) {
      solution = solver.solve(training.unclustered(point.lambda()), iterate, stopping);
    } else {
      Setting setting =
          new Setting(
              training.lambdas(point.lambda()),
              point.gamma(),
              solver.starts(startFor(uncoupled, problem), point.k(), bench.plan.seed()).get(0));
      solution = solver.alternate(setting, iterate, stopping);
    }
    keep(point, iterate);
    return solution;
  }

  /** Whether there are more rows than predictors, and a slope is 0 at this fitted point. */
  boolean hasSlopesToEnter(GridPoint point) {
    Kept fit = kept.get(point);
    int p = bench.data.predictors().size();
    return fit != null
        && lastDual[0].length > p
        && Arrays.stream(fit.predictors()).anyMatch(used -> used.length < p);
  }

  private void keep(GridPoint point, Iterate iterate) {
    int[][] predictors = new int[iterate.slopes().length][];
    double[][] slopes = new double[predictors.length][];
    for (int s = 0; s < slopes.length; s++) {
      double[] all = iterate.slopes()[s];
      predictors[s] = IntStream.range(0, all.length).filter(j -> all[j] != 0).toArray();
      slopes[s] = Matrices.select(all, predictors[s]);
    }
    lastDual = iterate.dual();
    double[][] dual = keepsDuals ? lastDual : new double[0][];
    kept.put(point, new Kept(predictors, slopes, iterate.intercepts(), dual));
  }

  /** Starts come from above in lambda, as a concave penalty's path must. */
  private Iterate startFor(GridPoint point, Problem problem) {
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
