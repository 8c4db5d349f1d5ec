package org.wmcen.internal.solve.route;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a solve ended.
 *
 * @param objective F on the problem's pulled responses
 * @param gap a proven bound on F minus its minimum, or NaN if there is none. A route leaves it
 *     negative if it comes out so, for the engine to judge
 * @param trace F as the solve went on; may be thinned or empty
 * @param breach the promise that a term broke, which voided the proof
 */
public record Outcome(
    boolean converged,
    double objective,
    double gap,
    long iterations,
    double[] trace,
    @Nullable String breach) {
  public Outcome(boolean converged, double objective, double gap, long iterations, double[] trace) {
    this(converged, objective, gap, iterations, trace, null);
  }

  /** The outcome of independent parts, taken as if they had run side by side. */
  public static Outcome sum(List<Outcome> parts) {
    boolean converged = true;
    double objective = 0;
    double gap = 0;
    long iterations = 0;
    int length = 0;
    for (Outcome part : parts) {
      converged &= part.converged;
      objective += part.objective;
      gap += part.gap;
      iterations += part.iterations;
      length = Math.max(length, part.trace.length);
    }
    double[] trace = new double[length];
    for (Outcome part : parts) {
      for (int i = 0; i < length; i++) {
        trace[i] += i < part.trace.length ? part.trace[i] : part.objective;
      }
    }
    return new Outcome(converged, objective, gap, iterations, trace);
  }

  /** This outcome, counting the work that came before it. */
  public Outcome after(Outcome earlier) {
    double[] joined = Arrays.copyOf(earlier.trace, earlier.trace.length + trace.length);
    System.arraycopy(trace, 0, joined, earlier.trace.length, trace.length);
    return new Outcome(converged, objective, gap, earlier.iterations + iterations, joined, breach);
  }

  /** This outcome for an F that differs by a constant. */
  public Outcome shifted(double other) {
    double[] moved = Arrays.stream(trace).map(value -> value + (other - objective)).toArray();
    return new Outcome(converged, other, gap, iterations, moved, breach);
  }

  public Outcome withGap(double other) {
    return new Outcome(converged, objective, other, iterations, trace, breach);
  }

  public Outcome unconverged() {
    return new Outcome(false, objective, gap, iterations, trace, breach);
  }

  /** This outcome with nothing claimed, as a term broke a promise. */
  public Outcome voided(String reason) {
    return new Outcome(false, objective, Double.NaN, iterations, trace, reason);
  }

  /** This outcome at a nearby point with this objective, and the same lower bound. */
  public Outcome movedTo(double other) {
    double[] longer = Arrays.copyOf(trace, trace.length + 1);
    longer[trace.length] = other;
    return new Outcome(
        converged, other, Math.max(0, gap + other - objective), iterations, longer, breach);
  }
}
