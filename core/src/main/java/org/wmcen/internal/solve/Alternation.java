package org.wmcen.internal.solve;

import java.util.stream.Stream;
import org.wmcen.internal.problem.BoundCoupling;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Objective;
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

  /**
   * A norm's quadratics are minimised to these shares of the tolerance, or of the last shortfall.
   */
  private static final double OF_TOLERANCE = 0.25;

  private static final double OF_SHORTFALL = 1e-3;
  private static final int MOST_FRUITLESS_ROUNDS = 100;

  /**
   * Rounding can stall a stiff quadratic's solve, whose proof still counts. So that is cut short.
   */
  private static final int MOST_STALLS = 10;

  private static final int STALLED_AFTER = 2_000;

  private final Engine engine;
  private final BoundCoupling coupling;
  private final Coupling term;
  private final Iterate iterate;
  private final Stopping stopping;
  private final double robustScale;
  private final double leastSmoothing;
  private final boolean provesNorm;
  private final CouplingGuard guard;

  private Setting setting;
  private double smoothing;
  private Outcome total = new Outcome(true, 0, 0, 0, new double[0]);
  private double lowerBound;
  private long longestSolve;
  private int stalls;

  /** The state's majorizer less its quadratic; NaN where it has none, as for a start. */
  private double offset = Double.NaN;

  /** What the last round left: the fit, the state made there, and F with that state smoothed. */
  private double[][] fitted = {};

  private CouplingState next;
  private CouplingState previous;
  private double smoothed = Double.POSITIVE_INFINITY;
  private boolean rose;
  private double gain;
  private double bias;
  private double shortfall = Double.POSITIVE_INFINITY;

  Alternation(Engine engine, Setting start, Iterate iterate, Stopping stopping) {
    this.engine = engine;
    this.iterate = iterate;
    this.stopping = stopping;
    Problem problem = engine.problem();
    setting = start;
    next = start.form().state();
    previous = next;
    coupling = problem.coupling();
    term = coupling.term();
    robustScale = problem.robustScale(problem.allResponses());
    leastSmoothing = Smoothing.LEAST * Smoothing.unit(problem);
    smoothing = FIRST_SMOOTHING * Smoothing.unit(problem);
    provesNorm = stopping.proves() && provesOptimum(problem);
    guard = new CouplingGuard(problem);
  }

  /** Whether the coupling is a norm among convex terms. */
  static boolean provesOptimum(Problem problem) {
    return problem.coupling().norm() != null && !problem.penalty().reweights();
  }

  Solution run() {
    try {
      return iterate() ? finished() : new Solution(setting, iterate, total.unconverged());
    } catch (Breach breach) {
      return new Solution(setting, iterate, total.voided(String.valueOf(breach.getMessage())));
    }
  }

  private boolean iterate() {
    double leastShortfall = Double.POSITIVE_INFINITY;
    int lastProgress = 0;
    for (int round = 1; solve(); round++) {
      double allowed = stopping.allowedGap(total.objective(), robustScale);

      if (shortfall <= allowed) {
        return true;
      }
      if (shortfall < 0.9 * leastShortfall) {
        leastShortfall = shortfall;
        lastProgress = round;
      }
      if (round >= stopping.maxIterations() || round > 2 * lastProgress + MOST_FRUITLESS_ROUNDS) {
        return false;
      }
      boolean lowers = gain <= bias && bias > allowed / 2 && smoothing > leastSmoothing;
      advance(lowers ? Math.max(LOWERING, allowed / 3 / bias) : 1);
    }
    return false;
  }

  /** Minimises the state's quadratic, and measures what is left to do, unless that failed. */
  private boolean solve() {
    Witness witness = provesNorm ? new Witness(engine.problem()) : null;
    Setting watched = new Setting(setting.lambdas(), setting.gamma(), setting.form(), witness);
    Outcome solved = engine.solve(watched, iterate, inner()).outcome();
    fitted = engine.problem().fitted(iterate);
    FittedValues view = coupling.view(fitted);
    CouplingState last = setting.form().state();
    double half = setting.gamma() / 2;
    double spread = last.spread(view);
    double value = term.value(view, last, 0);
    total = solved.shifted(solved.objective() + half * (value - spread)).after(total);
    if (coupling.norm() != null && stopping.proves()) {
      // A route's own value of a stiff quadratic carries the rounding of its eigenvalues.
      total =
          total.shifted(
              Objective.exact(engine.problem(), engine.problem().y(), setting, iterate, 0));
    }
    if (witness != null && Double.isFinite(solved.gap())) {
      double dualNorm = guard.checkedDualNorm(witness.anchor(), setting.form(), fitted);
      lowerBound = Math.max(lowerBound, witness.bound() / Math.max(1, dualNorm));
      total = engine.bracketed(total.withGap(total.objective() - lowerBound));
    }
    if (solved.converged()) {
      longestSolve = Math.max(longestSolve, solved.iterations());
    } else if (!provesNorm
        || Double.isNaN(solved.gap())
        || longestSolve == 0
        || ++stalls > MOST_STALLS) {
      return false;
    }
    next = coupling.form(term.majorize(view, last, smoothing)).state();
    double majorizer = spread + (Double.isNaN(offset) && value == spread ? 0 : offset);
    if (stopping.proves()) {
      guard.checkUpdate(view, last, next, majorizer, smoothing);
    }
    double nextValue = term.value(view, next, smoothing);
    double before = smoothed;
    smoothed = solved.objective() + half * (nextValue - spread);
    rose = smoothed > before + stopping.allowedGap(total.objective(), robustScale);
    gain = Double.isNaN(majorizer) ? Math.abs(before - smoothed) : half * (majorizer - nextValue);
    // A norm exceeds its gradient's pairing with F by just what the smoothing adds to the gap.
    bias =
        half
            * Math.abs(
                term.value(view, next, 0)
                    - (coupling.norm() == null ? nextValue : 2 * next.spread(view)));
    shortfall = provesNorm && Double.isFinite(total.gap()) ? total.gap() : gain + bias;
    return true;
  }

  private Stopping inner() {
    if (!provesNorm) {
      return stopping;
    }
    double scale = Math.min(total.objective(), robustScale);
    double share = shortfall < scale ? shortfall / scale : 1;
    return new Stopping(
        Math.max(OF_TOLERANCE * stopping.tolerance(), OF_SHORTFALL * share),
        longestSolve == 0
            ? stopping.maxIterations()
            : (int) Math.min(stopping.maxIterations(), STALLED_AFTER + 10 * longestSolve),
        true,
        stopping.observer());
  }

  private void advance(double lowering) {
    FittedValues view = coupling.view(fitted);
    CouplingState last = setting.form().state();
    if (lowering < 1) {
      smoothed -= setting.gamma() * term.value(view, next, smoothing) / 2;
      smoothing *= lowering;
      next = term.majorize(view, next, smoothing);
      smoothed += setting.gamma() * term.value(view, next, smoothing) / 2;
    }
    CouplingState state = next;
    if (coupling.norm() != null
        && !rose
        && Stream.of(previous, last, next).allMatch(EdgeSteps::isGraph)) {
      FittedValues zero = FittedValues.of(new double[fitted.length][view.rows()], null);
      state = EdgeSteps.beyond(previous, last, next, term.majorize(zero, next, smoothing));
    }
    previous = next;
    setting = setting.withForm(coupling.form(state));
    offset =
        state.equals(next) ? term.value(view, next, smoothing) - next.spread(view) : Double.NaN;
  }

  private Solution finished() {
    if (stopping.proves()) {
      guard.checkMajorizer(fitted, next, smoothing);
    }
    // A norm's value is the same in any state, and the newest has the final fit's labels.
    return new Solution(
        coupling.norm() == null ? setting : setting.withForm(coupling.form(next)),
        iterate,
        new Outcome(true, total.objective(), total.gap(), total.iterations(), total.trace()));
  }
}
