package org.wmcen.conformance;

import java.util.Arrays;
import org.wmcen.term.Criterion;
import org.wmcen.term.HeldOutScore;
import org.wmcen.term.Tensors;

/** The promises of {@link HeldOutScore} and {@link Criterion}. */
final class ScoreChecks {
  private static final int[][] SIZES = {{3, 1, 1}, {8, 3, 1}, {21, 30, 1}};

  private ScoreChecks() {}

  /** Predictions lie strictly within the observed range, where a link's means do. */
  static void run(HeldOutScore score, Probe probe) {
    for (Sample data : probe.samples(SIZES)) {
      double[] y = Tensors.columns(data.y())[0];
      double mean = Arrays.stream(y).average().orElseThrow();
      double[] near = Arrays.stream(y).map(value -> 0.999 * value + 0.001 * mean).toArray();
      double[] shuffled = new double[y.length];
      Arrays.setAll(shuffled, i -> near[(i + 1) % y.length]);
      double[] weights = Cells.map(probe.matrix(y.length, 1), cell -> 0.5 + Math.abs(cell))[0];
      double[] larger = Arrays.stream(weights).map(weight -> 8 * weight).toArray();
      double value = value(score, y, shuffled, weights, probe);
      Object[] facts = {"observed", y, "predicted", shuffled, "weights", weights};
      probe.require(!Double.isNaN(value), "the score is not NaN", facts);
      probe.require(
          value == value(score, y, shuffled, weights, probe),
          "a second call gives the same score",
          facts);
      probe.requireClose(
          value(score, y, shuffled, larger, probe),
          value,
          1e-9,
          "only the weights' ratios matter",
          facts);
      probe.requireAtMost(
          value(score, y, near, weights, probe),
          value,
          "lower is better, so nearly exact predictions score no higher than these",
          facts);
    }
  }

  private static double value(
      HeldOutScore score, double[] y, double[] predicted, double[] weights, Probe probe) {
    return probe.call(
        "value",
        y,
        a ->
            probe.call(
                "value", predicted, b -> probe.call("value", weights, c -> score.value(a, b, c))));
  }

  static void run(Criterion criterion, Probe probe) {
    for (Sample data : probe.samples(SIZES)) {
      for (double[][] slopes : probe.matrices(data.p(), 1)) {
        double last = Double.NEGATIVE_INFINITY;
        for (double deviance : new double[] {-40, 0, 0.5, 300}) {
          double value =
              probe.call("value", slopes[0], b -> criterion.value(deviance, b, data.rows()));
          Object[] facts = {"deviance", deviance, "slopes", slopes[0], "rows", data.rows()};
          probe.require(!Double.isNaN(value), "the criterion is not NaN", facts);
          probe.requireAtMost(
              last, value, "lower is better, so a larger deviance scores no lower", facts);
          last = value;
        }
      }
    }
  }
}
