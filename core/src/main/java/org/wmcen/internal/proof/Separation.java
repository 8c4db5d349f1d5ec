package org.wmcen.internal.proof;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.wmcen.internal.problem.Cells;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.LinkLoss;

/**
 * Whether unpenalised slopes can lower a link loss for ever, as they can where they separate two
 * classes, or pick out rows whose counts are all 0.
 *
 * <p>By Stiemke's theorem they cannot if some dual balances the free columns and keeps the sign of
 * each row at an edge of the means. Near a finite optimum, the projection of the loss's gradient is
 * such a dual, and moves it by next to nothing. Without one, it takes some row's whole share.
 */
public final class Separation {
  /** No fit has come near its infimum unless some row's slope is below this. */
  private static final double FLAT = 1e-3;

  private Separation() {}

  /** For a response under a link, at a solution. */
  public static boolean of(Problem problem, Setting setting, Iterate iterate, int s) {
    int[] free =
        IntStream.range(0, problem.p())
            .filter(j -> isFree(problem, iterate.slopes()[s][j], setting.lambdas()[s][j]))
            .toArray();
    if (free.length == 0) {
      return false;
    }
    LossBlock block = problem.blockOf(s);
    LinkLoss loss = Objects.requireNonNull(block.loss().link());
    Cells cells = Objects.requireNonNull(block.loss().cells());
    double[][] fitted = problem.fitted(iterate);
    double[] dual = new double[problem.n()];
    int[] rows = block.rows();
    boolean[] flat = new boolean[problem.n()];
    for (int k = 0; k < rows.length; k++) {
      int i = rows[k];
      double slope =
          cells.smoothAt(k).slope(problem.y()[s][i] - iterate.intercepts()[s] - fitted[s][i]);
      dual[i] = cells.weight(k) * slope / rows.length;
      flat[i] =
          Math.abs(slope) < FLAT
              && Double.isInfinite(loss.link().linear(problem.data().responses()[s][i]));
    }
    double[][] coupling = setting.couplingGradient(fitted);
    double[] projected = dual.clone();
    new FreeColumns(problem, block, free, List.of(), dual)
        .project(
            projected, coupling == null ? new double[problem.n()] : coupling[s], new double[0]);
    return IntStream.of(rows).anyMatch(i -> flat[i] && projected[i] / dual[i] < 0.5);
  }

  /** A concave penalty such as scad lets go of a large slope. */
  private static boolean isFree(Problem problem, double slope, double lambda) {
    L1RidgePenalty penalty = problem.penalty().separable();
    double size = Math.abs(slope);
    return lambda == 0
        || (penalty != null && penalty.l1(size, lambda) + penalty.ridge(size, lambda) == 0);
  }
}
