package org.wmcen.internal.solve;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.wmcen.internal.problem.BoundCoupling;
import org.wmcen.internal.problem.CouplingForm;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Objective;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.route.Route;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.internal.solve.route.Workers;
import org.wmcen.term.CouplingState;

/**
 * Looks for the best clustering state. Plain alternation locks in its start, as each response is
 * pulled towards its own centroid. So this alternates from several starts, taken at gamma = 0, and
 * then refits at neighbouring states for as long as one is better.
 */
public final class ClusterSearch {
  private static final int MOST_STARTS = 6;
  private static final int MOST_NEIGHBOURS = 24;
  private static final int MOST_REFITS = 96;
  private static final int FEWEST_REFITS = 10;

  /** Refits times npq stay below this. */
  private static final double MOST_WORK = 1e8;

  /** A fixed batch, so that the result does not depend on the number of threads. */
  private static final int BATCH = 4;

  private final Problem problem;
  private final Function<Problem, Route> routes;

  private final Stopping stopping;
  private final Workers workers;
  private final Set<CouplingState> tried = new HashSet<>();

  public ClusterSearch(
      Problem problem, Function<Problem, Route> routes, Stopping stopping, Workers workers) {

    this.problem = problem;
    this.routes = routes;

    this.stopping = stopping;
    this.workers = workers;
  }

  /** The best solution found from the fit at gamma = 0. */
  public Solution run(double[][] lambdas, double gamma, int k, Iterate unclustered, long seed) {
    List<CouplingForm> starts =
        new Engine(problem, routes)
            .starts(unclustered, k, seed).stream().limit(MOST_STARTS).toList();
    Solution best = refit(new Setting(lambdas, gamma, starts.get(0)), unclustered, starts);
    BoundCoupling coupling = problem.coupling();
    double affordable = MOST_WORK / problem.n() / problem.p() / problem.q();
    double mostRefits = Math.max(FEWEST_REFITS, Math.min(MOST_REFITS, affordable));
    boolean improved = true;
    while (improved) {
      improved = false;
      CouplingState state = best.setting().form().state();
      tried.add(state);
      List<CouplingForm> near =
          coupling.term().neighbours(coupling.view(problem.fitted(best.iterate())), state).stream()
              .limit(MOST_NEIGHBOURS)
              .filter(other -> !tried.contains(other))
              .map(coupling::form)
              .toList();
      for (int from = 0;
          from < near.size() && !improved && tried.size() < mostRefits;
          from += BATCH) {
        Solution candidate =
            refit(
                best.setting(),
                best.iterate(),
                near.subList(from, Math.min(near.size(), from + BATCH)));
        improved =
            !candidate.setting().state().equals(best.setting().state())
                && compare(candidate, best) < 0;
        best = improved ? candidate : best;
      }
    }
    return best;
  }

  private Solution refit(Setting setting, Iterate from, List<CouplingForm> forms) {
    forms.forEach(form -> tried.add(form.state()));
    return workers
        .map(
            forms,
            form ->
                new Engine(problem, routes)
                    .alternate(setting.withForm(form), from.copy(), stopping))
        .stream()
        .min(this::compare)
        .orElseThrow();
  }

  /**
   * Compares F on one set of responses, as each solve may have pulled outliers in by its own
   * amount.
   */
  private int compare(Solution first, Solution second) {
    double[][] y =
        problem.confirmedAt(first.iterate()) == problem ? problem.y() : problem.originalY();
    return Double.compare(
        Objective.exact(problem, y, first.setting(), first.iterate(), 0),
        Objective.exact(problem, y, second.setting(), second.iterate(), 0));
  }
}
