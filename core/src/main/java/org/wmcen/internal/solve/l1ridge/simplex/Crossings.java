package org.wmcen.internal.solve.l1ridge.simplex;

/**
 * Follows the pools along a line. Each time that one overtakes its neighbour the loss's slope
 * grows, and a tournament over the neighbours gives the next such time.
 */
final class Crossings {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Speeds closer than this share of the largest differ by rounding, and make no usable pivot. */
  private static final double PARALLEL = 1e-10;

  private final Pools pools;
  private final int[] origins;
  private final int[] starts;
  private final double[] levels;
  private final double[] speeds;
  private final double[] times;
  private final int[] winners;
  private int leaves;
  private double leastClosing;

  Crossings(Pools pools) {
    this.pools = pools;
    int n = pools.rows.length;
    origins = new int[n];
    starts = new int[n + 1];
    levels = new double[n];
    speeds = new double[n];
    times = new double[2 * n];
    winners = new int[2 * n];
  }

  /** Starts on the line residuals - t * move. */
  void start(double[] residuals, double[] move) {
    leaves = pools.count;
    System.arraycopy(pools.starts, 0, starts, 0, leaves + 1);
    System.arraycopy(pools.starts, 0, origins, 0, leaves);
    double fastest = 0;
    for (int k = 0; k < leaves; k++) {
      int row = pools.rows[starts[k]];
      levels[k] = residuals[row];
      speeds[k] = -move[row];
      fastest += Math.abs(move[row]);
    }
    leastClosing = PARALLEL * fastest / leaves;
    for (int k = 0; k < leaves; k++) {
      times[leaves + k] = meeting(k);
      winners[leaves + k] = k;
    }
    for (int node = leaves - 1; node > 0; node--) {
      play(node);
    }
  }

  /** When the next two pools meet, or infinity. */
  double nextTime() {
    return times[1];
  }

  /** The lower of those two pools. */
  int nextPool() {
    return winners[1];
  }

  /** How much the slope grows as they pass each other. */
  double nextGrowth() {
    int k = winners[1];
    double[] cumulative = pools.cumulative;
    int swapped = starts[k] + starts[k + 2] - starts[k + 1];
    return (speeds[k] - speeds[k + 1])
        * (cumulative[starts[k + 2]]
            - cumulative[swapped]
            - cumulative[starts[k + 1]]
            + cumulative[starts[k]]);
  }

  /** Lets them pass. */
  void pass() {
    int k = winners[1];
    starts[k + 1] = starts[k] + starts[k + 2] - starts[k + 1];
    int origin = origins[k];
    origins[k] = origins[k + 1];
    origins[k + 1] = origin;
    swap(levels, k);
    swap(speeds, k);
    int first = Math.max(0, k - 1);
    for (int changed = first; changed <= k + 1; changed++) {
      times[leaves + changed] = meeting(changed);
    }
    for (int low = (leaves + first) / 2, high = (leaves + k + 1) / 2;
        high > 0;
        low /= 2, high /= 2) {
      play(high);
      if (low != high && low > 0) {
        play(low);
      }
    }
  }

  /** Puts the pools in the order that has been reached. */
  void finish() {
    pools.rearrange(origins, starts);
  }

  private double meeting(int k) {
    double closing = k + 1 < leaves ? speeds[k] - speeds[k + 1] : 0;
    return closing > leastClosing ? (levels[k + 1] - levels[k]) / closing : NEVER;
  }

  private void play(int node) {
    int child = 2 * node + (times[2 * node + 1] < times[2 * node] ? 1 : 0);
    times[node] = times[child];
    winners[node] = winners[child];
  }

  private static void swap(double[] values, int k) {
    double value = values[k];
    values[k] = values[k + 1];
    values[k + 1] = value;
  }
}
