package org.wmcen.internal.proof;

import java.util.function.Supplier;
import org.wmcen.term.Term;

/**
 * Holds one term to its promises, up to rounding, and words the {@link Breach} of one. A NaN breaks
 * every promise.
 *
 * <p>Most promises are about a tangent: a convex function lies above it, and a majorized one below
 * it plus a curvature. A wrong slope shows over a short step, and a wrong shape over a long one.
 */
public final class Promises {
  /** The share by which two ways to one value may differ. */
  private static final double AGREEMENT = 1e-8;

  /** The share by which a slope may be off, as that of an iterative proximal map is. */
  private static final double SLOPE_ERROR = 1e-6;

  private static final double ROUNDING = 1e-12;
  private static final double[] LENGTHS = {0.3, -0.3, 1e-3, -1e-3, 1e-5, -1e-5, 3, -3};

  private final String kind;
  private final Term term;
  private final double unit;

  /** For a term, such as a "loss", whose values are about this large where the data put them. */
  public Promises(String kind, Term term, double unit) {
    this.kind = kind;
    this.term = term;
    this.unit = unit;
  }

  /** Whether the term's own class replaces a default method of one of the term interfaces. */
  public boolean overrides(String method, Class<?>... parameters) {
    try {
      Class<?> owner = term.getClass().getMethod(method, parameters).getDeclaringClass();
      return !owner.getPackageName().equals(Term.class.getPackageName());
    } catch (NoSuchMethodException unknown) {
      throw new IllegalArgumentException(unknown);
    }
  }

  /** A promise that these methods make together, and the facts that show it broken. */
  public void require(boolean holds, String methods, String promise, Supplier<String> facts) {
    if (!holds) {
      String name = term.describe().isBlank() ? term.getClass().getName() : term.describe();
      throw new Breach(
          "the "
              + kind
              + " "
              + name
              + " breaks a promise in "
              + methods
              + ": "
              + promise
              + ", but "
              + facts.get()
              + ". Conformance.check tries the term on smaller cases");
    }
  }

  /** Requires left &lt;= right, where the right may be infinite, for sums of terms of this size. */
  public void atMost(
      double left,
      double right,
      double size,
      String methods,
      String promise,
      Supplier<String> where) {
    require(
        left <= right + slack(size),
        methods,
        promise,
        () -> left + " is above " + right + " at " + where.get());
  }

  /** Requires two finite sums of terms of this size to be equal. */
  public void equal(
      double left,
      double right,
      double size,
      String methods,
      String promise,
      Supplier<String> where) {
    require(
        Math.abs(left - right) <= slack(size) && Double.isFinite(left - right),
        methods,
        promise,
        () -> left + " is not " + right + " at " + where.get());
  }

  private double slack(double size) {
    return AGREEMENT * Math.abs(size) + ROUNDING * unit;
  }

  /**
   * Requires the claimed slope to be a subgradient of a convex function, which may be infinite away
   * from the point.
   */
  public void liesAbove(Line line, String methods, String promise) {
    compare(line, 0, 1, methods, promise);
  }

  /** Requires the tangent, bent by this second derivative, to be a majorizer. */
  public void liesBelow(Line line, double curvature, String methods, String promise) {
    compare(line, curvature, -1, methods, promise);
  }

  private void compare(Line line, double curvature, int side, String methods, String promise) {
    double here = line.value().applyAsDouble(0);
    require(
        Double.isFinite(here),
        methods,
        "the value is finite there",
        () -> "it is " + here + " at t = 0 on " + line.where().get());
    for (double t : LENGTHS) {
      double there = line.value().applyAsDouble(t);
      double bend = curvature * t * t / 2;
      double claimed = here + t * line.slope() + bend;
      double slack =
          SLOPE_ERROR * (Math.abs(t) * line.steepness() + Math.abs(bend))
              + ROUNDING * (Math.abs(here) + Math.abs(claimed) + unit);
      require(
          side * (there - claimed) >= -slack,
          methods,
          promise,
          () ->
              "the value "
                  + there
                  + (side > 0 ? " is below the tangent's " : " is above the majorizer's ")
                  + claimed
                  + " at t = "
                  + t
                  + " on "
                  + line.where().get());
    }
  }
}
