package org.wmcen.internal.solve.l1ridge;

import java.util.List;
import java.util.Optional;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.l1ridge.newton.NewtonSolver;
import org.wmcen.internal.solve.l1ridge.simplex.SimplexSolver;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.internal.solve.route.Workers;

/** Minimises F with the penalty replaced by one L1 and ridge surrogate, group by group. */
public final class L1RidgeSolver {
  private static final double VERTEX_GAP = 1e-11;
  private static final int VERTEX_STEPS = 50;

  private final Problem problem;
  private final Workers workers;
  private final NewtonSolver newton;
  private final SimplexSolver simplex;
  private final RidgeSolver ridge;

  public L1RidgeSolver(Problem problem, Workers workers) {
    this.problem = problem;
    this.workers = workers;
    newton = new NewtonSolver(problem);
    simplex = new SimplexSolver(problem);
    ridge = new RidgeSolver(problem);
  }

  public Outcome minimise(L1Ridge weights, Setting setting, Iterate iterate, Stopping stopping) {
    List<int[]> groups =
        problem.blocks().size() == 1 ? List.of(problem.allResponses()) : setting.groups();
    Workers threads = stopping.observer() == null ? workers : Workers.SERIAL;
    return Outcome.sum(
        threads.map(groups, group -> minimise(group, weights, setting, iterate, stopping)));
  }

  public Outcome minimise(
      int[] group, L1Ridge weights, Setting setting, Iterate iterate, Stopping stopping) {
    boolean alone = group.length == 1 && !setting.couples(group[0]);
    Outcome special;
    if (alone && ridge.serves(group[0], weights)) {
      special = ridge.minimise(group[0], weights, setting, iterate, stopping);
    } else {
      Optional<Outcome> swept = newton.sweep(group, weights, setting, iterate, stopping);
      if (swept.isPresent()) {
        return swept.get();
      }
      if (alone && simplex.serves(group[0], weights, stopping)) {
        special = simplex.minimise(group[0], weights, setting, iterate, stopping);
      } else if (alone && seeksVertex(group[0], weights, stopping)) {
        Stopping exact = new Stopping(VERTEX_GAP, VERTEX_STEPS, true, stopping.observer());
        special = newton.minimise(group, weights, setting, iterate, exact);
      } else {
        return newton.minimise(group, weights, setting, iterate, stopping);
      }
    }
    // Newton steps go on where rounding has spoilt a basis, or a loss curves more than was thought.
    return special.converged() || special.iterations() >= stopping.maxIterations()
        ? special
        : newton.minimise(group, weights, setting, iterate, stopping).after(special);
  }

  /** Row weights bar pivots, but should not make a small fit less exact than repeated rows do. */
  private boolean seeksVertex(int response, L1Ridge weights, Stopping stopping) {
    return stopping.proves()
        && stopping.tolerance() > VERTEX_GAP
        && stopping.maxIterations() > 2 * VERTEX_STEPS
        && simplex.suits(response, weights, stopping);
  }
}
