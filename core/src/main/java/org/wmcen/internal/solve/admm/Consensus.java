package org.wmcen.internal.solve.admm;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.Box;
import org.wmcen.internal.problem.ProximalMap;
import org.wmcen.internal.proof.DerivedConjugate.Tangent;
import org.wmcen.internal.proof.Points;

/**
 * Makes one matrix of slopes from the copies that the parts of a penalty hold, which agree only in
 * the limit. It has the zeros of every copy and their ties between neighbours, and meets the
 * bounds.
 */
final class Consensus {
  private static final int MOST_PROJECTIONS = 20;

  /** So short that a proximal map only projects. */
  private static final double NO_STEP = 1e-30;

  private Consensus() {}

  static double[][] of(List<Tangent> copies, List<ProximalMap> maps, @Nullable Box box) {
    double[][] slopes = Matrices.copy(copies.get(copies.size() - 1).point());
    if (copies.size() == 1) {
      return slopes;
    }
    boolean[][] pinned = new boolean[slopes.length][slopes[0].length];
    for (int s = 0; s < slopes.length; s++) {
      int response = s;
      double[][] columns = copies.stream().map(c -> c.point()[response]).toArray(double[][]::new);
      for (int from = 0, to; from < slopes[s].length; from = to) {
        double value = slopes[s][from];
        boolean pin = false;
        to = from;
        do {
          for (double[] column : columns) {
            if (column[to] == 0 || (box != null && box.touches(s, to, column[to]))) {
              value = column[to];
              pin = true;
            }
          }
          to++;
        } while (to < slopes[s].length && tied(columns, to));
        for (int j = from; j < to; j++) {
          slopes[s][j] = box == null ? value : box.clip(s, j, value);
          pinned[s][j] = pin;
        }
      }
    }
    for (int k = maps.size() - 1; k >= 0; k--) {
      slopes = feasible(maps.get(k), slopes, pinned);
    }
    return slopes;
  }

  private static boolean tied(double[][] columns, int j) {
    for (double[] column : columns) {
      if (column[j] == column[j - 1]) {
        return true;
      }
    }
    return false;
  }

  /**
   * Meets a part's constraint by moving the slopes that are not pinned, each time onto the plane
   * that touches the constraint at the nearest point. Failing that, it moves them all.
   */
  private static double[][] feasible(ProximalMap map, double[][] start, boolean[][] pinned) {
    double[][] slopes = start;
    for (int round = 0; map.value(slopes) == Double.POSITIVE_INFINITY; round++) {
      double[][] move = Points.along(map.prox(slopes, NO_STEP), -1, slopes);
      double whole = Points.dot(move, move);
      for (int s = 0; s < move.length; s++) {
        for (int j = 0; j < move[s].length; j++) {
          move[s][j] = pinned[s][j] ? 0 : move[s][j];
        }
      }
      double free = Points.dot(move, move);
      if (round == MOST_PROJECTIONS || !(free > Math.ulp(whole))) {
        return map.prox(start, NO_STEP);
      }
      slopes = Points.along(slopes, whole / free, move);
    }
    return slopes;
  }
}
