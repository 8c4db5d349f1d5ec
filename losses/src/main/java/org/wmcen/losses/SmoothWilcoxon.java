package org.wmcen.losses;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.registry.TermSpec;
import org.wmcen.term.Robust;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.SmoothLoss;
import org.wmcen.term.TrainingSet;

/**
 * The Wilcoxon loss with its kink rounded off, for responses with ties. With m the sum of w_i w_j,
 *
 * <pre>
 * loss(e) = (1/m) sum over i &lt; j of w_i w_j H(e_i - e_j)
 * H(d)    = d^2 / (2 width) if abs(d) &lt; width, and abs(d) - width/2 otherwise
 * </pre>
 *
 * <p>Summed over a lattice whose step is the width, H curves equally everywhere, so a fit has
 * nothing to snap to. The automatic width is therefore the median step between a response's
 * distinct values, but at least a share of its robust scale. The intercept is Huber's location with
 * that bend, as a median would snap too.
 */
public final class SmoothWilcoxon implements SmoothLoss, ShiftInvariant {
  private static final double LEAST_SHARE = 0.3;
  private static final double MOST_SHARE = 2;
  private static final int BISECTIONS = 60;

  private final OptionalDouble given;
  private final double width;
  private final double @Nullable [] weights;

  /** With each response's automatic width, which does not depend on its units. */
  public SmoothWilcoxon() {
    this(OptionalDouble.empty(), LEAST_SHARE, null);
  }

  /** With a positive width, in units of the scaled response. */
  public SmoothWilcoxon(double width) {
    this(OptionalDouble.of(width), width, null);
  }

  private SmoothWilcoxon(OptionalDouble given, double width, double @Nullable [] weights) {
    if (!(width > 0) || Double.isInfinite(width)) {
      throw new InvalidInputException(
          "width of smooth-wilcoxon must be positive and finite, but is " + width);
    }
    this.given = given;
    this.width = width;
    this.weights = weights;
  }

  @Override
  public SmoothWilcoxon bind(TrainingSet data) {
    double[] shares = data.weights();
    return new SmoothWilcoxon(
        given, given.orElseGet(() -> automaticWidth(data.yColumn(0), shares)), shares);
  }

  private static double automaticWidth(double[] response, double[] weights) {
    double scale = Robust.scale(response, weights);
    double[] sorted = response.clone();
    Arrays.sort(sorted);
    double[] steps =
        IntStream.range(1, sorted.length)
            .mapToDouble(k -> sorted[k] - sorted[k - 1])
            .filter(step -> step > 1e-9 * scale)
            .toArray();
    // Among few values, the steps to outliers must not set the width.
    return Math.max(
        LEAST_SHARE * scale,
        steps.length == 0 ? 0 : Math.min(Robust.median(steps), MOST_SHARE * scale));
  }

  private double[] weights(int rows) {
    return weights == null ? DoubleStream.generate(() -> 1).limit(rows).toArray() : weights;
  }

  @Override
  public Expansion expand(double[] residuals, int[] order) {
    return new PairWindows(residuals, order, weights(order.length), width).expansion();
  }

  @Override
  public double[] curvatureBounds(int rows) {
    double[] shares = weights(rows);
    double unit = rows / (Pairs.among(shares) * width);
    return Arrays.stream(shares).map(share -> share * unit).toArray();
  }

  /**
   * An upper bound. With v = u / w, a u that sums to 0 splits into the flows w_i w_j (v_i - v_j) /
   * n. While none exceeds w_i w_j / m, they cost width m / (2n) times the sum of w v^2.
   */
  @Override
  public double conjugate(double[] dual) {
    int n = dual.length;
    double[] shares = weights(n);
    double perRow = Pairs.among(shares) / n;
    double squares = 0;
    for (int i = 0; i < n; i++) {
      if (2 * perRow * Math.abs(dual[i]) > shares[i]) {
        return Double.POSITIVE_INFINITY;
      }
      squares += dual[i] * dual[i] / shares[i];
    }
    return width * perRow * squares / 2;
  }

  @Override
  public double linearBeyond() {
    return width;
  }

  @Override
  public double location(double[] residuals) {
    return location(residuals, DoubleStream.generate(() -> 1).limit(residuals.length).toArray());
  }

  /** It lies within a width of the median. */
  @Override
  public double location(double[] residuals, double[] shares) {
    double centre = Robust.median(residuals, shares);
    double move = width / 2;
    for (int count = 0; count < BISECTIONS; count++, move /= 2) {
      double pull = 0;
      for (int i = 0; i < residuals.length; i++) {
        pull += shares[i] * Math.max(-width, Math.min(width, residuals[i] - centre));
      }
      if (Math.abs(pull) <= 1e-14 * width * residuals.length) {
        break;
      }
      centre += Math.copySign(move, pull);
    }
    return centre;
  }

  @Override
  public String describe() {
    TermSpec spec = TermSpec.named("smooth-wilcoxon");
    return (given.isPresent() ? spec.with("width", given.getAsDouble()) : spec).toString();
  }
}
