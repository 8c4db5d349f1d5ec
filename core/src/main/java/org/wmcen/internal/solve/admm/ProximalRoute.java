package org.wmcen.internal.solve.admm;

import java.util.stream.DoubleStream;
import org.wmcen.internal.math.Interrupts;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ProximalTerm;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.problem.Smoothing;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Route;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.term.ProximalPenalty;

/**
 * Minimises F by a {@link Splitting}, for any loss and a penalty with a proximal map. The slopes
 * come out of that map, so their zeros are exact. It stops on a proven gap where the loss has a
 * conjugate, and on an estimate where it has none.
 */
public final class ProximalRoute implements Route {
  private static final int MEASURED_EVERY = 10;
  private static final int SHORTEST_EPOCH = 30;
  private static final double EPOCH_SHARE = 0.2;

  /** A fit for tuning is taken to lie within this share of its own length from the optimum. */
  private static final double TUNING_DISTANCE = 0.1;

  private static final double FIRST_SMOOTHING = 1e-2;
  private static final double LOWERING = 0.1;

  private final Problem problem;
  private final ProximalPenalty penalty;
  private final LossStep lossStep;
  private final Projection projection;
  private final Stiffness initial;

  /** What one solve learns of it is a good start for the next. */
  private Stiffness stiffness;

  public ProximalRoute(Problem problem, ProximalPenalty penalty) {
    this.problem = problem;
    this.penalty = penalty;
    lossStep = new LossStep(problem);
    projection = new Projection(problem, lossStep.weights());
    initial = Stiffness.initial(problem);
    stiffness = initial;
  }

  @Override
  public String name() {
    return "proximal";
  }

  @Override
  public Outcome minimise(Setting setting, Iterate iterate, Stopping stopping) {
    ProximalTerm term = new ProximalTerm(penalty, setting.lambdas());
    Splitting splitting =
        new Splitting(problem, setting, term, lossStep, projection, iterate, stiffness);
    SplittingGap gap = new SplittingGap(problem, setting, term, splitting, lossStep);
    boolean proves = stopping.proves() && problem.loss().convex() != null;
    double scale = problem.robustScale(problem.allResponses());
    double unit = Smoothing.unit(problem);
    double smoothing = lossStep.majorizes() ? FIRST_SMOOTHING * unit : 0;
    DoubleStream.Builder trace = DoubleStream.builder();
    Mark mark = null;
    for (int step = 1; ; step++) {
      Interrupts.check();
      splitting.evaluate(smoothing);
      if (stopping.observer() != null) {
        stopping.observer().stepped(problem, setting, iterate, smoothing);
      }
      boolean last = step >= stopping.maxIterations();
      if (step % MEASURED_EVERY != 0 && !last) {
        splitting.advance();
        continue;
      }
      gap.measure(smoothing);
      double allowed = stopping.allowedGap(gap.objective, scale);
      double estimate = gap.slack + (stopping.proves() ? 1 : TUNING_DISTANCE) * gap.tilt;
      double proven = proves ? gap.prove() : Double.NaN;
      boolean converged = (proves ? proven : estimate) <= allowed;
      if (stopping.proves()) {
        trace.add(gap.objective);
      }
      if (converged || last || !Double.isFinite(estimate)) {
        return new Outcome(converged, gap.objective, proven, step, trace.build().toArray());
      }
      if (gap.bias > Math.max(allowed, estimate) / 4 && smoothing > Smoothing.LEAST * unit) {
        smoothing *= LOWERING;
        splitting.restart(stiffness);
      } else if (mark == null) {
        mark = Mark.of(step, splitting);
        splitting.advance();
      } else if (step >= mark.step() + Math.max(SHORTEST_EPOCH, EPOCH_SHARE * step)) {
        Mark now = Mark.of(step, splitting);
        stiffness =
            stiffness.towards(
                now.lossRatio(mark, lossStep.weights()), now.penaltyRatio(mark), initial);
        splitting.restart(stiffness);
        mark = now;
      } else {
        splitting.advance();
      }
    }
  }
}
