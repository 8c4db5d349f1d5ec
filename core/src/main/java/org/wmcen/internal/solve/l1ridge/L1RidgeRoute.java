package org.wmcen.internal.solve.l1ridge;

import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Reweighted;
import org.wmcen.internal.solve.route.Route;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.internal.solve.route.Workers;
import org.wmcen.term.L1RidgePenalty;

/**
 * The fast route. It replaces the penalty by its weighted L1 and ridge majorizer, minimises that
 * exactly, and repeats until F stops falling. For a penalty that is its own majorizer, once is all.
 */
public final class L1RidgeRoute implements Route {
  private final Problem problem;
  private final L1RidgePenalty penalty;
  private final L1RidgeSolver solver;

  public L1RidgeRoute(Problem problem, L1RidgePenalty penalty, Workers workers) {
    this.problem = problem;
    this.penalty = penalty;
    solver = new L1RidgeSolver(problem, workers);
  }

  @Override
  public String name() {
    return "fast";
  }

  @Override
  public boolean takesEdges() {
    return true;
  }

  @Override
  public Outcome minimise(Setting setting, Iterate iterate, Stopping stopping) {
    return Reweighted.minimise(
        problem,
        setting,
        iterate,
        stopping,
        () -> solver.minimise(majorizer(setting, iterate), setting, iterate, stopping));
  }

  private L1Ridge majorizer(Setting setting, Iterate iterate) {
    return L1Ridge.majorizing(penalty, iterate.slopes(), setting.lambdas())
        .within(problem.penalty().signs());
  }
}
