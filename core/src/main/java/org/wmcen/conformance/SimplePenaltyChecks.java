package org.wmcen.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;

/** The promises of a penalty's value and proximal map, at one point and one matrix of lambdas. */
final class SimplePenaltyChecks {
  private final SimplePenalty penalty;
  private final double[][] lambdas;
  private final INDArray lambdaTensor;
  private final Probe probe;

  SimplePenaltyChecks(SimplePenalty penalty, double[][] lambdas, Probe probe) {
    this.penalty = penalty;
    this.lambdas = lambdas;
    lambdaTensor = Tensors.ofColumns(lambdas);
    this.probe = probe;
  }

  void check(double[][] point) {
    for (double step : Probe.PROX_STEPS) {
      double[][] nearest = prox(point, step);
      double here = probe.call("value", nearest, lambdas, (x, l) -> penalty.value(x, l));
      Object[] facts = {"point", point, "lambdas", lambdas, "step", step, "prox", nearest};
      probe.require(Double.isFinite(here), "the value is finite at what prox returns", facts);
      probe.require(
          Arrays.deepEquals(nearest, prox(point, step)) && here == value(nearest),
          "it is immutable, so that a second call gives the same result",
          facts);
      List<double[][]> others = new ArrayList<>(probe.around(nearest));
      // Under a constraint, only the way to another point of the map is sure to stay finite.
      for (double[][] far :
          List.of(Cells.times(3, point), probe.matrix(point[0].length, point.length))) {
        double[][] feasible = prox(far, step / 100);
        others.add(feasible);
        others.add(Cells.zip(nearest, feasible, (z, b) -> z + (b - z) / 100));
      }
      others.forEach(other -> checkTangent(point, step, nearest, here, other));
    }
  }

  /** This holds for every B just if prox is the proximal map of a convex value. */
  private void checkTangent(
      double[][] point, double step, double[][] nearest, double here, double[][] other) {
    // The products below cancel along a constraint, whose own test allows for rounding too.
    double rounding =
        1e-9
            * Math.sqrt(
                Cells.dot(point, point) * (Cells.dot(other, other) + Cells.dot(nearest, nearest)));
    probe.requireMajorized(
        step * here,
        step * value(other),
        rounding - Cells.dot(Cells.minus(point, nearest), Cells.minus(other, nearest)),
        "the penalty is convex, and prox minimises step * penalty(B) + |B - point|^2 / 2",
        "point",
        point,
        "lambdas",
        lambdas,
        "step",
        step,
        "prox",
        nearest,
        "B below the tangent there",
        other);
  }

  private double[][] prox(double[][] point, double step) {
    double[][] nearest =
        probe.call("prox", point, lambdas, (x, l) -> Tensors.columns(penalty.prox(x, l, step)));
    probe.requireShape("the slopes from prox", nearest, point);
    return nearest;
  }

  private double value(double[][] slopes) {
    double value = penalty.value(Tensors.ofColumns(slopes), lambdaTensor);
    probe.require(
        value >= 0,
        "the value is never negative or NaN",
        "slopes",
        slopes,
        "lambdas",
        lambdas,
        "value",
        value);
    return value;
  }
}
