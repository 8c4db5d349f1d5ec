package org.wmcen.internal.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Anderson;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.BoundCoupling;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.problem.Smoothing;
import org.wmcen.internal.problem.Witness;
import org.wmcen.internal.proof.Breach;
import org.wmcen.internal.proof.CouplingGuard;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.term.Coupling;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;
import org.wmcen.term.L1RidgePenalty;

/**
 * One run of the MM loop over a coupling's states: minimise its quadratic, and ask for the next.
 *
 * <p>The smoothing falls whenever a new state gains less than the smoothing hides. The loop ends
 * when both are within the tolerance, or for a norm when the gap is. With the {@link Witness}'s
 * gradient D of dual norm r &gt;= 1, the norm is at least D.XB / r, so min F &gt;= the witness's
 * bound / r.
 */
final class Alternation {
  static final double FIRST_SMOOTHING = 0.03;
  private static final double LOWERING = 0.2;

  /** A norm's quadratics are minimised to this share of the tolerance. */
  private static final double INNER_SHARE = 0.1;

  private static final int MEMORY = 8;
  private static final int MOST_FRUITLESS_ROUNDS = 100;

  private final Engine engine;
  private final BoundCoupling coupling;
  private final Coupling term;
  private final Iterate iterate;
  private final Stopping stopping;
  private final double robustScale;
  private final double unit;
  private final boolean provesNorm;
  private final CouplingGuard guard;
  private Setting setting;
  private double smoothing;

  /** The state's majorizer less its quadratic; NaN while that is unknown, as for a start. */
  private double offset = Double.NaN;

  private double lowerBound;
  private @Nullable Anderson anderson;
  private double @Nullable [][] touched;
  private double[][] lastFitted = {};
  private double lastSmoothed = Double.POSITIVE_INFINITY;
  private boolean leapt;

  Alternation(Engine engine, Setting start, Iterate iterate, Stopping stopping) {
    this.engine = engine;
    this.iterate = iterate;
    this.stopping = stopping;
    Problem problem = engine.problem();
    setting = start;
    coupling = problem.coupling();
    term = coupling.term();
    robustScale = problem.robustScale(problem.allResponses());
    unit = Smoothing.unit(problem);
    smoothing = FIRST_SMOOTHING * unit;
    provesNorm = stopping.proves() && provesOptimum(problem);
    guard = new CouplingGuard(problem);
  }

  /** Whether the coupling is a norm among convex terms. */
  static boolean provesOptimum(Problem problem) {
    L1RidgePenalty penalty = problem.penalty().separable();
    return problem.coupling().norm() != null && (penalty == null || penalty.isOwnMajorizer());
  }

  Solution run() {
    Outcome total = new Outcome(true, 0, 0, 0, new double[0]);
    double leastShortfall = Double.POSITIVE_INFINITY;
    int lastProgress = 0;
    for (int round = 1; ; round++) {
      Witness witness = provesNorm ? new Witness(engine.problem()) : null;
      Outcome solved =
          engine
              .solve(
                  new Setting(setting.lambdas(), setting.gamma(), setting.form(), witness),
                  iterate,
                  coupling.norm() == null ? stopping : sharper())
              .outcome();
      double[][] fitted = engine.problem().fitted(iterate);
      FittedValues view = coupling.view(fitted);
      CouplingState last = setting.form().state();
      double half = setting.gamma() / 2;
      double spread = last.spread(view);
      double value = term.value(view, last, 0);
      double rest = solved.objective() - half * spread;
      double objective = solved.objective() + half * (value - spread);
      total = solved.shifted(objective).after(total);
      if (!solved.converged()) {
        return new Solution(setting, iterate, provesNorm ? total.withGap(Double.NaN) : total);
      }
      try {
        CouplingState next = coupling.form(term.majorize(view, last, smoothing)).state();
        double smoothed = term.value(view, next, smoothing);
        double majorizer = spread + (Double.isNaN(offset) && value == spread ? 0 : offset);
        if (stopping.proves()) {
          guard.checkUpdate(view, last, next, majorizer, smoothing);
        }
        double gain = Double.isNaN(majorizer) ? Double.MAX_VALUE : half * (majorizer - smoothed);
        double bias = half * Math.abs(term.value(view, next, 0) - smoothed);
        double shortfall = gain + bias;
        if (witness != null && Double.isFinite(solved.gap())) {
          shortfall = prove(witness, fitted, objective);
          total = total.withGap(shortfall);
        }
        double allowed = stopping.allowedGap(objective, robustScale);
        if (shortfall <= allowed) {
          if (stopping.proves()) {
            guard.checkMajorizer(fitted, next, smoothing);
          }
          return new Solution(setting, iterate, total);
        }
        if (shortfall < 0.9 * leastShortfall) {
          leastShortfall = shortfall;
          lastProgress = round;
        }
        if (round >= stopping.maxIterations() || round > 2 * lastProgress + MOST_FRUITLESS_ROUNDS) {
          return new Solution(setting, iterate, total.unconverged());
        }
        if (gain <= bias && bias > allowed / 8 && smoothing > Smoothing.LEAST * unit) {
          smoothing *= LOWERING;
          forget();
          touch(fitted);
        } else if (coupling.norm() != null) {
          touch(extrapolate(fitted, rest + half * smoothed, allowed));
        } else {
          adopt(view, next);
        }
      } catch (Breach breach) {
        return new Solution(setting, iterate, total.voided(String.valueOf(breach.getMessage())));
      }
    }
  }

  private Stopping sharper() {
    return new Stopping(
        stopping.tolerance() * (provesNorm ? INNER_SHARE : 1),
        stopping.maxIterations(),
        stopping.proves(),
        stopping.observer());
  }

  private double prove(Witness witness, double[][] fitted, double objective) {
    double dualNorm = guard.checkedDualNorm(witness.anchor(), setting.form(), fitted);
    lowerBound = Math.max(lowerBound, witness.bound() / Math.max(1, dualNorm));
    return Math.max(0, objective - lowerBound);
  }

  /**
   * Where to majorize a norm next: beyond the fit by Anderson's method, or back if that raised F.
   */
  private double[][] extrapolate(double[][] fitted, double smoothed, double allowed) {
    if (leapt && smoothed > lastSmoothed + allowed) {
      forget();
      return lastFitted;
    }
    lastFitted = fitted;
    lastSmoothed = smoothed;
    leapt = false;
    if (touched == null) {
      return fitted;
    }
    int n = fitted[0].length;
    double[][] change = Matrices.copy(fitted);
    for (int s = 0; s < change.length; s++) {
      Kernels.axpy(-1, touched[s], change[s], n);
    }
    double[] leap = new double[n * fitted.length];
    if (anderson == null) {
      anderson = new Anderson(MEMORY, leap.length, 0);
    }
    leapt =
        anderson.propose(flat(fitted), flat(change), flat(setting.form().times(1, change)), leap);
    return leapt
        ? IntStream.range(0, fitted.length)
            .mapToObj(s -> Arrays.copyOfRange(leap, s * n, (s + 1) * n))
            .toArray(double[][]::new)
        : fitted;
  }

  private void forget() {
    leapt = false;
    if (anderson != null) {
      anderson.forget();
    }
  }

  private void touch(double[][] point) {
    touched = point;
    FittedValues view = coupling.view(point);
    adopt(view, term.majorize(view, setting.form().state(), smoothing));
  }

  private void adopt(FittedValues at, CouplingState state) {
    setting = setting.withForm(coupling.form(state));
    offset = term.value(at, state, smoothing) - state.spread(at);
  }

  private static double[] flat(double[][] columns) {
    return Arrays.stream(columns).flatMapToDouble(Arrays::stream).toArray();
  }
}
