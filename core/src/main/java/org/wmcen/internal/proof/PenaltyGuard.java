package org.wmcen.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.internal.problem.BoundPenalty;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ProximalMap;
import org.wmcen.internal.problem.ProximalTerm;
import org.wmcen.internal.problem.Smoothing;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.Tensors;

/** The promises of a penalty, at the slopes and lambdas of a fit. */
final class PenaltyGuard {
  private static final double[] STEPS = {0.37, 2.9};

  /** A derived conjugate takes long steps from distant points. */
  private static final double FAR = 1e3;

  private static final double[] STRETCHES = {1 + 1e-5, 1.1};
  private static final double[] REACHES = {1, 1e3};

  /** Moves a subgradient just inside the conjugate's domain, whose edge rounding blurs. */
  private static final double INSIDE = 1 - 1e-9;

  private final BoundPenalty.Part part;
  private final double[][] shared;
  private final double[][] lambdas;
  private final double spread;
  private final Promises promises;

  PenaltyGuard(Problem problem, BoundPenalty.Part part, double[][] shared) {
    this.part = part;
    this.shared = shared;
    lambdas = part.scale(shared);
    spread = Smoothing.unit(problem);
    promises = new Promises("penalty", part.term(), problem.robustScale(problem.allResponses()));
  }

  /** The majorizer is checked where it is used. */
  void check(double[][] slopes, boolean majorized) {
    L1RidgePenalty separable = part.separable();
    if (separable != null) {
      new SeparableGuard(separable, promises).check(slopes, lambdas);
      if (promises.overrides("value", INDArray.class, INDArray.class, double.class)) {
        double[][] point = separable.isNonnegative() ? checkSigns(near(slopes)) : near(slopes);
        double own =
            Tensors.sum(
                Tensors.ofColumns(point),
                Tensors.ofColumns(lambdas),
                (b, lambda) -> separable.at(Math.abs(b), lambda));
        promises.equal(
            value(point, 0),
            own,
            own,
            "value, at or isNonnegative",
            "both give the same penalty",
            () -> "B = " + Points.show(point));
      }
    }
    if (part.hasProx()) {
      for (double step : STEPS) {
        checkProx(slopes, step, 1);
      }
      checkProx(slopes, 1, FAR);
    }
    if (majorized) {
      checkMajorizer(near(slopes), 0.1 * spread);
      checkMajorizer(slopes, 1e-3 * spread);
    }
  }

  /** Checks that negative slopes are barred, and returns the point without its signs. */
  private double[][] checkSigns(double[][] point) {
    double[][] sizes = Tensors.columns(Tensors.map(Tensors.ofColumns(point), Math::abs));
    double[][] negative = Points.times(-1, sizes);
    promises.require(
        value(negative, 0) == Double.POSITIVE_INFINITY,
        "value or isNonnegative",
        "a nonnegative penalty is infinite below 0",
        () -> "it is " + value(negative, 0) + " at B = " + Points.show(negative));
    return sizes;
  }

  private double[][] near(double[][] slopes) {
    return Points.along(slopes, 1, noise(slopes, spread));
  }

  private static double[][] noise(double[][] shape, double size) {
    return Points.noise(shape[0].length, shape.length, size);
  }

  private double value(double[][] slopes, double smoothing) {
    return part.term().value(Tensors.ofColumns(slopes), Tensors.ofColumns(lambdas), smoothing);
  }

  private List<double[][]> directions(double[][] point, double[][] gradient) {
    double size = Math.max(spread, Points.size(point));
    return List.of(Points.resized(point, size), Points.resized(gradient, size), noise(point, size));
  }

  private void checkMajorizer(double[][] slopes, double smoothing) {
    double[][] weights =
        Tensors.columns(
            part.term().majorize(Tensors.ofColumns(slopes), Tensors.ofColumns(lambdas), smoothing));
    double[][] gradient = weighted(weights, slopes);
    for (double[][] direction : directions(slopes, gradient)) {
      promises.liesBelow(
          Line.of(
              b -> value(b, smoothing),
              slopes,
              gradient,
              direction,
              "smoothing " + smoothing + " and B"),
          Points.dot(weighted(weights, direction), direction),
          "value or majorize",
          "the majorizer touches the smoothed value and lies above it");
    }
  }

  private static double[][] weighted(double[][] weights, double[][] matrix) {
    double[][] product = new double[matrix.length][matrix[0].length];
    for (int s = 0; s < product.length; s++) {
      for (int j = 0; j < product[s].length; j++) {
        product[s][j] = weights[s][j] * matrix[s][j];
      }
    }
    return product;
  }

  /** The step is such that the map moves a slope by about this share of the noise added to it. */
  private void checkProx(double[][] slopes, double share, double reach) {
    ProximalMap term = part.map(shared);
    double typical = Points.size(lambdas);
    double size = reach * Math.max(spread, Points.size(slopes));
    double step = share * size / (typical > 0 ? typical : 1);
    double[][] point = Points.along(slopes, 1, noise(slopes, size));
    double[][] nearest = term.prox(point, step);
    double[][] gradient = Points.times(1 / step, Points.along(point, -1, nearest));
    List<double[][]> directions = new ArrayList<>(directions(nearest, gradient));
    // Under a constraint, only a line to another point of the map is sure to stay finite.
    for (double[][] other : List.of(slopes, Points.times(2, point), Points.times(-1, point))) {
      directions.add(Points.along(term.prox(other, step / 10), -1, nearest));
    }
    for (double[][] direction : directions) {
      promises.liesAbove(
          Line.of(term::value, nearest, gradient, direction, "step " + step + " and B"),
          "value or prox",
          "the penalty is convex, and (point - prox) / step is its subgradient at the prox");
    }
    promises.atMost(
        0,
        term.value(nearest),
        0,
        "value",
        "it is never negative",
        () -> "B = " + Points.show(nearest));
    if (part.proximal() != null) {
      checkConjugate(
          new ProximalTerm(part.proximal(), lambdas),
          term,
          nearest,
          gradient,
          Points.absoluteDot(gradient, point));
    }
  }

  private void checkConjugate(
      ProximalTerm term, ProximalMap map, double[][] nearest, double[][] gradient, double size) {
    int[] all = IntStream.range(0, nearest.length).toArray();
    Supplier<String> where = () -> "B = " + Points.show(nearest) + ", G = " + Points.show(gradient);
    double pairing = Points.dot(gradient, nearest);
    promises.equal(
        map.value(nearest) + term.conjugate(all, gradient, INSIDE),
        INSIDE * pairing,
        size,
        "value, prox or conjugate",
        "penalty(B) + conjugate(G) equals G.B at a subgradient",
        where);
    for (double stretch : STRETCHES) {
      double conjugate = term.conjugate(all, gradient, stretch);
      for (double reach : REACHES) {
        promises.atMost(
            stretch * reach * pairing,
            map.value(Points.times(reach, nearest)) + conjugate,
            reach * size,
            "value, conjugate or dualNorm",
            "G.B is at most penalty(B) + conjugate(G), also for "
                + stretch
                + " G and "
                + reach
                + " B",
            where);
      }
    }
    double norm = term.dualNorm(all, gradient);
    boolean finiteWithin =
        Double.isFinite(term.conjugate(all, gradient, norm > 0 ? (1 - 1e-6) / norm : 10));
    boolean infiniteBeyond =
        norm == 0 || term.conjugate(all, gradient, (1 + 1e-6) / norm) == Double.POSITIVE_INFINITY;
    promises.require(
        norm >= 0 && finiteWithin && infiniteBeyond,
        "dualNorm or conjugate",
        "the conjugate is finite at G / t just where t is above the dual norm",
        () ->
            "it is "
                + (finiteWithin ? "finite just below" : "infinite just above")
                + " the dual norm "
                + norm
                + " of G = "
                + Points.show(gradient));
  }
}
