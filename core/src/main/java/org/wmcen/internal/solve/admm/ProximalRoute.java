package org.wmcen.internal.solve.admm;

import java.util.List;
import java.util.stream.DoubleStream;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Interrupts;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ProximalMap;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.problem.Smoothing;
import org.wmcen.internal.proof.DerivedConjugate.Tangent;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Reweighted;
import org.wmcen.internal.solve.route.Route;
import org.wmcen.internal.solve.route.Stopping;

/**
 * Minimises F by a {@link Splitting}, for any loss and a penalty with proximal maps. The slopes
 * come out of those maps, so their zeros are exact. It stops on a proven gap where the loss has a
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

  private final LossStep lossStep;
  private final Projection projection;
  private final Stiffness initial;

  /** What one solve learns of it is a good start for the next. */
  private Stiffness stiffness;

  private List<Tangent> copies = List.of();

  public ProximalRoute(Problem problem) {
    this.problem = problem;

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
    return Reweighted.minimise(
        problem, setting, iterate, stopping, () -> solve(setting, iterate, stopping));
  }

  private Outcome solve(Setting setting, Iterate iterate, Stopping stopping) {
    List<ProximalMap> maps = problem.penalty().maps(setting.lambdas(), iterate.slopes());
    Splitting splitting =
        new Splitting(problem, setting, maps, copies, lossStep, projection, iterate, stiffness);
    SplittingGap gap = new SplittingGap(problem, setting, maps, splitting, lossStep);
    boolean proves = stopping.proves() && problem.loss().convex() != null;
    double scale = problem.robustScale(problem.allResponses());
    double unit = Smoothing.unit(problem);
    double smoothing = lossStep.majorizes() ? FIRST_SMOOTHING * unit : 0;
    DoubleStream.Builder trace = DoubleStream.builder();
    Mark mark = null;
    double nextProof = 0;
    for (int step = 1; ; step++) {
      Interrupts.check();
      splitting.evaluate(smoothing);
      if (stopping.observer() != null) {
        splitting.settle();
        stopping.observer().stepped(problem, setting, iterate, smoothing);
      }
      boolean last = step >= stopping.maxIterations();
      if (step % MEASURED_EVERY != 0 && !last) {
        splitting.advance();
        continue;
      }
      gap.measure(smoothing);
      boolean feasible = gap.objective != Double.POSITIVE_INFINITY;
      double allowed = stopping.allowedGap(feasible ? gap.objective : scale, scale);
      double estimate = gap.slack + (stopping.proves() ? 1 : TUNING_DISTANCE) * gap.tilt;
      boolean tries = last || !gap.provesDearly() || (gap.slack <= allowed && step >= nextProof);
      double proven = proves && tries ? gap.prove(allowed) : Double.NaN;
      // The further a proof fell short, the longer until the next.
      nextProof = tries ? step + Math.min(step * EPOCH_SHARE, proven / allowed) : nextProof;
      boolean converged = (proves ? proven : estimate) <= allowed;
      if (stopping.proves() && feasible) {
        trace.add(gap.objective);
      }
      if (last && !feasible && stopping.proves()) {
        throw new InvalidInputException(
            "in "
                + step
                + " steps no slopes were found at which the penalty "
                + problem.penalty().term().describe()
                + " is finite; its constraints and the bounds may contradict each other");
      }
      if (converged || last || !Double.isFinite(feasible ? estimate : gap.tilt)) {
        copies = Double.isFinite(estimate) ? splitting.copies : List.of();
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
