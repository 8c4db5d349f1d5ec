package org.wmcen.internal.solve.own;

import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Interrupts;
import org.wmcen.internal.problem.Box;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Objective;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Route;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.term.Minimizer;

/**
 * Keeps a {@link Minimizer}'s answer, and judges it. At a kink the slopes do not determine a dual
 * point, so a built-in route goes on from a copy of them, and only its lower bound is used. Where
 * the terms offer no bound, the answer has converged if that route gains no more than the
 * tolerance.
 */
public final class OwnRoute implements Route {
  /** The judge's own gap counts against the answer, so it gets this share of the tolerance. */
  private static final double JUDGE_SHARE = 0.1;

  /** A cap that suits the user's solver may be far too low for the judge. */
  private static final int JUDGE_STEPS = 100_000;

  private final Problem problem;
  private final Minimizer solver;
  private final Route judge;

  public OwnRoute(Problem problem, Minimizer solver, Route judge) {
    Box box = problem.penalty().box();
    if (box != null && box.isGiven()) {
      throw new InvalidInputException(
          "the solver "
              + solver.describe()
              + " cannot be told of bounds; state them in a penalty, or use the solver auto");
    }
    this.problem = problem;
    this.solver = solver;
    this.judge = judge;
  }

  @Override
  public String name() {
    return solver.describe();
  }

  @Override
  public boolean majorizes() {
    return judge.majorizes();
  }

  @Override
  public boolean keepsSlopes() {
    return true;
  }

  @Override
  public Outcome minimise(Setting setting, Iterate iterate, Stopping stopping) {
    TensorProblem view = new TensorProblem(problem, setting, iterate.copy(), stopping, name());
    view.read(solver.minimize(view), iterate);
    Interrupts.check();
    if (stopping.observer() != null) {
      stopping.observer().stepped(problem, setting, iterate, 0);
    }
    double objective = Objective.of(problem, problem.y(), setting, iterate, 0);
    if (!Double.isFinite(objective)) {
      throw new InvalidInputException(
          "the solver " + name() + " gave coefficients at which the objective is " + objective);
    }
    Iterate further =
        new Iterate(iterate.copy().slopes(), iterate.intercepts().clone(), iterate.dual());
    Outcome best =
        judge.minimise(
            setting,
            further,
            new Stopping(
                JUDGE_SHARE * stopping.tolerance(),
                Math.max(stopping.maxIterations(), JUDGE_STEPS),
                stopping.proves(),
                null));
    double excess = objective - best.objective();
    double gap = Math.max(0, excess + best.gap());
    double allowed = stopping.allowedGap(objective, problem.robustScale(problem.allResponses()));
    boolean converged =
        stopping.proves() && Double.isFinite(gap)
            ? gap <= allowed
            : best.converged() && excess <= allowed;
    return new Outcome(converged, objective, gap, 1, new double[] {objective}, best.breach());
  }
}
