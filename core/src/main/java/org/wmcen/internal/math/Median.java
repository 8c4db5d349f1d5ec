package org.wmcen.internal.math;

import java.util.Arrays;

/**
 * The median in linear time. A sample brackets the middle, and only what lies between is sorted.
 */
public final class Median {
  private static final int FEWEST_TO_SAMPLE = 200;

  private Median() {}

  /** The middle value, or the mean of the two middle values. NaN counts as the largest. */
  public static double of(double[] values) {
    return between(values.clone(), values.length, (values.length - 1) / 2, values.length / 2);
  }

  /** The mean of the values at two neighbouring ranks, among the first {@code count}. */
  private static double between(double[] values, int count, int lower, int upper) {
    if (count >= FEWEST_TO_SAMPLE) {
      double[] sample = new double[(int) (3 * Math.sqrt(count))];
      Arrays.setAll(sample, k -> values[(int) ((long) k * count / sample.length)]);
      Arrays.sort(sample);
      int place = (int) ((long) lower * sample.length / count);
      // Three standard deviations of a sample's rank.
      int margin = (int) (1.5 * Math.sqrt(sample.length));
      double low = sample[Math.max(0, place - margin)];
      double high = sample[Math.min(sample.length - 1, place + margin)];
      double[] inside = new double[count];
      int below = 0;
      int kept = 0;
      for (int i = 0; i < count; i++) {
        inside[kept] = values[i];
        int under = values[i] < low ? 1 : 0;
        below += under;
        kept += (values[i] <= high ? 1 : 0) & ~under;
      }
      if (low <= high && below <= lower && upper < below + kept && kept < 0.75 * count) {
        return between(inside, kept, lower - below, upper - below);
      }
    }
    Arrays.sort(values, 0, count);
    return values[lower] / 2 + values[upper] / 2;
  }
}
