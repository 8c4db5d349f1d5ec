package org.wmcen.internal.solve.l1ridge.newton;

import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Interrupts;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.proof.Certificate;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Stopping;

/**
 * One solve for a group of responses, by Newton steps.
 *
 * <p>The gap has two parts. Newton steps shrink the one that comes from not having minimised the
 * smooth stand-in. Sharpening shrinks the slack, loss(E) + loss*(U) - U.E, that comes from its not
 * being the loss. Each round works on the larger.
 */
final class GroupSolve {
  /** A stand-in is minimised until a step promises less than this share of its slack. */
  private static final double INNER_ACCURACY = 0.5;

  /** A heavily damped step promises too little, so this share of the last promise still counts. */
  private static final double MEMORY = 0.2;

  private static final double COUPLING_ACCURACY = 0.1;
  private static final double STEEPEST = 10;
  private static final int MOST_TRIALS = 30;
  private static final int MOST_FRUITLESS_PROOFS = 300;

  private final Group group;
  private final Problem problem;
  private final ResponseStep[] steps;
  private final Stopping stopping;
  private final @Nullable CouplingModel coupling;
  private final boolean majorizes;
  private final double[] modelled;
  private final DoubleStream.Builder trace = DoubleStream.builder();
  private @Nullable Certificate certificate;
  private double lowerBound = Double.NaN;
  private double stationarity;
  private double lastLength;
  private boolean landed;

  GroupSolve(Group group, Stopping stopping) {
    this.group = group;
    this.stopping = stopping;
    problem = group.problem;
    steps = group.steps;
    coupling = group.coupling;
    majorizes = group.blocks.get(0).loss.majorizes();
    modelled = new double[steps.length];
  }

  Outcome run() {
    boolean converged = false;
    int iteration = 0;
    int fruitless = 0;
    double smallestGap = Double.POSITIVE_INFINITY;
    double remembered = 0;
    int lastSharpened = 0;
    double excess = price();
    while (!converged
        && iteration < stopping.maxIterations()
        && fruitless < MOST_FRUITLESS_PROOFS * (majorizes ? 10 : 1)) {
      Interrupts.check();
      iteration++;
      double decrease = step() * (majorizes ? 10 : 1);
      group.measure();
      if (stopping.proves()) {
        trace.add(group.objective);
      }
      double allowed = stopping.allowedGap(group.objective, group.robustScale);

      remembered = landed ? decrease : Math.max(decrease, MEMORY * remembered);
      boolean settled = remembered <= Math.max(INNER_ACCURACY * group.slack, allowed);

      if (settled || landed) {
        group.watchAll();
      }
      if (group.slack > allowed / 2) {
        if (settled || landed && excess == 0) {
          sharpen(iteration - lastSharpened);
          lastSharpened = iteration;
        }
        excess = price();
        continue;
      }
      double lastExcess = excess;
      excess = price();
      if (!stopping.proves()) {
        converged = landed && excess == 0 || settled && excess <= lastExcess;
      } else if (settled || landed && excess == 0) {
        double gap =
            problem.loss().convex() != null
                ? prove()
                : relativeStationarity(excess) * Math.min(group.objective, group.robustScale);
        converged = gap <= allowed && (lastLength == 1 || decrease <= 1e-6 * allowed);
        fruitless = gap < 0.9 * smallestGap ? 0 : fruitless + 1;
        smallestGap = fruitless == 0 ? gap : smallestGap;
      }
    }
    if (!converged && stopping.proves() && problem.loss().convex() != null) {
      prove();
    }
    group.keepDual();
    return new Outcome(
        converged,
        group.objective,
        group.objective - lowerBound,
        iteration,
        trace.build().toArray());
  }

  private double price() {
    if (coupling != null) {
      coupling.evaluate();
    }
    double excess = 0;
    for (ResponseStep step : steps) {
      excess = Math.max(excess, step.price());
    }
    return excess;
  }

  /**
   * A sharper stand-in is harder to minimise, so the harder the last one was, the smaller the
   * change.
   */
  private void sharpen(int stepsTaken) {
    double factor = Math.max(1.5, Math.min(4, 7.0 / stepsTaken));
    if (group.slack - group.lossSlack < 10 * group.lossSlack) {
      group.blocks.forEach(block -> block.sharpen(factor));
    }
    if (coupling != null) {
      coupling.sharpen();
    }
  }

  /** Takes a Newton step, and returns the decrease that its model promised. */
  private double step() {
    stationarity = 0;
    for (int s = 0; s < steps.length; s++) {
      ResponseStep step = steps[s];
      step.build(coupling == null ? 0 : coupling.curvature(s));
      stationarity = Math.max(stationarity, step.stationarity());
      if (coupling == null) {
        step.solve(null);
      }
    }
    double knownCurvature = 0;
    if (coupling != null) {
      coupling.solve(COUPLING_ACCURACY);
    }
    double slope = 0;
    for (int s = 0; s < steps.length; s++) {
      slope += steps[s].initialSlope();
      knownCurvature += steps[s].ridgeCurvature();
      modelled[s] = majorizes ? 0 : steps[s].modelledCurvature();
    }
    lastLength = searchLine(slope, knownCurvature);
    for (int s = 0; s < steps.length; s++) {
      steps[s].adaptDamping(lastLength, modelled[s]);
      steps[s].accept(lastLength, group.iterate);
    }
    if (coupling != null) {
      coupling.evaluate();
    }
    if (stopping.observer() != null) {
      stopping.observer().stepped(problem, group.setting, group.iterate, 0);
    }
    return Math.max(0, -slope / 2);
  }

  /**
   * A length at which the objective's derivative is small. It uses no values, which an outlier's
   * rounding would swamp.
   */
  private double searchLine(double slope, double knownCurvature) {
    double length = 1;
    double atLength = slopeAt(1, slope, knownCurvature);
    landed = !majorizes && Math.abs(atLength) <= -1e-6 * slope || slope == 0;
    // Under a link the derivative can grow exponentially, or overflow, which no secant survives.
    while (problem.loss().link() != null
        && !(atLength <= STEEPEST * Math.abs(slope))
        && slope != 0
        && length > Double.MIN_NORMAL) {
      length /= 4;
      atLength = slopeAt(length, slope, knownCurvature);
    }
    // The model of edges does not lie above them.
    boolean descends = majorizes && group.setting.form().edges() == null;
    if (descends || slope >= 0 || atLength <= -0.1 * slope) {
      return length;
    }
    double low = 0;
    double atLow = slope;
    double high = length;
    double atHigh = atLength;
    for (int trial = 0;
        trial < MOST_TRIALS && (atLength > -0.1 * slope || atLength < 0.3 * slope);
        trial++) {
      length = low + (high - low) * atLow / (atLow - atHigh);
      atLength = slopeAt(length, slope, knownCurvature);
      if (atLength < 0) {
        low = length;
        atLow = atLength;
        atHigh /= 2;
      } else {
        high = length;
        atHigh = atLength;
        atLow /= 2;
      }
    }
    return length;
  }

  private double slopeAt(double length, double initialSlope, double knownCurvature) {
    double slope =
        initialSlope
            + length * knownCurvature
            + (coupling == null ? 0 : coupling.slopeGrowth(length));
    for (BlockModel block : group.blocks) {
      block.tryLength(length);
    }
    for (ResponseStep step : steps) {
      slope += step.slopeGrowth();
    }
    return slope;
  }

  /** Raises the lower bound, and returns the gap. */
  private double prove() {
    if (certificate == null) {
      certificate = new Certificate(problem, group.responses);
    }
    double[][] dual = new double[problem.q()][];
    double[][] forces = new double[problem.q()][];
    for (ResponseStep step : steps) {
      dual[step.response] = step.gradient;
      forces[step.response] = step.coupling;
    }
    double[][] anchor = coupling == null ? null : coupling.anchor(problem.q());
    double bound =
        certificate.lowerBound(
            group.weights,
            group.setting,
            group.iterate.slopes(),
            dual,
            anchor,
            anchor == null ? forces : group.setting.couplingGradient(anchor),
            group.conjugate);
    lowerBound = bound < lowerBound ? lowerBound : bound;
    return group.objective - lowerBound;
  }

  /** What stands in for the gap where the loss offers no proof. */
  private double relativeStationarity(double excess) {
    double gradientNorm = 0;
    for (ResponseStep step : steps) {
      gradientNorm =
          Math.max(
              gradientNorm,
              group.robustScale
                  / steps.length
                  / problem.spread(step.response)
                  / Math.sqrt(problem.n()));
    }
    return Math.max(excess, stationarity) / gradientNorm;
  }
}
