package org.wmcen.conformance;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.wmcen.term.LinkLoss;

/** The promises of {@link LinkLoss} about a single cell. */
final class LinkLossChecks {
  private static final double[] RESPONSES = {0, 1, 0.25, 2, 7, 300, -1, -2.5};
  private static final double[] PREDICTORS = {0, 1, -1, 0.1, -0.1, 3, -3, 12, -12};
  private static final double DIFFERENCE = 1e-4;

  private final LinkLoss loss;
  private final Probe probe;
  private final double y;

  private LinkLossChecks(LinkLoss loss, Probe probe, double y) {
    this.loss = loss;
    this.probe = probe;
    this.y = y;
  }

  static void run(LinkLoss loss, Probe probe) {
    double[] accepted = Arrays.stream(RESPONSES).filter(y -> loss.objection(y).isEmpty()).toArray();
    probe.require(accepted.length > 0, "it takes some response", "tried", RESPONSES);
    for (double y : accepted) {
      LinkLossChecks checks = new LinkLossChecks(loss, probe, y);
      Arrays.stream(PREDICTORS).forEach(checks::checkAt);
      double h = loss.link().linear(y);
      if (Double.isFinite(h)) {
        probe.requireClose(
            loss.slope(y, h),
            0,
            1e-8 * (1 + Math.abs(y)),
            "the loss is least where the link's mean is y",
            "y",
            y,
            "h",
            h);
      }
    }
  }

  private void checkAt(double h) {
    double value = loss.at(y, h);
    double slope = loss.slope(y, h);
    probe.requireAtMost(0, value, "at is never negative", "y", y, "h", h);
    probe.requireAtMost(0, loss.curvature(y, h), "at is convex", "y", y, "h", h);
    checkDerivative(h, other -> loss.at(y, other), slope, "slope is the derivative of at");
    checkDerivative(
        h,
        other -> loss.slope(y, other),
        loss.curvature(y, h),
        "curvature is the derivative of slope");
    double inner = Probe.INSIDE * slope;
    probe.requireClose(
        loss.conjugate(y, inner),
        inner * h - value,
        1e-6,
        "conjugate is the supremum of slope * h - at(y, h)",
        "y",
        y,
        "slope",
        inner,
        "reached at h",
        h);
    for (double other : PREDICTORS) {
      probe.requireAtMost(
          1.1 * slope * other,
          loss.at(y, other) + loss.conjugate(y, 1.1 * slope),
          "slope * h is at most at(y, h) + conjugate(y, slope)",
          "y",
          y,
          "slope",
          1.1 * slope,
          "h",
          other);
    }
  }

  private void checkDerivative(
      double h, DoubleUnaryOperator function, double claimed, String promise) {
    double rise = function.applyAsDouble(h + DIFFERENCE) - function.applyAsDouble(h - DIFFERENCE);
    probe.requireClose(claimed, rise / (2 * DIFFERENCE), 1e-5, promise, "y", y, "h", h);
  }
}
