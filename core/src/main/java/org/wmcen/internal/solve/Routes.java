package org.wmcen.internal.solve;

import java.util.function.Function;
import org.wmcen.InvalidInputException;
import org.wmcen.Solver;
import org.wmcen.internal.problem.BoundPenalty;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.solve.admm.ProximalRoute;
import org.wmcen.internal.solve.l1ridge.L1RidgeRoute;
import org.wmcen.internal.solve.mm.MmRoute;
import org.wmcen.internal.solve.own.OwnRoute;
import org.wmcen.internal.solve.route.Route;
import org.wmcen.internal.solve.route.Workers;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.Minimizer;

/** Picks the sharpest route that a problem's terms offer. */
public final class Routes {
  private Routes() {}

  public static Function<Problem, Route> of(Solving solving, Workers workers) {
    Minimizer own = solving.minimizer();
    return problem -> {
      Route route = builtIn(problem, solving, workers);
      return own == null ? route : new OwnRoute(problem, own, route);
    };
  }

  private static Route builtIn(Problem problem, Solving solving, Workers workers) {
    BoundPenalty penalty = problem.penalty();
    if (solving.solver() == Solver.AUTO
        && penalty.separable() != null
        && !isDense(problem, penalty.separable())) {
      return new L1RidgeRoute(problem, penalty.separable(), workers);
    }
    if (solving.solver() == Solver.AUTO && penalty.splits()) {
      return new ProximalRoute(problem);
    }
    requireMajorizer(penalty, solving);
    return new MmRoute(problem, solving.accelerate(), workers);
  }

  /** A ridge with signs keeps about half its slopes, and a Newton step is cubic in their number. */
  private static boolean isDense(Problem problem, L1RidgePenalty penalty) {
    return problem.penalty().box() != null && problem.p() > problem.n() && penalty.l1(0, 1) == 0;
  }

  private static void requireMajorizer(BoundPenalty penalty, Solving solving) {
    if (penalty.term().hasMajorizer() && penalty.box() == null) {
      return;
    }
    String lack =
        !penalty.term().hasMajorizer()
            ? "needs a quadratic majorizer, and the penalty "
                + penalty.term().describe()
                + " has none"
            : "takes no bounds";
    throw new InvalidInputException(
        "the mm solver "
            + lack
            + (solving.solver() == Solver.AUTO
                ? "; every part of the penalty needs a proximal map for the other solvers"
                : "; use the solver auto"));
  }
}
