package org.wmcen.internal.solve.l1ridge.simplex;

import java.util.stream.IntStream;
import org.wmcen.internal.math.Ordering;
import org.wmcen.term.RankLoss;

/** The rows in ascending order of residual, cut into pools of rows that are held tied. */
final class Pools {
  /** The sum of the scores of the lowest k positions, for k from 0 to n. */
  final double[] cumulative;

  /** The rows, pool after pool. Pool k takes the positions from starts[k] up to starts[k + 1]. */
  int[] rows;

  final int[] starts;
  int count;

  private int[] spare;

  /** Each row in a pool of its own. */
  Pools(RankLoss loss, double[] residuals) {
    int n = residuals.length;
    cumulative = new double[n + 1];
    for (int k = 1; k < n; k++) {
      cumulative[k] = loss.cumulativeScore(k, n);
    }
    Ordering ordering = new Ordering(n);
    ordering.sort(residuals);
    rows = ordering.index;
    spare = new int[n];
    starts = IntStream.rangeClosed(0, n).toArray();
    count = n;
  }

  /** Cuts a pool in two, before this position. */
  void split(int pool, int position) {
    System.arraycopy(starts, pool + 1, starts, pool + 2, count++ - pool);
    starts[pool + 1] = position;
  }

  /** Joins a pool to the next. */
  void merge(int pool) {
    System.arraycopy(starts, pool + 2, starts, pool + 1, --count - pool);
  }

  /** Moves the pool that began at origins[k] to the positions from newStarts[k] on. */
  void rearrange(int[] origins, int[] newStarts) {
    for (int k = 0; k < count; k++) {
      for (int to = newStarts[k], from = origins[k]; to < newStarts[k + 1]; to++) {
        spare[to] = rows[from++];
      }
    }
    int[] moved = spare;
    spare = rows;
    rows = moved;
    System.arraycopy(newStarts, 0, starts, 0, count);
  }

  /** Shifts the dual in each pool so that it sums to the scores of the pool's positions. */
  void balance(double[] dual) {
    for (int k = 0; k < count; k++) {
      int from = starts[k];
      int to = starts[k + 1];
      double missing = cumulative[to] - cumulative[from];
      if (to == from + 1) {
        dual[rows[from]] = missing;
        continue;
      }
      for (int at = from; at < to; at++) {
        missing -= dual[rows[at]];
      }
      missing /= to - from;
      for (int at = from; at < to; at++) {
        dual[rows[at]] += missing;
      }
    }
  }

  /** Sorts a pool's rows by their dual. */
  void sort(int pool, double[] dual) {
    int from = starts[pool];
    for (int k = from + 1; k < starts[pool + 1]; k++) {
      int row = rows[k];
      int at = k;
      for (; at > from && dual[row] < dual[rows[at - 1]]; at--) {
        rows[at] = rows[at - 1];
      }
      rows[at] = row;
    }
  }

  /** The loss of residuals that are in this order. */
  double value(double[] residuals) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += (cumulative[starts[k + 1]] - cumulative[starts[k]]) * residuals[rows[starts[k]]];
    }
    return sum;
  }
}
