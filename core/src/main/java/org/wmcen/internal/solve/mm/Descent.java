package org.wmcen.internal.solve.mm;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Anderson;
import org.wmcen.internal.math.Interrupts;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Objective;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.problem.Smoothing;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.term.Robust;

/** One solve by quadratic steps: its schedule of smoothings, its guard and its stopping rule. */
final class Descent {
  private static final double COLD_SMOOTHING = 0.3;
  private static final double WARM_SMOOTHING = 0.03;
  private static final double LOWERING = 0.2;

  /** The smoothing is lowered once what steps could gain is this share of what it hides. */
  private static final double SETTLED = 0.3;

  /**
   * An accelerated solve that needs no proof goes by what its steps gain, as the tilt overstates
   * that by far. It has settled once they gain this share of what the smoothing hides.
   */
  private static final double ROUGHLY_SETTLED = 0.02;

  /**
   * Such a solve keeps more of its warm start, and counts on this share of the bias as its loss.
   */
  private static final double ROUGH_SMOOTHING = 0.002;

  private static final double BIAS_LOST = 0.4;

  private static final int MEMORY = 10;
  private static final int LEAP_HALVINGS = 4;

  /** Enough to undo the sharpest curvature of {@link Ties}, and leave a true MM step's length. */
  private static final int MOVE_HALVINGS = 40;

  private static final double SUFFICIENT_GAIN = 0.1;
  private static final double ROUNDING = 1e-15;
  private static final int STALLED_AFTER = 2_000;

  private final Problem problem;
  private final Setting setting;
  private final Design design;
  private final Iterate iterate;
  private final @Nullable Anderson anderson;
  private final double unit;
  private final double[] predictorScales;

  private double[] point;
  private double smoothing;
  private double smoothed;
  private double lastGain = Double.POSITIVE_INFINITY;
  private double recentGain = Double.POSITIVE_INFINITY;

  /** Where the last smoothing's steps ended. */
  private double @Nullable [] lastCorner;

  Descent(Problem problem, Setting setting, Design design, Iterate iterate, boolean accelerates) {
    this.problem = problem;
    this.setting = setting;
    this.design = design;
    this.iterate = iterate;
    int p = problem.p();
    point = new double[problem.q() * (p + 1)];
    for (int s = 0; s < problem.q(); s++) {
      System.arraycopy(iterate.slopes()[s], 0, point, s * (p + 1), p);
      point[s * (p + 1) + p] = iterate.intercepts()[s];
    }
    anderson = accelerates ? new Anderson(MEMORY, point.length, 0) : null;
    unit = Smoothing.unit(problem);
    predictorScales = new double[p + 1];
    Arrays.setAll(
        predictorScales, j -> j == p ? 1 : Math.sqrt(design.squaredNorm(j) / problem.n()));
  }

  Outcome run(Stopping stopping) {
    boolean rough = !stopping.proves() && anderson != null;
    start(rough ? ROUGH_SMOOTHING : WARM_SMOOTHING);
    DescentGap proof = new DescentGap(problem, setting);
    double scale = problem.robustScale(problem.allResponses());
    DoubleStream.Builder trace = DoubleStream.builder();
    double leastShortfall = Double.POSITIVE_INFINITY;
    int lastProgress = 0;
    for (int steps = 0; ; steps++) {
      Interrupts.check();
      Surrogate surrogate = surrogate(iterate.slopes(), anderson == null ? 1 : smoothing / unit);
      double objective = Objective.of(problem, problem.y(), setting, iterate, 0);
      double allowed = stopping.allowedGap(objective, scale);
      double bias = Math.abs(objective - smoothed);
      double tilt = tilt(surrogate.descent());
      boolean proves = proof.exists() && stopping.proves();
      double gap =
          proves ? proof.gap(surrogate, iterate.slopes(), objective, smoothing) : Double.NaN;
      double roughShortfall = Math.max(BIAS_LOST * bias, recentGain / ROUGHLY_SETTLED);
      double shortfall = proves ? gap : rough ? Math.min(roughShortfall, bias + tilt) : bias + tilt;
      if (stopping.proves()) {
        trace.add(objective);
      }
      if (shortfall < 0.99 * leastShortfall) {
        leastShortfall = shortfall;
        lastProgress = steps;
      }
      if (shortfall <= allowed
          || steps >= stopping.maxIterations()
          || !Double.isFinite(objective + tilt)
          || steps > 2 * lastProgress + STALLED_AFTER) {
        for (int s = 0; s < problem.q(); s++) {
          System.arraycopy(surrogate.dual[s], 0, iterate.dual()[s], 0, problem.n());
        }
        return new Outcome(shortfall <= allowed, objective, gap, steps, trace.build().toArray());
      }
      double before = smoothed;
      double promised = step(surrogate);
      recordGain(Math.max(before - smoothed, promised / 2));
      if (stopping.observer() != null) {
        stopping.observer().stepped(problem, setting, iterate, smoothing);
      }
      boolean settled =
          tilt <= SETTLED * bias
              || rough && recentGain <= ROUGHLY_SETTLED * bias && BIAS_LOST * bias > allowed;
      if (settled && smoothing > Smoothing.LEAST * unit) {
        lowerSmoothing();
      }
    }
  }

  /** One step may gain little by chance, so a share of the gain before it still counts. */
  private void recordGain(double gain) {
    recentGain = Math.max(gain, lastGain / 3);
    lastGain = gain;
  }

  /** Steps cannot leave B = 0, where the penalty's weights are huge, so start from a ridge fit. */
  private void start(double warmSmoothing) {
    boolean cold =
        Arrays.stream(iterate.slopes()).flatMapToDouble(Arrays::stream).allMatch(b -> b == 0);
    smoothing = (cold ? COLD_SMOOTHING : warmSmoothing) * unit;
    if (cold) {
      double[][] uniform = new double[problem.q()][problem.p()];
      for (int s = 0; s < problem.q(); s++) {
        Arrays.fill(uniform[s], COLD_SMOOTHING * problem.spread(s));
        if (problem.solvesIntercept()) {
          point[s * (problem.p() + 1) + problem.p()] =
              Robust.median(Matrices.select(problem.y()[s], problem.blockOf(s).rows()));
        }
      }
      show(point);
      point = along(point, 1, surrogate(uniform, 1).joint());
    }
    smoothed = valueAt(point);
  }

  private Surrogate surrogate(double[][] weighedAt, double untiedShare) {
    return new Surrogate(problem, setting, design, iterate, weighedAt, smoothing, untiedShare);
  }

  /** About how much the smoothed F could fall, to first order, over a move as long as B itself. */
  private double tilt(double[] descent) {
    int width = predictorScales.length;
    double sum = 0;
    for (int s = 0; s < problem.q(); s++) {
      double length = problem.spread(s);
      double steepest = 0;
      for (int j = 0; j < width; j++) {
        if (predictorScales[j] > 0) {
          length += j < width - 1 ? Math.abs(point[s * width + j]) * predictorScales[j] : 0;
          steepest = Math.max(steepest, Math.abs(descent[s * width + j]) / predictorScales[j]);
        }
      }
      sum += steepest * length;
    }
    return sum;
  }

  /** Takes a step, and returns the first-order gain of its full move. */
  private double step(Surrogate surrogate) {
    double[] move = anderson == null ? surrogate.sweep() : surrogate.joint();
    double[] image = along(point, 1, move);
    double[] proposal = new double[image.length];
    // A majorizer's move is sure to gain half of this.
    double promised = Kernels.dot(move, surrogate.descent(), move.length);
    if (anderson != null && anderson.propose(image, move, surrogate.descent(), proposal)) {
      double[] leap = along(proposal, -1, image);
      for (int halved = 0; halved <= LEAP_HALVINGS; halved++) {
        if (accept(along(image, Math.scalb(1.0, -halved), leap), promised / 2)) {
          return promised;
        }
      }
      anderson.forget();
    }
    // A sharpened curvature can overshoot, and so can rounding in a badly conditioned system.
    for (int halved = 0; halved <= MOVE_HALVINGS; halved++) {
      double length = Math.scalb(1.0, -halved);
      if (accept(along(point, length, move), SUFFICIENT_GAIN * length * promised)) {
        return promised;
      }
    }
    show(point);
    return promised;
  }

  /** Near its end the minimiser is linear in the smoothing, which predicts the next one. */
  private void lowerSmoothing() {
    smoothing *= LOWERING;
    recordGain(Double.POSITIVE_INFINITY);
    smoothed = valueAt(point);
    if (anderson != null) {
      anderson.forget();
      double[] corner = point;
      if (lastCorner != null
          && !accept(along(corner, LOWERING, along(corner, -1, lastCorner)), 0)) {
        show(point);
      }
      lastCorner = corner;
    }
  }

  private boolean accept(double[] candidate, double leastGain) {
    double value = valueAt(candidate);
    if (!(value <= smoothed - Math.max(0, leastGain) + ROUNDING * Math.abs(smoothed))) {
      return false;
    }
    point = candidate;
    smoothed = value;
    return true;
  }

  private double valueAt(double[] candidate) {
    show(candidate);
    return Objective.of(problem, problem.y(), setting, iterate, smoothing);
  }

  private void show(double[] candidate) {
    int p = problem.p();
    for (int s = 0; s < problem.q(); s++) {
      System.arraycopy(candidate, s * (p + 1), iterate.slopes()[s], 0, p);
      iterate.intercepts()[s] = candidate[s * (p + 1) + p];
    }
  }

  private static double[] along(double[] from, double length, double[] direction) {
    double[] to = from.clone();
    Kernels.axpy(length, direction, to, to.length);
    return to;
  }
}
