package org.wmcen.internal.solve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Objective;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.proof.Breach;
import org.wmcen.internal.proof.Guard;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Route;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Clustering;
import org.wmcen.term.Tensors;

/**
 * The MM loop. It alternates a route, which minimises the terms' surrogates over B, with the
 * clustering term's update. Neither raises F. One engine serves one thread.
 */
public final class Engine {
  private final Function<Problem, Route> routes;
  private Problem problem;
  private Route route;
  private final Guard guard;

  public Engine(Problem problem, Function<Problem, Route> routes) {
    this.routes = routes;
    this.problem = problem;
    route = routes.apply(problem);
    guard = new Guard(problem, route.majorizes());
  }

  /** Refuses terms that are wrong at the start, on which a search could run for hours. */
  public void checkTerms(Setting setting) {
    guard.check(setting, Iterate.zero(problem));
  }

  public String routeName() {
    return route.name();
  }

  /** Minimises over B at the setting's state, changing the iterate in place. */
  public Solution solve(Setting setting, Iterate iterate, Stopping stopping) {
    while (true) {
      Outcome outcome = route.minimise(setting, iterate, stopping);
      Problem confirmed = problem.confirmedAt(iterate);
      if (confirmed == problem) {
        return new Solution(
            setting,
            iterate,
            stopping.proves() ? finished(outcome, setting, iterate, stopping) : outcome);
      }
      problem = confirmed;
      route = routes.apply(problem);
    }
  }

  private Outcome finished(Outcome solved, Setting setting, Iterate iterate, Stopping stopping) {
    Outcome outcome = guarded(solved, setting, iterate);
    return outcome.converged() ? Dust.sweep(problem, setting, iterate, outcome, stopping) : outcome;
  }

  private Outcome guarded(Outcome outcome, Setting setting, Iterate iterate) {
    if (!Double.isFinite(outcome.objective())) {
      return outcome;
    }
    try {
      guard.check(setting, iterate);
      return outcome;
    } catch (Breach breach) {
      return outcome.voided(String.valueOf(breach.getMessage()));
    }
  }

  /** Minimises over B and the state, until an update of the state gains next to nothing. */
  public Solution alternate(
      Setting start, Iterate iterate, Stopping stopping, Clustering clustering) {
    Solution solution = solve(start, iterate, stopping);
    for (int round = 1; start.couples() && solution.outcome().converged(); round++) {
      double[][] fitted = problem.fitted(iterate);
      Setting last = solution.setting();
      Setting next =
          last.withState(
              checked(clustering, clustering.update(Tensors.ofColumns(fitted), last.state())));
      double gain = Objective.clustering(last, fitted) - Objective.clustering(next, fitted);
      Outcome outcome = solution.outcome();
      if (gain
          <= stopping.allowedGap(
              outcome.objective(), problem.robustScale(problem.allResponses()))) {
        break;
      }
      if (round >= stopping.maxIterations()) {
        return new Solution(last, iterate, outcome.unconverged());
      }
      solution =
          new Solution(next, iterate, solve(next, iterate, stopping).outcome().after(outcome));
    }
    return solution;
  }

  /** The term's starts at an iterate, those with the least spread first. */
  public List<ClusterState> starts(Clustering clustering, Iterate iterate, int k, long seed) {
    double[][] fitted = problem.fitted(iterate);
    List<ClusterState> starts = clustering.starts(Tensors.ofColumns(fitted), k, seed);
    if (starts.isEmpty()) {
      throw new InvalidInputException(
          "the clustering term " + clustering.describe() + " offered no start");
    }
    Map<ClusterState, Double> spreads = new LinkedHashMap<>();
    starts.forEach(
        state -> spreads.put(checked(clustering, state), Objective.spread(state, fitted)));
    return spreads.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  private ClusterState checked(Clustering clustering, ClusterState state) {
    if (state.responses() != problem.q()) {
      throw new InvalidInputException(
          "the clustering term "
              + clustering.describe()
              + " covers "
              + state.responses()
              + " responses, but the data have "
              + problem.q());
    }
    return state;
  }
}
