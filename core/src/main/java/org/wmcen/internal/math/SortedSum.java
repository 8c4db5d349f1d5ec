package org.wmcen.internal.math;

import java.util.function.DoubleBinaryOperator;

/**
 * The value, proximal map and conjugate of a rank loss on one response. Not thread-safe.
 *
 * <p>The proximal map is taken in the metric of the row weights, where it keeps the order of its
 * argument: sort, shift each value by step times its score, and pool adjacent violators. The
 * conjugate is 0 where no set of rows sums below the cumulative score of its weight, and infinite
 * elsewhere.
 */
public final class SortedSum {
  private static final double ROUNDING = 1e-13;

  private final DoubleBinaryOperator cumulativeScore;
  private final int n;
  private final double[] weights;
  private final double totalWeight;
  private final double largestWeight;
  private final boolean unitWeights;
  private final Ordering ordering;
  private final double[] scores;
  private final int[] poolEnd;
  private final double[] poolSum;
  private final double[] poolWeight;
  private int pools;

  /** For positive row weights, which it only reads, and the score at a mass of a total. */
  public SortedSum(double[] weights, DoubleBinaryOperator cumulativeScore) {
    this.weights = weights;
    this.cumulativeScore = cumulativeScore;
    n = weights.length;
    double total = 0;
    double largest = 0;
    boolean unit = true;
    for (double weight : weights) {
      total += weight;
      largest = weight > largest ? weight : largest;
      unit &= weight == 1;
    }
    totalWeight = total;
    largestWeight = largest;
    unitWeights = unit;
    ordering = new Ordering(n);
    scores = new double[n];
    poolEnd = new int[n];
    poolSum = new double[n];
    poolWeight = new double[n];
    score();
  }

  public double weight(int row) {
    return weights[row];
  }

  public double largestWeight() {
    return largestWeight;
  }

  public boolean hasUnitWeights() {
    return unitWeights;
  }

  /** The score of each position in the last order. Callers only read it. */
  public double[] scores() {
    return scores;
  }

  /** The rows in the last order. Callers only read it. */
  public int[] order() {
    return ordering.index;
  }

  /** How many runs of tied rows the last proximal map made. */
  public int pools() {
    return pools;
  }

  /** The position in {@link #order} at which a pool ends. */
  public int poolEnd(int pool) {
    return poolEnd[pool];
  }

  public double value(double[] residuals) {
    sort(residuals);
    double middle = ordering.sorted[n / 2];
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += scores[k] * (ordering.sorted[k] - middle);
    }
    return sum;
  }

  /** Writes the z that minimises step * loss(z) + sum of w (z - point)^2 / 2. */
  public void prox(double[] point, double step, double[] out) {
    pool(point, step);
    int[] order = ordering.index;
    for (int pool = 0, k = 0; pool < pools; pool++) {
      double level = poolSum[pool] / poolWeight[pool];
      for (; k < poolEnd[pool]; k++) {
        out[order[k]] = level;
      }
    }
  }

  /** Writes w (point - prox) / step, with no cancellation where a row is not tied. */
  public void envelopeGradient(double[] point, double step, double[] out) {
    pool(point, step);
    int[] order = ordering.index;
    double[] sorted = ordering.sorted;
    double inverseStep = 1 / step;
    for (int pool = 0, from = 0; pool < pools; from = poolEnd[pool++]) {
      int to = poolEnd[pool];
      if (to == from + 1) {
        out[order[from]] = scores[from];
        continue;
      }
      double offset = 0;
      for (int k = from; k < to; k++) {
        offset += scores[k] - weights[order[k]] * (sorted[k] - sorted[from]) * inverseStep;
      }
      offset /= poolWeight[pool];
      for (int k = from; k < to; k++) {
        out[order[k]] = weights[order[k]] * ((sorted[k] - sorted[from]) * inverseStep + offset);
      }
    }
  }

  /** 0 or infinity, allowing for rounding. */
  public double conjugate(double[] dual) {
    double sum = 0;
    double size = 0;
    for (int i = 0; i < n; i++) {
      sum += dual[i];
      size += Math.abs(dual[i]);
    }
    boolean balanced = Math.abs(sum) <= Math.sqrt(ROUNDING) * size;
    return balanced && gauge(dual) <= 1 + ROUNDING * n ? 0 : Double.POSITIVE_INFINITY;
  }

  /** The smallest t for which the conjugate is 0 at dual / t, for a dual that sums to 0. */
  public double gauge(double[] dual) {
    double[] perWeight = poolSum;
    for (int i = 0; i < n; i++) {
      perWeight[i] = dual[i] / weights[i];
    }
    sort(perWeight);
    return Math.max(tailGauge(dual, 0, 1), tailGauge(dual, n - 1, -1));
  }

  /** Sums from the nearer end, where the bounds are small and cancellation would swamp them. */
  private double tailGauge(double[] dual, int start, int direction) {
    double gauge = 0;
    double sum = 0;
    double bound = 0;
    for (int taken = 0, k = start; taken < n / 2; taken++, k += direction) {
      sum += dual[ordering.index[k]];
      bound += scores[k];
      if (sum * direction < 0) {
        gauge = Math.max(gauge, bound * direction < 0 ? sum / bound : Double.POSITIVE_INFINITY);
      }
    }
    return gauge;
  }

  private void pool(double[] point, double step) {
    sort(point);
    int[] order = ordering.index;
    double[] sorted = ordering.sorted;
    int count = 0;
    for (int k = 0; k < n; k++) {
      double weight = unitWeights ? 1 : weights[order[k]];
      double sum = weight * sorted[k] - step * scores[k];
      while (count > 0 && poolSum[count - 1] * weight >= sum * poolWeight[count - 1]) {
        count--;
        sum += poolSum[count];
        weight += poolWeight[count];
      }
      poolSum[count] = sum;
      poolWeight[count] = weight;
      poolEnd[count++] = k + 1;
    }
    pools = count;
  }

  private void sort(double[] values) {
    ordering.sort(values);
    if (!unitWeights) {
      score();
    }
  }

  private void score() {
    double mass = 0;
    double below = 0;
    for (int k = 0; k < n; k++) {
      mass = Math.min(totalWeight, mass + weights[ordering.index[k]]);
      double upTo = k == n - 1 ? 0 : cumulativeScore.applyAsDouble(mass, totalWeight);
      scores[k] = upTo - below;
      below = upTo;
    }
  }
}
