package org.wmcen.internal.proof;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wmcen.term.RowLoss;
import org.wmcen.term.SmoothRowLoss;

/** The promises of a loss on single residuals, at those of a fit. */
final class RowLossGuard {
  /** How many residuals, spread over their range, get the dearer checks. */
  private static final int SAMPLED = 12;

  private static final double[] STEPS = {0.37, 2.9};
  private static final double[] STRETCHES = {1 + 1e-5, 1.1, 0.5};
  private static final double[] REACHES = {1, 1.1, 1e3};

  /** Moves a subgradient just inside the conjugate's domain, whose edge rounding blurs. */
  private static final double INSIDE = 1 - 1e-9;

  private final RowLoss loss;
  private final @Nullable SmoothRowLoss smooth;
  private final double spread;
  private final Promises promises;

  RowLossGuard(RowLoss loss, @Nullable SmoothRowLoss smooth, double spread, Promises promises) {
    this.loss = loss;
    this.smooth = smooth;
    this.spread = spread;
    this.promises = promises;
  }

  void check(double[] residuals) {
    double[] sorted = residuals.clone();
    Arrays.sort(sorted);
    for (int k = 0; k < SAMPLED; k++) {
      checkClosely(sorted[(int) ((long) k * (sorted.length - 1) / (SAMPLED - 1))]);
    }
    for (double multiple : new double[] {0, 1, -1, 10, -10}) {
      checkClosely(multiple * spread);
    }
    for (double residual : residuals) {
      checkFenchel(residual, STEPS[0] * (spread + Math.abs(residual)));
    }
  }

  private void checkClosely(double point) {
    double size = spread + Math.abs(point);
    double value = loss.rho(point);
    promises.atMost(0, value, 0, "rho", "it is never negative", () -> "e = " + point);
    for (double relative : STEPS) {
      double step = relative * size;
      double nearest = loss.prox(point, step);
      double slope = (point - nearest) / step;
      promises.liesAbove(
          Line.of(loss::rho, nearest, slope, size, "e"),
          "rho or prox",
          "rho is convex, and (point - prox) / step is its slope at prox("
              + point
              + ", "
              + step
              + ")");
      checkFenchel(point, step);
      for (double stretch : STRETCHES) {
        double other = stretch * slope;
        double conjugate = loss.rhoConjugate(other);
        for (double reach : REACHES) {
          double e = reach * (nearest == 0 ? point : nearest);
          promises.atMost(
              other * e,
              loss.rho(e) + conjugate,
              other * e,
              "rho or rhoConjugate",
              "g e is at most rho(e) + rhoConjugate(g)",
              () -> "e = " + e + ", g = " + other);
        }
      }
    }
    if (smooth != null) {
      checkDerivatives(smooth, point, size);
    }
  }

  private void checkFenchel(double point, double step) {
    double nearest = loss.prox(point, step);
    double slope = INSIDE * (point - nearest) / step;
    double blur = 4 * Math.ulp(point) / step;
    double inner = Math.copySign(Math.max(0, Math.abs(slope) - blur), slope);
    promises.equal(
        loss.rho(nearest) + loss.rhoConjugate(inner),
        inner * nearest,
        inner * point,
        "rho, prox or rhoConjugate",
        "rho(z) + rhoConjugate(g) equals g z for z = prox(point, step) and g = (point - z) / step",
        () -> "point = " + point + ", step = " + step);
  }

  private void checkDerivatives(SmoothRowLoss rows, double point, double size) {
    double slope = rows.slope(point);
    promises.liesAbove(
        Line.of(rows::rho, point, slope, size, "e"),
        "rho or slope",
        "slope is the derivative of a convex rho");
    double reach = 1e-6 * size;
    double left = (slope - rows.slope(point - reach)) / reach;
    double right = (rows.slope(point + reach) - slope) / reach;
    double curvature = rows.curvature(point);
    double blur = 1e-5 * Math.max(left, right) + 1e-8 * (1 + Math.abs(slope)) / size;
    promises.require(
        curvature >= Math.min(left, right) - blur && curvature <= Math.max(left, right) + blur,
        "slope or curvature",
        "curvature is the derivative of slope",
        () ->
            "it is "
                + curvature
                + " at e = "
                + point
                + ", where the slope rises by "
                + left
                + " and "
                + right);
  }
}
