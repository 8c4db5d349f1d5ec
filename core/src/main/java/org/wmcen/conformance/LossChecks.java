package org.wmcen.conformance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.wmcen.term.ConvexLoss;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Loss;
import org.wmcen.term.RankLoss;
import org.wmcen.term.RowLoss;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.SmoothRowLoss;
import org.wmcen.term.Tensors;

/** The promises of {@link Loss} and of its capabilities, at one matrix of residuals. */
final class LossChecks {
  private static final int[][] SIZES = {{2, 2, 1}, {3, 2, 1}, {3, 2, 2}, {6, 2, 3}, {13, 2, 2}};
  private static final List<Class<?>> CAPABILITIES =
      List.of(
          ConvexLoss.class,
          ShiftInvariant.class,
          RankLoss.class,
          RowLoss.class,
          SmoothRowLoss.class);

  private final Loss unbound;
  private final Loss loss;
  private final Sample data;
  private final double[][] e;
  private final Probe probe;

  private LossChecks(Loss unbound, Sample data, double[][] residuals, Probe probe) {
    this.unbound = unbound;
    this.data = data;
    this.probe = probe;
    e = residuals;
    loss = unbound.bind(data);
  }

  static void run(Loss loss, Probe probe) {
    if (loss instanceof LinkLoss) {
      return;
    }
    for (Sample all : probe.samples(SIZES)) {
      Sample data = seenBy(loss, all);
      for (double[][] residuals : probe.matrices(data.rows(), data.q())) {
        new LossChecks(loss, data, residuals, probe).checkAll();
      }
    }
    Sample data = seenBy(loss, probe.sample(6, 2, 1));
    new LossChecks(loss, data, probe.matrix(data.rows(), data.q()), probe).checkAveraged();
  }

  /** A loss that separates by response is promised one response at a time. */
  static Sample seenBy(Loss loss, Sample data) {
    return loss.separatesByResponse() ? data.response(data.rows() % data.q()) : data;
  }

  private void checkAll() {
    checkBinding();
    if (loss instanceof RankLoss rank) {
      checkScores(rank);
    }
    checkValue();
    if (loss instanceof ShiftInvariant invariant) {
      checkShifts(invariant);
    }
    for (double smoothing : Probe.SMOOTHINGS) {
      MajorizerAtPoint surrogate =
          probe.call(
              "majorize",
              e,
              tensor -> new MajorizerAtPoint(loss.majorize(tensor, smoothing), e, probe));
      double here = value(e, smoothing);
      for (double[][] other : probe.around(e)) {
        probe.requireMajorized(
            value(other, smoothing),
            here,
            surrogate.rise(Cells.minus(other, e)),
            "the majorizer touches the smoothed value and lies above it",
            "smoothing",
            smoothing,
            "made at",
            e,
            "compared at",
            other);
      }
      if (loss instanceof ConvexLoss convex) {
        checkConvexity(smoothing);
        checkConjugate(convex, surrogate.gradient());
      }
    }
  }

  private double value(double[][] residuals, double smoothing) {
    return probe.call("value", residuals, tensor -> loss.value(tensor, smoothing));
  }

  private void checkBinding() {
    for (Class<?> capability : CAPABILITIES) {
      probe.require(
          !capability.isInstance(unbound) || capability.isInstance(loss),
          "bind keeps the loss's capabilities",
          "lost",
          capability.getSimpleName());
    }
    probe.require(
        loss.separatesByResponse() == unbound.separatesByResponse(),
        "bind keeps the loss's capabilities",
        "changed",
        "separatesByResponse");
    double before = value(e, 0);
    unbound.bind(seenBy(unbound, probe.sample(data.rows(), data.p(), data.q())));
    probe.require(
        Double.compare(before, value(e, 0)) == 0,
        "it is immutable, so that neither a call nor another fit's bind changes its value",
        "residuals",
        e);
  }

  private void checkValue() {
    double exact = value(e, 0);
    probe.require(Double.isFinite(exact), "the value is finite", "residuals", e, "value", exact);
    probe.requireClose(
        value(e, 1e-9), exact, 1e-5, "the smoothed value tends to the exact one", "residuals", e);
    if (loss instanceof RowLoss row) {
      double mean = Cells.stream(e).map(row::rho).sum() / e[0].length;
      probe.requireClose(exact, mean, 1e-9, "the value is the sum of rho over n", "residuals", e);
    }
    if (loss instanceof SmoothRowLoss) {
      probe.requireClose(
          value(e, 1), exact, 1e-9, "a smooth loss ignores the smoothing", "residuals", e);
    }
    double scale = probe.call("scale", e[0], unbound::scale);
    probe.require(
        Double.isFinite(scale) && scale > 0,
        "the scale is positive",
        "response",
        e[0],
        "scale",
        scale);
  }

  /** Repeating the rows 16 times would multiply a sum by 16 at least. */
  private void checkAveraged() {
    double[][] repeated = repeat(e);
    Loss larger = unbound.bind(data.repeated(16));
    probe.requireAtMost(
        Math.abs(larger.value(Tensors.ofColumns(repeated), 0)),
        3 * Math.abs(value(e, 0)),
        "the loss is averaged, so that repeating its rows 16 times does not triple it",
        "residuals",
        e);
  }

  private static double[][] repeat(double[][] columns) {
    return Arrays.stream(columns)
        .map(
            column ->
                IntStream.range(0, 16 * column.length)
                    .mapToDouble(i -> column[i % column.length])
                    .toArray())
        .toArray(double[][]::new);
  }

  private void checkShifts(ShiftInvariant invariant) {
    double[][] shifted = e.clone();
    for (int s = 0; s < e.length; s++) {
      shifted[s] = Arrays.stream(e[s]).map(cell -> cell + 7).toArray();
      for (double smoothing : new double[] {0, 0.1}) {
        probe.requireClose(
            value(shifted, smoothing),
            value(e, smoothing),
            1e-9,
            "the value ignores a shift of any response",
            "smoothing",
            smoothing,
            "residuals",
            e,
            "shifted",
            shifted);
      }
      probe.requireClose(
          probe.call("location", shifted[s], invariant::location),
          probe.call("location", e[s], invariant::location) + 7,
          1e-6,
          "the location follows a shift by 7",
          "residuals",
          e[s]);
    }
  }

  private void checkConvexity(double smoothing) {
    double exact = value(e, 0);
    double here = value(e, smoothing);
    probe.requireAtMost(0, exact, "the exact value is never negative", "residuals", e);
    probe.requireAtMost(
        here,
        exact,
        "the smoothed value is never above the exact one",
        "smoothing",
        smoothing,
        "residuals",
        e);
    for (double[][] other : probe.around(e).subList(0, 8)) {
      probe.requireAtMost(
          value(Cells.zip(e, other, (a, b) -> (a + b) / 2), smoothing),
          (here + value(other, smoothing)) / 2,
          "the smoothed value is convex",
          "smoothing",
          smoothing,
          "midway between",
          e,
          "and",
          other);
    }
  }

  /**
   * Fenchel's inequality is tightest for multiples of the gradient, along the residuals' own ray.
   */
  private void checkConjugate(ConvexLoss convex, double[][] gradient) {
    for (double stretch : new double[] {0, 0.3, 1, 1.1, 3}) {
      double[][] dual = admissible(Cells.times(stretch, gradient));
      double conjugate = probe.call("conjugate", dual, convex::conjugate);
      for (double reach : new double[] {0, 1, 1.1, 3, 1000}) {
        double[][] point = Cells.times(reach, e);
        probe.requireAtMost(
            Cells.dot(dual, point),
            value(point, 0) + conjugate,
            "U.E is at most loss(E) + conjugate(U)",
            "U",
            dual,
            "E",
            point,
            "conjugate",
            conjugate);
      }
    }
    double[][] small = admissible(Cells.times(1e-12, probe.matrix(e[0].length, e.length)));
    probe.require(
        Double.isFinite(probe.call("conjugate", small, convex::conjugate)),
        "the conjugate is finite near 0",
        "U",
        small);
  }

  /** Centred twice, as a constant column leaves only rounding, which must sum to 0 as well. */
  private double[][] admissible(double[][] dual) {
    return loss instanceof ShiftInvariant ? Cells.centred(Cells.centred(dual)) : dual;
  }

  private void checkScores(RankLoss rank) {
    int n = e[0].length;
    double[] weights = rank.rowWeights(n);
    probe.require(
        weights.length == n
            && Arrays.stream(weights).allMatch(weight -> Double.isFinite(weight) && weight > 0),
        "each row has a positive weight",
        "rows",
        n,
        "weights",
        weights);
    double total = Arrays.stream(weights).sum();
    DoubleUnaryOperator score = mass -> rank.cumulativeScore(Math.min(mass, total), total);
    for (double end : new double[] {0, total}) {
      probe.requireClose(
          score.applyAsDouble(end),
          0,
          1e-12,
          "the cumulative score is 0 at both ends",
          "mass",
          end,
          "total",
          total);
    }
    double step = total / 32;
    for (int i = 1; i < 32; i++) {
      probe.requireAtMost(
          score.applyAsDouble(i * step),
          (score.applyAsDouble((i - 1) * step) + score.applyAsDouble((i + 1) * step)) / 2,
          "the cumulative score is convex",
          "mass",
          i * step,
          "step",
          step,
          "total",
          total);
    }
    double sum = 0;
    for (double[] column : e) {
      double mass = 0;
      for (int i :
          IntStream.range(0, n)
              .boxed()
              .sorted(Comparator.comparingDouble(row -> column[row]))
              .toList()) {
        sum += column[i] * (score.applyAsDouble(mass + weights[i]) - score.applyAsDouble(mass));
        mass += weights[i];
      }
    }
    probe.requireClose(
        value(e, 0),
        sum,
        1e-9,
        "the value is the scored sum of the sorted residuals",
        "residuals",
        e);
  }
}
