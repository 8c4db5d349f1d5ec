package org.wmcen.internal.solve.route;

import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Objective;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;

/** Minimises a concave penalty's majorizers, one after another, until F stops falling. */
public final class Reweighted {
  private Reweighted() {}

  /** Each round moves the iterate to the minimum of the majorizer made there. */
  public static Outcome minimise(
      Problem problem,
      Setting setting,
      Iterate iterate,
      Stopping stopping,
      Supplier<Outcome> round) {
    Outcome outcome = round.get();
    if (!problem.penalty().reweights()) {
      return outcome;
    }
    double robustScale = problem.robustScale(problem.allResponses());
    double value = Objective.of(problem, problem.y(), setting, iterate, 0);
    DoubleStream.Builder trace = DoubleStream.builder().add(value);
    long iterations = outcome.iterations();
    boolean settled = false;
    for (int done = 1; !settled && done < stopping.maxIterations() && outcome.converged(); done++) {
      outcome = round.get();
      iterations += outcome.iterations();
      double before = value;
      value = Objective.of(problem, problem.y(), setting, iterate, 0);
      trace.add(value);
      settled = before - value <= stopping.allowedGap(value, robustScale);
    }
    return new Outcome(
        settled && outcome.converged(), value, outcome.gap(), iterations, trace.build().toArray());
  }
}
