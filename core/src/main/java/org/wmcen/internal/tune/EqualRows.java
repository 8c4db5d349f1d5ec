package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.wmcen.Dataset;

/** Finds rows that are copies of each other, as opposed to rows of coarse values that coincide. */
final class EqualRows {
  /** Copies must be this many times as common as independent columns would make them. */
  private static final double BEYOND_CHANCE = 1000;

  /** Fewer copies than this share of the rows move no score. */
  private static final double LEAST_SHARE = 0.02;

  private EqualRows() {}

  /** For each row the first row that equals it in every cell, if there are copies that matter. */
  static Optional<int[]> originals(Dataset data) {
    int n = data.rows();
    int columns = data.responses().size() + data.predictors().size();
    int[] originals = new int[n];
    int distinct = 1;
    double chancePairs = n * (n - 1.0) / 2;
    for (int j = 0; j < columns && n - distinct >= LEAST_SHARE * n; j++) {
      distinct = split(originals, column(data, j));
    }
    if (n - distinct < LEAST_SHARE * n) {
      return Optional.empty();
    }
    // Copies are left out here, or they would make themselves look likely.
    for (int j = 0; j < columns && BEYOND_CHANCE * chancePairs > n - distinct; j++) {
      chancePairs *= chanceOfTie(column(data, j), originals, distinct);
    }
    return BEYOND_CHANCE * chancePairs > n - distinct ? Optional.empty() : Optional.of(originals);
  }

  private static double[] column(Dataset data, int j) {
    int q = data.responses().size();
    return j < q ? data.response(j) : data.predictor(j - q);
  }

  /** Parts the rows that differ in this column, and counts the distinct rows. */
  private static int split(int[] originals, double[] column) {
    Map<Long, Integer> first = new HashMap<>();
    for (int i = 0; i < column.length; i++) {
      // A clash of 64-bit keys is too rare to matter, and would only keep two rows in one fold.
      long bits = Double.doubleToLongBits(column[i] + 0.0);
      Integer earlier = first.putIfAbsent(bits + originals[i] * 0x9E3779B97F4A7C15L, i);
      originals[i] = earlier == null ? i : earlier;
    }
    return first.size();
  }

  private static double chanceOfTie(double[] column, int[] originals, int distinct) {
    double[] values = new double[distinct];
    for (int i = 0, count = 0; i < column.length; i++) {
      if (originals[i] == i) {
        values[count++] = column[i];
      }
    }
    Arrays.sort(values);
    double tiedPairs = distinct;
    for (int i = 1, run = 0; i < distinct; i++) {
      run = Double.compare(values[i], values[i - 1]) == 0 ? run + 1 : 0;
      tiedPairs += 2 * run;
    }
    return tiedPairs / distinct / distinct;
  }
}
