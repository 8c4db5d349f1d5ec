package org.wmcen.internal.solve;

import java.util.function.Function;
import org.wmcen.Solver;
import org.wmcen.internal.problem.BoundPenalty;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.solve.admm.ProximalRoute;
import org.wmcen.internal.solve.l1ridge.L1RidgeRoute;
import org.wmcen.internal.solve.mm.MmRoute;
import org.wmcen.internal.solve.route.Route;
import org.wmcen.internal.solve.route.Workers;

/** Picks the sharpest route that a problem's terms offer. */
public final class Routes {
  private Routes() {}

  public static Function<Problem, Route> of(Solving solving, Workers workers) {
    return problem -> {
      BoundPenalty penalty = problem.penalty();
      if (solving.solver() == Solver.AUTO && penalty.separable() != null) {
        return new L1RidgeRoute(problem, penalty.separable(), workers);
      }
      if (solving.solver() == Solver.AUTO && penalty.proximal() != null) {
        return new ProximalRoute(problem, penalty.proximal());
      }
      return new MmRoute(problem, solving.accelerate());
    };
  }
}
