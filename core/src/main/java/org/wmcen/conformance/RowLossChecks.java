package org.wmcen.conformance;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.wmcen.term.Loss;
import org.wmcen.term.RowLoss;
import org.wmcen.term.SmoothRowLoss;

/** The promises of {@link RowLoss} and {@link SmoothRowLoss} about a single residual. */
final class RowLossChecks {
  private static final double[] SIZES = {0, 1, 0.5, 2, 0.1, 1.4, 3, 0.01, 7, 40};
  private static final double DIFFERENCE = 1e-6;

  private final RowLoss loss;
  private final Probe probe;

  private RowLossChecks(RowLoss loss, Probe probe) {
    this.loss = loss;
    this.probe = probe;
  }

  static void run(RowLoss unbound, Probe probe) {
    Loss bound = unbound.bind(probe.sample(6, 2, 1).response(0));
    new RowLossChecks(bound instanceof RowLoss row ? row : unbound, probe).checkAll();
  }

  private void checkAll() {
    double[] points = Arrays.stream(SIZES).flatMap(size -> DoubleStream.of(size, -size)).toArray();
    Arrays.stream(points).forEach(this::checkShape);
    for (double point : points) {
      if (loss instanceof SmoothRowLoss smooth) {
        checkDerivative(point, loss::rho, smooth.slope(point), "slope is the derivative of rho");
        checkDerivative(
            point, smooth::slope, smooth.curvature(point), "curvature is the derivative of slope");
        double jump = smooth.slope(point + 1e-12) - smooth.slope(point - 1e-12);
        probe.requireClose(jump, 0, 1e-5, "the slope does not jump", "residual", point);
      }
      for (double step : Probe.PROX_STEPS) {
        checkProx(point, step, points);
      }
    }
  }

  private void checkShape(double point) {
    probe.requireAtMost(0, loss.rho(point), "rho is never negative", "residual", point);
    for (double step : Probe.STEPS) {
      probe.requireAtMost(
          loss.rho(point),
          (loss.rho(point - step) + loss.rho(point + step)) / 2,
          "rho is convex",
          "residual",
          point,
          "step",
          step);
    }
  }

  /** Either one-sided difference will do, as a curvature may jump. */
  private void checkDerivative(
      double point, DoubleUnaryOperator function, double claimed, String promise) {
    double here = function.applyAsDouble(point);
    double right = (function.applyAsDouble(point + DIFFERENCE) - here) / DIFFERENCE;
    double left = (here - function.applyAsDouble(point - DIFFERENCE)) / DIFFERENCE;
    double nearer = Math.abs(claimed - left) < Math.abs(claimed - right) ? left : right;
    probe.requireClose(claimed, nearer, 1e-3, promise, "residual", point);
  }

  private void checkProx(double point, double step, double[] points) {
    double prox = loss.prox(point, step);
    DoubleUnaryOperator objective = z -> step * loss.rho(z) + (z - point) * (z - point) / 2;
    for (double move : Probe.STEPS) {
      probe.requireAtMost(
          objective.applyAsDouble(prox),
          objective.applyAsDouble(prox + move),
          "prox minimises step * rho(z) + (z - point)^2 / 2",
          "point",
          point,
          "step",
          step,
          "prox",
          prox,
          "better z",
          prox + move);
    }
    double slope = Probe.INSIDE * (point - prox) / step;
    probe.requireClose(
        loss.rhoConjugate(slope),
        slope * prox - loss.rho(prox),
        1e-6,
        "rhoConjugate is the supremum of slope * e - rho(e)",
        "slope",
        slope,
        "reached at e",
        prox);
    for (double other : points) {
      probe.requireAtMost(
          1.1 * slope * other,
          loss.rho(other) + loss.rhoConjugate(1.1 * slope),
          "slope * e is at most rho(e) + rhoConjugate(slope)",
          "slope",
          1.1 * slope,
          "e",
          other);
    }
  }
}
