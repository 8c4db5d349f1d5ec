package org.wmcen.internal.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.wmcen.internal.problem.CouplingForm;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.problem.Smoothing;
import org.wmcen.internal.proof.Breach;
import org.wmcen.internal.proof.CouplingGuard;
import org.wmcen.internal.proof.Guard;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Route;
import org.wmcen.internal.solve.route.Stopping;

/**
 * The MM loop. It alternates a route, which minimises the terms' surrogates over B, with the
 * clustering term's update. Neither raises F. One engine serves one thread.
 */
public final class Engine {
  /** The share of F by which rounding may lift a lower bound above it. */
  private static final double OVERSHOOT = 1e-8;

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
    guard.checkStart(setting);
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
    return outcome.converged() && !route.keepsSlopes()
        ? Dust.sweep(problem, setting, iterate, outcome, stopping)
        : outcome;
  }

  private Outcome guarded(Outcome outcome, Setting setting, Iterate iterate) {
    if (!Double.isFinite(outcome.objective())) {
      return outcome;
    }
    try {
      guard.check(setting, iterate);
      return bracketed(outcome);
    } catch (Breach breach) {
      return outcome.voided(String.valueOf(breach.getMessage()));
    }
  }

  /**
   * Voids a lower bound that lies above the objective by more than rounding, whichever term is to
   * blame.
   */
  Outcome bracketed(Outcome outcome) {
    double size = Math.max(outcome.objective(), problem.robustScale(problem.allResponses()));
    if (!(outcome.gap() < -OVERSHOOT * size)) {
      return outcome.withGap(Math.max(0, outcome.gap()));
    }
    return outcome.voided(
        "the lower bound "
            + (outcome.objective() - outcome.gap())
            + " lies above the objective "
            + outcome.objective()
            + ": a conjugate or proximal map of the loss "
            + problem.loss().own().describe()
            + ", the penalty "
            + problem.penalty().term().describe()
            + " or the coupling disagrees with its value");
  }

  /** Minimises over B and the coupling's state, until a new state gains next to nothing. */
  public Solution alternate(Setting start, Iterate iterate, Stopping stopping) {
    boolean settled =
        start.gamma() == 0
            || problem.coupling().fixed() != null
            || (!start.couples() && problem.coupling().term().takesK());
    if (settled) {
      return solve(start, iterate, stopping);
    }
    CouplingForm edges = problem.coupling().edges();
    return edges != null && route.takesEdges()
        ? solveEdges(start, edges, iterate, stopping)
        : new Alternation(this, start, iterate, stopping).run();
  }

  /** A sum of norms needs no alternation. The state made at its minimum has the clusters. */
  private Solution solveEdges(
      Setting start, CouplingForm edges, Iterate iterate, Stopping stopping) {
    Outcome outcome = solve(start.withForm(edges), iterate, stopping).outcome();
    CouplingForm last = starts(iterate, 1, 0).get(0);
    try {
      if (stopping.proves()) {
        new CouplingGuard(problem).checkEdges(edges, last.state(), problem.fitted(iterate));
      }
    } catch (Breach breach) {
      outcome = outcome.voided(String.valueOf(breach.getMessage()));
    }
    return new Solution(start.withForm(last), iterate, outcome);
  }

  /** The coupling's starts at an iterate, those of least value first. */
  public List<CouplingForm> starts(Iterate iterate, int k, long seed) {
    return problem
        .coupling()
        .starts(
            problem.fitted(iterate),
            k,
            seed,
            Alternation.FIRST_SMOOTHING * Smoothing.unit(problem));
  }

  /** What a solution's gap holds fixed of the coupling, if anything. */
  public Optional<String> heldFixed(Solution solution, long seed) {
    Setting setting = solution.setting();
    if (!setting.couples()
        || Alternation.provesOptimum(problem)
        || new CouplingGuard(problem)
            .neverLeaves(setting.form().state(), problem.fitted(solution.iterate()), seed)) {
      return Optional.empty();
    }
    return Optional.of("clusters-fixed");
  }

  /** The problem as the last solve confirmed it. */
  Problem problem() {
    return problem;
  }
}
