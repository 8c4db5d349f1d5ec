package org.wmcen.internal.proof;

import java.util.function.Supplier;
import org.wmcen.term.LinkLoss;

/** The promises of a loss with a link, at the responses and linear predictors of a fit. */
final class LinkLossGuard {
  /** How many rows get the dearer checks. */
  private static final int SAMPLED = 12;

  private static final double[] STRETCHES = {1e-3, 0.5, 0.99, 1.01, 2};
  private static final double[] MOVES = {0, 0.01, -0.01, 1, -1, 8, -8};

  private LinkLossGuard() {}

  static void check(LinkLoss loss, double[] y, double[] residuals) {
    for (int k = 0; k < y.length; k++) {
      check(loss, y[k], -residuals[k], k % (1 + y.length / SAMPLED) == 0);
    }
  }

  private static void check(LinkLoss loss, double y, double h, boolean closely) {
    Supplier<String> where = () -> "y = " + y + ", h = " + h;
    double value = loss.at(y, h);
    double slope = loss.slope(y, h);
    // The size of the terms that may cancel in the loss, as y h and exp(h) do.
    double size = (1 + Math.abs(y) + Math.abs(slope)) * (1 + Math.abs(h));
    Promises promises = new Promises("loss", loss, size);
    promises.atMost(0, value, 0, "at", "it is never negative", where);
    // Just inside the conjugate's domain, whose edge rounding blurs.
    double inner = slope * (1 - 1e-12);
    promises.equal(
        value + loss.conjugate(y, inner),
        inner * h,
        value + Math.abs(inner * h),
        "at, slope or conjugate",
        "at(y, h) + conjugate(y, g) equals g h for g = slope(y, h)",
        where);
    if (!closely) {
      return;
    }
    promises.liesAbove(
        Line.of(other -> loss.at(y, other), h, slope, 1, "y = " + y + " and h"),
        "at or slope",
        "slope is the derivative of a convex loss");
    double rise = loss.slope(y, h + 1e-4) - loss.slope(y, h - 1e-4);
    promises.equal(
        2e-4 * loss.curvature(y, h),
        rise,
        1e4 * rise,
        "slope or curvature",
        "curvature is the derivative of slope",
        where);
    for (double stretch : STRETCHES) {
      double g = stretch * slope;
      for (double move : MOVES) {
        promises.atMost(
            g * (h + move),
            loss.at(y, h + move) + loss.conjugate(y, g),
            value + Math.abs(g * (h + move)),
            "at or conjugate",
            "g h is at most at(y, h) + conjugate(y, g)",
            () -> "y = " + y + ", h = " + (h + move) + ", g = " + g);
      }
    }
  }
}
