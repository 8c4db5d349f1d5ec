package org.wmcen.term;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Median;
import org.wmcen.internal.math.Ordering;
import org.wmcen.internal.math.Rounding;
import org.wmcen.internal.math.Weights;

/** Location and scale estimates that outliers do not move. */
public final class Robust {
  private static final double MAD_TO_SD = 1.482602218505602;
  private static final double CAP = 2.5;

  /** E min(Z^2, CAP^2) for a standard normal Z. */
  private static final double CAPPED_NORMAL_VARIANCE = 0.9775599834;

  /** Masses this close count as equal, so that rescaling the weights moves no median. */
  private static final double ROUNDING = 1e-11;

  private Robust() {}

  /** The middle value, or the mean of the two middle values. */
  public static double median(double[] values) {
    return Median.of(values);
  }

  /** The value with half of the positive weights on either side: the median if they are equal. */
  public static double median(double[] values, double[] weights) {
    if (Weights.areEqual(weights)) {
      return median(values);
    }
    Ordering ordering = new Ordering(values.length);
    ordering.sort(values);
    int[] order = ordering.index;
    double half = Arrays.stream(weights).sum() / 2;
    int k = 0;
    double mass = weights[order[0]];
    while (mass < half * (1 - ROUNDING)) {
      mass += weights[order[++k]];
    }
    return values[order[k]] / 2 + values[order[mass > half * (1 + ROUNDING) ? k : k + 1]] / 2;
  }

  /**
   * The root mean square of the deviations from the median, each capped at 2.5 normalised median
   * absolute deviations, and made to match the standard deviation of normal data. It is far less
   * noisy than the median absolute deviation itself. Where most values tie, the cap comes from the
   * deviations that are more than rounding. A constant has scale 1.
   */
  public static double scale(double[] values) {
    return scale(values, Weights.ones(values.length));
  }

  /** {@link #scale(double[])} with every median and mean weighted by positive weights. */
  public static double scale(double[] values, double[] weights) {
    double centre = median(values, weights);
    double[] deviations = Arrays.stream(values).map(value -> Math.abs(value - centre)).toArray();
    double typical = median(deviations, weights);
    double rounding = Rounding.around(centre);
    if (typical <= rounding) {
      int[] untied =
          IntStream.range(0, values.length).filter(i -> deviations[i] > rounding).toArray();
      if (untied.length == 0) {
        return 1;
      }
      typical = median(Matrices.select(deviations, untied), Matrices.select(weights, untied));
    }
    double cap = CAP * MAD_TO_SD * typical;
    double[] squares = new double[values.length];
    for (int i = 0; i < squares.length; i++) {
      double ratio = Math.min(deviations[i] / cap, 1);
      squares[i] = weights[i] * ratio * ratio;
    }
    double meanSquare = Arrays.stream(squares).sum() / Arrays.stream(weights).sum();
    return cap * Math.sqrt(meanSquare / CAPPED_NORMAL_VARIANCE);
  }
}
