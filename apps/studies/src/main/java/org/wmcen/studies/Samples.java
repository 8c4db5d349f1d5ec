package org.wmcen.studies;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.wmcen.term.Robust;

/** Statistics of samples in which NaN marks a missing value. Too few values give NaN. */
final class Samples {
  private Samples() {}

  static double[] present(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
  }

  static double mean(double[] values) {
    return StatUtils.mean(present(values));
  }

  static double median(double[] values) {
    return StatUtils.percentile(present(values), 50);
  }

  static double mean(double[] values, double[] weights) {
    double[] own = weightsOfPresent(values, weights);
    return own.length == 0 ? Double.NaN : new Mean().evaluate(present(values), own);
  }

  static double median(double[] values, double[] weights) {
    double[] own = weightsOfPresent(values, weights);
    return own.length == 0 ? Double.NaN : Robust.median(present(values), own);
  }

  private static double[] weightsOfPresent(double[] values, double[] weights) {
    return IntStream.range(0, values.length)
        .filter(i -> !Double.isNaN(values[i]))
        .mapToDouble(i -> weights[i])
        .toArray();
  }

  static double standardDeviation(double[] values) {
    double[] present = present(values);
    return present.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(present));
  }

  /** The mean, with its standard error sd / sqrt(count). */
  static Estimate estimate(double[] values) {
    return new Estimate(
        mean(values), standardDeviation(values) / Math.sqrt(present(values).length));
  }

  static double[] differences(double[] left, double[] right) {
    return IntStream.range(0, left.length).mapToDouble(i -> left[i] - right[i]).toArray();
  }

  /**
   * log(mean(a) / mean(b)) over the complete pairs. By the delta method, its standard error is that
   * of the mean of a / mean(a) - b / mean(b).
   */
  static Estimate logRatio(double[] a, double[] b) {
    int[] complete = IntStream.range(0, a.length).filter(i -> !Double.isNaN(a[i] - b[i])).toArray();
    double meanA = mean(Arrays.stream(complete).mapToDouble(i -> a[i]).toArray());
    double meanB = mean(Arrays.stream(complete).mapToDouble(i -> b[i]).toArray());
    double[] influence =
        Arrays.stream(complete).mapToDouble(i -> a[i] / meanA - b[i] / meanB).toArray();
    return new Estimate(StrictMath.log(meanA / meanB), estimate(influence).standardError());
  }

  /** The geometric mean of independent ratios, from their logarithms. */
  static Estimate geometricMean(List<Estimate> logRatios) {
    int count = logRatios.size();
    double ratio = StrictMath.exp(logRatios.stream().mapToDouble(Estimate::value).sum() / count);
    double variance =
        logRatios.stream().mapToDouble(log -> log.standardError() * log.standardError()).sum();
    return new Estimate(ratio, ratio * Math.sqrt(variance) / count);
  }
}
