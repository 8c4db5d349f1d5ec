package org.wmcen.estimators;

import java.util.Arrays;
import org.wmcen.term.Robust;

/** The scale parameters in the variances of an unpenalised Wilcoxon fit, from its residuals. */
final class RankScale {
  private static final double BANDWIDTH_QUANTILE = 0.8;
  private static final double MAD_TO_SD = 1.482602218505602;
  private static final double NORMAL_975 = 1.959963984540054;

  /** Covers the residuals' rounding, so that differences which tie in theory count alike. */
  private static final double TIED_WITHIN = 1e-9;

  private static final double MOST_TIED = 0.3;

  private RankScale() {}

  /**
   * The estimate of Koul, Sievers and McKean for the slopes, or 0 if most residuals tie.
   *
   * <pre>tau = 2t / (R H(t)) * sqrt(n / (n-p)) * (1 + (p/n) (1-h)/h)</pre>
   *
   * <p>H is the share of pairs whose residuals lie within t, and t is H's 0.8 quantile over
   * sqrt(n). R = sqrt(12 (n-1)/(n+1)) is the range of the standardised scores. In Huber's
   * correction, h is the share of residuals within two normalised median absolute deviations of
   * their median.
   */
  static double slopes(double[] residuals, int p) {
    double[] sorted = residuals.clone();
    Arrays.sort(sorted);
    double n = sorted.length;
    double centre = Robust.median(sorted);
    double[] deviations = Arrays.stream(sorted).map(e -> Math.abs(e - centre)).toArray();
    double limit = 2 * MAD_TO_SD * Robust.median(deviations);
    double inner = Arrays.stream(deviations).filter(deviation -> deviation < limit).count() / n;
    double bandwidth = pairQuantile(sorted) / Math.sqrt(n);
    double near = shareWithin(sorted, bandwidth * (1 + TIED_WITHIN));
    if (inner == 0 || near == 0) {
      return 0;
    }
    double range = Math.sqrt(12 * (n - 1) / (n + 1));
    return 2
        * bandwidth
        / (range * near)
        * Math.sqrt(n / (n - p))
        * (1 + p / n * (1 - inner) / inner);
  }

  /**
   * Whether ties make up so much of H(t) that tau cannot be trusted. The density that tau stands
   * for does not exist at a tie, and a fit that leaves the tied responses nearly tied is no better.
   */
  static boolean isSpoiltByTies(double[] response, double[] residuals, int p) {
    double[] sorted = Arrays.stream(residuals).sorted().toArray();
    double n = sorted.length;
    double bandwidth = pairQuantile(sorted) / Math.sqrt(n);
    double[] values = Arrays.stream(response).sorted().toArray();
    double equal = shareWithin(values, TIED_WITHIN * Robust.scale(values));
    // Any rank fit ties p pairs, and the solver leaves ties a little apart.
    double left = shareWithin(sorted, bandwidth / 50) - p / (n * (n - 1) / 2);
    return equal > 0
        && Math.max(equal, left) > MOST_TIED * shareWithin(sorted, bandwidth * (1 + TIED_WITHIN));
  }

  /** For the median: from the length of its distribution-free 95% interval. */
  static double intercept(double[] residuals, int p) {
    double[] sorted = residuals.clone();
    Arrays.sort(sorted);
    int n = sorted.length;
    int outside = (int) Math.max(0, (n - 1 - NORMAL_975 * Math.sqrt(n)) / 2);
    return n
        * (sorted[n - 1 - outside] - sorted[outside])
        / (2 * NORMAL_975 * Math.sqrt(n - p - 1));
  }

  /** Bisects on the bits of a double, whose order is that of the values, so no pair is stored. */
  private static double pairQuantile(double[] sorted) {
    long low = 0;
    long high = Double.doubleToLongBits(sorted[sorted.length - 1] - sorted[0]);
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (shareWithin(sorted, Double.longBitsToDouble(middle)) >= BANDWIDTH_QUANTILE) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return Double.longBitsToDouble(low);
  }

  private static double shareWithin(double[] sorted, double distance) {
    long pairs = 0;
    int first = 0;
    for (int i = 0; i < sorted.length; i++) {
      while (sorted[i] - sorted[first] > distance) {
        first++;
      }
      pairs += i - first;
    }
    return pairs / (sorted.length * (sorted.length - 1.0) / 2);
  }
}
