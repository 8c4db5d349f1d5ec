package org.wmcen.internal.problem;

import java.util.stream.IntStream;
import org.wmcen.term.Robust;

/** The range of a smoothing that serves all responses at once. */
public final class Smoothing {
  /** Below this share of the unit, rounding in the residuals swamps the weights. */
  public static final double LEAST = 1e-12;

  private Smoothing() {}

  /** The median of the responses' robust scales. */
  public static double unit(Problem problem) {
    return Robust.median(IntStream.range(0, problem.q()).mapToDouble(problem::spread).toArray());
  }
}
