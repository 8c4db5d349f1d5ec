package org.wmcen.internal.solve.l1ridge;

import java.util.stream.DoubleStream;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.Objective;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.route.Outcome;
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
  public Outcome minimise(Setting setting, Iterate iterate, Stopping stopping) {
    Outcome outcome = solver.minimise(majorizer(setting, iterate), setting, iterate, stopping);
    if (penalty.isOwnMajorizer()) {
      return outcome;
    }
    double robustScale = problem.robustScale(problem.allResponses());
    double value = Objective.of(problem, problem.y(), setting, iterate, 0);
    DoubleStream.Builder trace = DoubleStream.builder().add(value);
    long iterations = outcome.iterations();
    boolean settled = false;
    for (int round = 1;
        !settled && round < stopping.maxIterations() && outcome.converged();
        round++) {
      outcome = solver.minimise(majorizer(setting, iterate), setting, iterate, stopping);
      iterations += outcome.iterations();
      double before = value;
      value = Objective.of(problem, problem.y(), setting, iterate, 0);
      trace.add(value);
      settled = before - value <= stopping.allowedGap(value, robustScale);
    }
    return new Outcome(
        settled && outcome.converged(), value, outcome.gap(), iterations, trace.build().toArray());
  }

  private L1Ridge majorizer(Setting setting, Iterate iterate) {
    return L1Ridge.majorizing(penalty, iterate.slopes(), setting.lambdas());
  }
}
