package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wmcen.Fusion;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.Engine;
import org.wmcen.internal.solve.Solution;

/**
 * The dendrogram of a coupling that is a norm: fits at one lambda along rising gammas, closer
 * together where clusters fuse. Clusters stay whole, even if a later fit splits one.
 */
public final class FusionPath {
  /** The first gamma, relative to the coupling's unit. Each later one is twice the last. */
  private static final double FIRST = 1.0 / 8;

  private static final int MOST_DOUBLINGS = 24;
  private static final int REFINEMENTS = 2;

  private final Workbench bench;
  private final Engine engine;
  private final Solution fit;
  private final int[] roots;
  private final List<Fusion> fusions = new ArrayList<>();

  private FusionPath(Workbench bench, Training whole, Solution fit) {
    this.bench = bench;
    this.fit = fit;
    engine = bench.parallelEngine(whole);
    roots = whole.problem().allResponses();
  }

  /** The fusions in order; empty for any other coupling, and for one that gives no labels. */
  public static List<Fusion> through(Workbench bench, Training whole, Solution fit) {
    Problem problem = whole.problem();
    if (problem.coupling().norm() == null || !bench.clusters() || !fit.outcome().converged()) {
      return List.of();
    }
    // Where nothing is fitted, all that can fuse has.
    int fewest =
        new Engine(problem, bench.serialRoutes())
            .starts(Iterate.zero(problem), 1, 0)
            .get(0)
            .state()
            .clusters()
            .k();
    return new FusionPath(bench, whole, fit)
        .run(FIRST * Grid.gammaUnit(problem), problem.q() - fewest);
  }

  private List<Fusion> run(double first, int mostFusions) {
    double own = fit.setting().gamma();
    // The fit is one of the points, so that the tree agrees with its clusters.
    double gamma = own > 0 ? Math.scalb(own, Math.min(0, Math.getExponent(first / own))) : first;
    Solution last = null;
    for (int step = 0;
        (step < MOST_DOUBLINGS || gamma <= own) && fusions.size() < mostFusions;
        step++) {
      Solution next = gamma == own ? fit : solve(gamma, last == null ? fit : last);
      refine(last == null ? next : last, next, last == null ? 0 : REFINEMENTS);
      last = next;
      gamma *= 2;
    }
    return List.copyOf(fusions);
  }

  private void refine(Solution low, Solution high, int depth) {
    int[] labels =
        high.setting().state().labels().orElseGet(() -> IntStream.range(0, roots.length).toArray());
    for (int s = 0; s < labels.length; s++) {
      for (int t = 0; t < s; t++) {
        if (labels[s] == labels[t] && roots[s] != roots[t]) {
          if (depth > 0) {
            Solution middle =
                solve(Math.sqrt(low.setting().gamma()) * Math.sqrt(high.setting().gamma()), low);
            refine(low, middle, depth - 1);
            refine(middle, high, depth - 1);
            return;
          }
          fusions.add(new Fusion(t, s, high.setting().gamma()));
          int from = roots[s];
          int to = roots[t];
          Arrays.setAll(roots, u -> roots[u] == from ? to : roots[u]);
        }
      }
    }
  }

  private Solution solve(double gamma, Solution near) {
    Iterate iterate = near.iterate().copy();
    Setting start =
        new Setting(fit.setting().lambdas(), gamma, engine.starts(iterate, 1, 0).get(0));
    return engine.alternate(start, iterate, bench.searchStop());
  }
}
