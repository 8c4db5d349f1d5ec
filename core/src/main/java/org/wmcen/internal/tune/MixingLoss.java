package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Weights;
import org.wmcen.internal.problem.Formulation;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Robust;

/**
 * What a blend's weights minimise for one response, at its held-out linear predictors h. Under a
 * link it is the loss itself. Otherwise it is Huber's loss of the errors over the response's mean
 * absolute deviation, which bends at 0.6 of the best candidate's mean absolute error: nearly the
 * absolute error, but steadier.
 */
final class MixingLoss {
  private static final double BEND = 0.6;

  /** In the scales, a deviation counts for at most this many robust scales. */
  private static final double WILD = 30;

  private static final double LEAST_CURVATURE = 1e-3;

  private final @Nullable LinkLoss link;
  private final double[] response;
  private final double[] target;
  private final double cap;
  private final double scale;
  private final double bend;

  MixingLoss(Formulation formulation, Dataset data, int s, List<double[]> candidates) {
    link = formulation.linkLoss();
    response = data.response(s);
    target = formulation.target(data, s);
    int[] seen = IntStream.range(0, target.length).filter(this::observes).toArray();
    double[] values = Matrices.select(target, seen);
    double[] weights = Weights.of(data.weights(), seen);
    double centre = Robust.median(values, weights);
    double limit = WILD * Robust.scale(values, weights);
    ToDoubleFunction<IntToDoubleFunction> meanError =
        guess ->
            Weights.mean(
                Arrays.stream(seen)
                    .mapToDouble(i -> Math.min(limit, Math.abs(target[i] - guess.applyAsDouble(i))))
                    .toArray(),
                weights);
    double spread = meanError.applyAsDouble(i -> centre);
    double least =
        candidates.stream()
            .mapToDouble(h -> meanError.applyAsDouble(i -> h[i]))
            .min()
            .orElseThrow();
    cap = limit;
    scale = spread > 0 ? spread : 1;
    bend = Math.max(BEND * least, 1e-12 * scale);
  }

  boolean observes(int row) {
    return !Double.isNaN(response[row]);
  }

  /**
   * The loss at one row, less what it would be at {@code from}, which keeps an outlier's size out
   * of it.
   */
  double rise(int row, double from, double h) {
    if (link != null) {
      return link.at(response[row], h - target[row]) - link.at(response[row], from - target[row]);
    }
    double before = target[row] - from;
    double after = target[row] - h;
    boolean sameTail = before * after > 0 && Math.min(Math.abs(before), Math.abs(after)) > bend;
    return (sameTail ? Math.signum(before) * (from - h) : huber(after) - huber(before)) / scale;
  }

  /** The loss at one row, with a wild error capped. */
  double size(int row, double h) {
    return link != null
        ? link.at(response[row], h - target[row])
        : huber(Math.min(cap, Math.abs(target[row] - h))) / scale;
  }

  private double huber(double error) {
    return Math.abs(error) > bend ? Math.abs(error) - bend / 2 : error * error / (2 * bend);
  }

  double slope(int row, double h) {
    return link != null
        ? link.slope(response[row], h - target[row])
        : (h - target[row]) * curvature(row, h);
  }

  /** That of Huber's majorizer, or the link loss's own. */
  double curvature(int row, double h) {
    return link != null
        ? Math.max(LEAST_CURVATURE, link.curvature(response[row], h - target[row]))
        : 1 / (scale * Math.max(bend, Math.abs(target[row] - h)));
  }
}
