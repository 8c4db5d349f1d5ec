package org.wmcen.internal.proof;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.internal.math.Interrupts;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.TensorSlot;
import org.wmcen.internal.math.Weights;
import org.wmcen.internal.problem.BoundLoss;
import org.wmcen.internal.problem.Cells;
import org.wmcen.internal.problem.Curvature;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.LossEvaluator;
import org.wmcen.internal.problem.Problem;
import org.wmcen.term.ConvexLoss;
import org.wmcen.term.Quadratic;
import org.wmcen.term.RankLoss;
import org.wmcen.term.SmoothLoss;
import org.wmcen.term.Tensors;

/** The promises of one block's loss, at the residuals of a fit. */
final class LossGuard {
  private static final double[] SMOOTHINGS = {0.1, 1e-3};
  private static final double[] STRETCHES = {1e-6, 0.3, 1, 1.001, 1.1, 3};
  private static final double[] REACHES = {0, 1, 1.1, 3, 1e3};

  private final LossBlock block;
  private final BoundLoss loss;
  private final double[] response;
  private final double spread;
  private final Promises promises;
  private final TensorSlot slot = new TensorSlot();

  LossGuard(Problem problem, LossBlock block) {
    this.block = block;
    loss = block.loss();
    response = block.gather(problem.data().responses())[0];
    spread = problem.spread(block.responses()[0]);
    promises = new Promises("loss", loss.own(), problem.robustScale(block.responses()));
  }

  /** What does not depend on the residuals: a rank loss's scores, at the masses of its rows. */
  void checkOnce() {
    promises.require(
        loss.own().separatesByResponse() || (loss.ranks() == null && loss.cells() == null),
        "separatesByResponse",
        "a rank or row loss is a sum over responses",
        () -> "it says false");
    RankLoss ranks = loss.ranks();
    if (ranks == null) {
      return;
    }
    int n = block.rows().length;
    double total = Arrays.stream(ranks.rowWeights(n)).sum();
    double[] scores = new double[n + 1];
    Arrays.setAll(scores, k -> ranks.cumulativeScore(Math.min(total, total * k / n), total));
    for (int end : new int[] {0, n}) {
      promises.equal(
          scores[end],
          0,
          scores[n / 2],
          "cumulativeScore",
          "it is 0 at both ends",
          () -> "mass = " + total * end / n + ", total = " + total);
    }
    for (int k = 1; k < n; k++) {
      if (!(2 * scores[k] <= scores[k - 1] + scores[k + 1] + 1e-12 * Math.abs(scores[n / 2]))) {
        double mass = total * k / n;
        String around = Arrays.toString(Arrays.copyOfRange(scores, k - 1, k + 2));
        promises.require(
            false,
            "cumulativeScore",
            "it is convex",
            () -> "it is " + around + " around mass = " + mass + ", total = " + total);
      }
    }
  }

  /** Checks at this block's columns of residuals. The majorizer is checked where it is used. */
  void check(double[][] residuals, boolean majorized) {
    if (loss.link() != null) {
      LinkLossGuard.check(loss.link(), response, residuals[0]);
      return;
    }
    Cells cells = loss.cells();
    if (cells != null) {
      new RowLossGuard(cells.at(0), cells.isSmooth() ? cells.smoothAt(0) : null, spread, promises)
          .check(residuals[0]);
    }
    if (loss.smooth() != null) {
      checkExpansion(residuals, loss.smooth());
    }
    boolean tensorsOnly = loss.ranks() == null && cells == null && loss.smooth() == null;
    if (tensorsOnly) {
      checkValue(residuals);
    } else if (loss.term() == loss.own()
        && promises.overrides("value", INDArray.class, double.class)) {
      double own = new LossEvaluator(block).valueOf(residuals);
      promises.equal(
          value(residuals, 0),
          own,
          own,
          loss.ranks() == null ? "value or rho" : "value or cumulativeScore",
          "both give the same loss",
          () -> "E = " + Points.show(residuals));
    }
    if (tensorsOnly || majorized) {
      for (double smoothing : SMOOTHINGS) {
        checkMajorizer(residuals, smoothing * spread, tensorsOnly);
      }
    }
    if (loss.shiftInvariant() != null && promises.overrides("location", double[].class)) {
      double[] shifted = Arrays.stream(residuals[0]).map(e -> e + spread).toArray();
      double moved = loss.shiftInvariant().location(shifted);
      promises.equal(
          moved,
          loss.shiftInvariant().location(residuals[0].clone()) + spread,
          100 * (spread + Math.abs(moved)),
          "location",
          "it follows a shift of the residuals",
          () -> "a shift of " + spread);
    }
  }

  private double value(double[][] residuals, double smoothing) {
    Interrupts.check();
    return loss.term().value(slot.hold(residuals), smoothing);
  }

  private void checkValue(double[][] residuals) {
    Supplier<String> where = () -> "E = " + Points.show(residuals);
    double exact = value(residuals, 0);
    promises.equal(
        value(residuals, 1e-12 * spread),
        exact,
        1e3 * (Math.abs(exact) + spread),
        "value",
        "the smoothed value tends to the exact one",
        where);
    if (loss.convex() != null) {
      promises.atMost(0, exact, 0, "value", "a convex loss is never negative", where);
    }
    if (loss.shiftInvariant() != null) {
      double[][] shifted = Matrices.copy(residuals);
      Arrays.setAll(shifted[0], i -> residuals[0][i] + spread);
      promises.equal(
          value(shifted, 0), exact, exact, "value", "a ShiftInvariant loss ignores a shift", where);
    }
  }

  /** A smooth loss's tangent gives its conjugate, so the tangent is what the proof trusts. */
  private void checkExpansion(double[][] residuals, SmoothLoss smooth) {
    LossEvaluator own = new LossEvaluator(block);
    Supplier<String> where = () -> "E = " + Points.show(residuals);
    SmoothLoss.Expansion here = own.expand(residuals[0]);
    double[][] gradient = {here.gradient()};
    promises.atMost(0, here.value(), 0, "expand", "a convex loss is never negative", where);
    double[][] shift = {Weights.ones(response.length)};
    if (loss.shiftInvariant() != null) {
      promises.equal(
          own.valueOf(Points.along(residuals, spread, shift)),
          here.value(),
          here.value(),
          "expand",
          "a ShiftInvariant loss ignores a shift",
          where);
    }
    for (double[][] direction : List.of(residuals, gradient, Points.noise(response.length, 1, 1))) {
      promises.liesAbove(
          Line.of(own::valueOf, residuals, gradient, Points.resized(direction, spread), "E"),
          "expand",
          "the gradient is that of a convex value");
    }
    checkConjugate(own::valueOf, dual -> smooth.conjugate(dual[0]), residuals, gradient);
  }

  private void checkMajorizer(double[][] residuals, double smoothing, boolean givesConjugate) {
    Quadratic quadratic = loss.term().majorize(Tensors.ofColumns(residuals), smoothing);
    double[][] gradient = gradient(quadratic, residuals);
    double size = Math.max(spread, Points.size(residuals));
    ConvexLoss convex = loss.convex();
    for (double[][] direction :
        List.of(
            Points.resized(residuals, size),
            Points.resized(gradient, size),
            Points.noise(residuals[0].length, residuals.length, size))) {
      Line line =
          Line.of(
              e -> value(e, smoothing),
              residuals,
              gradient,
              direction,
              "smoothing " + smoothing + " and E");
      double bend =
          Points.dot(gradient(quadratic, Points.along(residuals, 1, direction)), direction)
              - line.slope();
      promises.liesBelow(
          line,
          bend,
          "value or majorize",
          "the majorizer touches the smoothed value and lies above it");
      if (convex != null) {
        promises.liesAbove(
            line,
            "value or majorize",
            "the smoothed value is convex, with the majorizer's gradient");
      }
    }
    if (convex != null && givesConjugate) {
      double exact = value(residuals, 0);
      promises.atMost(
          value(residuals, smoothing),
          exact,
          exact,
          "value",
          "the smoothed value is never above the exact one",
          () -> "smoothing " + smoothing + " and E = " + Points.show(residuals));
      checkConjugate(
          e -> value(e, 0), dual -> convex.conjugate(Tensors.ofColumns(dual)), residuals, gradient);
    }
  }

  private static double[][] gradient(Quadratic quadratic, double[][] at) {
    Interrupts.check();
    return Curvature.of(quadratic, at).stream().map(Curvature::gradient).toArray(double[][]::new);
  }

  /**
   * Fenchel's inequality is tightest for multiples of the gradient, along the residuals' own ray.
   */
  private void checkConjugate(
      ToDoubleFunction<double[][]> value,
      ToDoubleFunction<double[][]> conjugateAt,
      double[][] residuals,
      double[][] gradient) {
    double pairing = Points.dot(gradient, residuals);
    double[] values =
        Arrays.stream(REACHES)
            .map(reach -> value.applyAsDouble(Points.times(reach, residuals)))
            .toArray();
    for (double stretch : STRETCHES) {
      double[][] dual = Points.times(stretch, gradient);
      double conjugate = conjugateAt.applyAsDouble(dual);
      for (int k = 0; k < REACHES.length; k++) {
        double reach = REACHES[k];
        promises.atMost(
            stretch * reach * pairing,
            values[k] + conjugate,
            values[k],
            "value or conjugate",
            "U.E is at most loss(E) + conjugate(U)",
            () ->
                "U = "
                    + Points.show(dual)
                    + ", E = "
                    + Points.show(Points.times(reach, residuals)));
      }
    }
  }
}
