package org.wmcen.tables.internal;

import java.util.Arrays;

/** What a row below a table may say about a column. */
enum Statistic {
  MEAN,
  SUM,
  DEVIATION,
  POPULATION_DEVIATION,
  STANDARD_ERROR,
  VARIANCE,
  VARIATION,
  VARIATION_PERCENT,
  COUNT,
  MINIMUM,
  MEDIAN,
  MAXIMUM,
  RANGE;

  /**
   * Each statistic of two or more values, by ordinal. Those that need a sort are NaN unless asked.
   */
  static double[] of(double[] values, boolean ordered) {
    int n = values.length;
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    double mean = sum / n;
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    double[] all = new double[values().length];
    Arrays.fill(all, Double.NaN);
    double deviation = Math.sqrt(squares / (n - 1));
    all[MEAN.ordinal()] = mean;
    all[SUM.ordinal()] = sum;
    all[DEVIATION.ordinal()] = deviation;
    all[POPULATION_DEVIATION.ordinal()] = Math.sqrt(squares / n);
    all[STANDARD_ERROR.ordinal()] = deviation / Math.sqrt(n);
    all[VARIANCE.ordinal()] = deviation * deviation;
    if (ordered) {
      Arrays.sort(values);
      all[VARIATION.ordinal()] = deviation / mean;
      all[VARIATION_PERCENT.ordinal()] = 100 * deviation / mean;
      all[COUNT.ordinal()] = n;
      all[MINIMUM.ordinal()] = values[0];
      all[MEDIAN.ordinal()] = (values[(n - 1) / 2] + values[n / 2]) / 2;
      all[MAXIMUM.ordinal()] = values[n - 1];
      all[RANGE.ordinal()] = values[n - 1] - values[0];
    }
    return all;
  }
}
