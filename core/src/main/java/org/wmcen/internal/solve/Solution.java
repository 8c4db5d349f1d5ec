package org.wmcen.internal.solve;

import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Objective;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.route.Outcome;

/** An iterate, the setting that it solves, and how that solve ended. */
public record Solution(Setting setting, Iterate iterate, Outcome outcome) {
  /** F on the responses as given. */
  public double objective(Problem problem) {
    return problem.pulledAny()
        ? Objective.exact(problem, problem.originalY(), setting, iterate, 0)
        : outcome.objective();
  }
}
