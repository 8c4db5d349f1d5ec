package org.wmcen.internal.proof;

import org.wmcen.internal.problem.BoundPenalty;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;

/**
 * Checks what a proof, or a claim of convergence, takes on the terms' word, at the point of a fit.
 * It does not repeat the conformance kit: a method that the route never calls is left to that. Not
 * thread-safe.
 */
public final class Guard {
  private final Problem problem;
  private final boolean majorized;
  private boolean checkedOnce;

  /** For a route that does or does not call every term's quadratic majorizer. */
  public Guard(Problem problem, boolean majorized) {
    this.problem = problem;
    this.majorized = majorized;
  }

  /**
   * Checks at these slopes and intercepts.
   *
   * @throws Breach if a term is wrong there
   */
  public void check(Setting setting, Iterate iterate) {
    check(setting, iterate, true);
  }

  /** Checks at 0, where no claim rests on it, so a loss that responses share is tried on one. */
  public void checkStart(Setting setting) {
    check(setting, Iterate.zero(problem), false);
  }

  private void check(Setting setting, Iterate iterate, boolean everyResponse) {
    double[][] residuals =
        Problem.residuals(problem.y(), problem.fitted(iterate), iterate.intercepts());
    LossBlock last = null;
    for (LossBlock block : problem.blocks()) {
      LossGuard guard = new LossGuard(problem, block);
      boolean isNew = last == null || last.loss() != block.loss();
      if (!checkedOnce && isNew) {
        guard.checkOnce();
      }
      if (everyResponse || isNew) {
        guard.check(block.gather(residuals), majorized);
      }
      last = block;
    }
    checkedOnce = true;
    for (BoundPenalty.Part part : problem.penalty().parts()) {
      new PenaltyGuard(problem, part, setting.lambdas()).check(iterate.slopes(), majorized);
    }
  }
}
