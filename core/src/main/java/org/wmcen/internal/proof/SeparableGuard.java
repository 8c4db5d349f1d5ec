package org.wmcen.internal.proof;

import java.util.function.DoubleUnaryOperator;
import org.wmcen.term.L1RidgePenalty;

/** The promises of an {@link L1RidgePenalty}, at the slopes and lambdas of a fit. */
final class SeparableGuard {
  private static final double[] MULTIPLES = {0, 0.5, 2, 10};

  private final L1RidgePenalty penalty;
  private final Promises promises;

  SeparableGuard(L1RidgePenalty penalty, Promises promises) {
    this.penalty = penalty;
    this.promises = promises;
  }

  /** Checks at each slope that is not 0, and at some sizes for the largest lambda. */
  void check(double[][] slopes, double[][] lambdas) {
    double largest = 0;
    boolean anyFree = false;
    for (int s = 0; s < slopes.length; s++) {
      for (int j = 0; j < slopes[s].length; j++) {
        largest = Math.max(largest, lambdas[s][j]);
        anyFree |= lambdas[s][j] == 0;
        if (slopes[s][j] != 0) {
          checkTangent(Math.abs(slopes[s][j]), lambdas[s][j]);
        }
      }
    }
    double lambda = largest;
    promises.equal(
        penalty.at(0, lambda),
        0,
        0,
        "at",
        "a slope of 0 costs nothing",
        () -> "lambda = " + lambda);
    if (anyFree) {
      promises.equal(
          penalty.at(1, 0), 0, 0, "at", "a lambda of 0 means no penalty", () -> "size = 1");
    }
    for (double multiple : MULTIPLES) {
      checkTangent(multiple * lambda, lambda);
      checkTangent(multiple, lambda);
    }
  }

  private void checkTangent(double size, double lambda) {
    double l1 = penalty.l1(size, lambda);
    double ridge = penalty.ridge(size, lambda);
    double unit = size > 0 ? size : 1;
    // The majorizer is even in the slope, so beyond 0 it lies above its own tangent by 2 l1 abs(b).
    DoubleUnaryOperator unfolded = b -> penalty.at(Math.abs(b), lambda) - 2 * l1 * Math.max(0, -b);
    Line line =
        new Line(
            t -> unfolded.applyAsDouble(size + t * unit),
            (l1 + ridge * size) * unit,
            (l1 + ridge * size) * unit,
            () -> "lambda " + lambda + " and size = " + size + " + t * " + unit);
    promises.liesBelow(
        line,
        ridge * unit * unit,
        "at, l1 or ridge",
        "the L1 and ridge majorizer touches the penalty and lies above it");
    if (penalty.isOwnMajorizer()) {
      double value = penalty.at(size, lambda);
      double surrogate = size * (penalty.l1(0, lambda) + penalty.ridge(0, lambda) * size / 2);
      promises.equal(
          value,
          surrogate,
          value,
          "at, l1, ridge or isOwnMajorizer",
          "its own majorizer has the same weights at every size, and its value",
          () -> "lambda = " + lambda + ", size = " + size);
    }
  }
}
