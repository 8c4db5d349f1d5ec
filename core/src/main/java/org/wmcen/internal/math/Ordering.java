package org.wmcen.internal.math;

import java.util.Arrays;

/**
 * The indices of some values in ascending order, with ties in the last order. Each sort starts from
 * that order, as successive iterates are often nearly sorted. Values that are not are first dealt
 * into buckets, which takes linear time.
 */
public final class Ordering {
  /** The most values that are sorted by insertion, however they lie. */
  private static final int RUN = 24;

  private static final int SAMPLE = 32;

  /** Values that are in order with those this many places on have not far to move. */
  private static final int NEAR = 4;

  /** The indices in ascending order of value. Valid until the next sort. */
  public int[] index;

  /** The values in ascending order. Valid until the next sort. */
  public double[] sorted;

  private int[] spareIndex;
  private double[] spareValues;
  private final int[] buckets;
  private final int[] bucketEnds;
  private final double[] sample = new double[SAMPLE];

  public Ordering(int n) {
    index = new int[n];
    Arrays.setAll(index, i -> i);
    sorted = new double[n];
    spareIndex = new int[n];
    spareValues = new double[n];
    buckets = new int[n];
    bucketEnds = new int[n + 1];
  }

  public void sort(double[] values) {
    int n = index.length;
    for (int k = 0; k < n; k++) {
      sorted[k] = values[index[k]];
    }
    if (n <= 2 * SAMPLE) {
      insert(0, n, Long.MAX_VALUE);
    } else if (!(looksSorted() && insert(0, n, (long) NEAR * n))) {
      deal();
      insert(0, n, Long.MAX_VALUE);
    }
  }

  private boolean looksSorted() {
    int stride = (sorted.length - NEAR) / SAMPLE;
    int descents = 0;
    for (int k = 0; k < SAMPLE; k++) {
      descents += sorted[k * stride + NEAR] < sorted[k * stride] ? 1 : 0;
    }
    return descents <= SAMPLE / 5;
  }

  /** Leaves each value within a run's length of its place. */
  private void deal() {
    int n = index.length;
    for (int k = 0; k < SAMPLE; k++) {
      sample[k] = sorted[(int) ((2L * k + 1) * n / (2 * SAMPLE))];
    }
    Arrays.sort(sample);
    double width = (sample[SAMPLE * 7 / 8] - sample[SAMPLE / 8]) / 3;
    assignBuckets(
        Double.isFinite(sample[SAMPLE / 2]) ? sample[SAMPLE / 2] : 0,
        width > 0 && Double.isFinite(width) ? width : 1);
    int largest = countBuckets();
    scatter();
    for (int bucket = 0, from = 0; largest > RUN && bucket < n; from = bucketEnds[bucket++]) {
      if (bucketEnds[bucket] - from > RUN) {
        mergeSort(from, bucketEnds[bucket]);
      }
    }
  }

  /** The map d / (width + abs(d)) rises, and spreads both light and heavy tails fairly evenly. */
  private void assignBuckets(double centre, double width) {
    double half = (buckets.length - 1) / 2.0;
    for (int k = 0; k < buckets.length; k++) {
      double distance = sorted[k] - centre;
      // In this form rounding keeps the order too, and an infinite value lands at an end.
      double share = 1 - width / (width + Math.abs(distance));
      buckets[k] = (int) (half + half * Math.copySign(share, distance));
    }
  }

  /** Writes where each bucket starts, and returns the largest size. */
  private int countBuckets() {
    Arrays.fill(bucketEnds, 0);
    for (int bucket : buckets) {
      bucketEnds[bucket + 1]++;
    }
    int largest = 0;
    for (int bucket = 1, total = 0; bucket < bucketEnds.length; bucket++) {
      largest = Math.max(largest, bucketEnds[bucket]);
      total += bucketEnds[bucket];
      bucketEnds[bucket] = total;
    }
    return largest;
  }

  private void scatter() {
    double[] values = spareValues;
    int[] order = spareIndex;
    for (int k = 0; k < buckets.length; k++) {
      int to = bucketEnds[buckets[k]]++;
      values[to] = sorted[k];
      order[to] = index[k];
    }
    spareValues = sorted;
    spareIndex = index;
    sorted = values;
    index = order;
  }

  /** Insertion sort that gives up, leaving a permutation, after too many moves. */
  private boolean insert(int from, int to, long budget) {
    double[] values = sorted;
    int[] order = index;
    long moves = 0;
    for (int k = from + 1; k < to; k++) {
      double value = values[k];
      if (value < values[k - 1]) {
        int moved = order[k];
        int at = k;
        do {
          values[at] = values[at - 1];
          order[at] = order[at - 1];
          at--;
        } while (at > from && value < values[at - 1]);
        values[at] = value;
        order[at] = moved;
        moves += k - at;
        if (moves > budget) {
          return false;
        }
      }
    }
    return true;
  }

  private void mergeSort(int from, int to) {
    if (to - from <= RUN) {
      insert(from, to, Long.MAX_VALUE);
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(from, middle);
    mergeSort(middle, to);
    if (sorted[middle] < sorted[middle - 1]) {
      merge(from, middle, to);
    }
  }

  private void merge(int from, int middle, int to) {
    System.arraycopy(sorted, from, spareValues, from, to - from);
    System.arraycopy(index, from, spareIndex, from, to - from);
    int left = from;
    int right = middle;
    int k = from;
    while (left < middle && right < to) {
      int takeRight = spareValues[right] < spareValues[left] ? 1 : 0;
      int source = left + takeRight * (right - left);
      sorted[k] = spareValues[source];
      index[k++] = spareIndex[source];
      right += takeRight;
      left += 1 - takeRight;
    }
    System.arraycopy(spareValues, left, sorted, k, middle - left);
    System.arraycopy(spareIndex, left, index, k, middle - left);
  }
}
