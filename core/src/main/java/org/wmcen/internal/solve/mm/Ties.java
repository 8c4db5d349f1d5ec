package org.wmcen.internal.solve.mm;

import java.util.Arrays;
import org.wmcen.internal.math.SortedSum;
import org.wmcen.internal.problem.Cells;
import org.wmcen.internal.problem.Curvature;
import org.wmcen.internal.problem.LossBlock;

/**
 * A sharper curvature for a loss that is smoothed by its Moreau envelope. That majorizer weighs
 * every row by 1/smoothing, which makes its steps as short as the smoothing. The envelope itself
 * curves only where its proximal map ties rows to each other or to a kink, so the other rows keep
 * just a share of their weight. The result is no majorizer: steps by it must be guarded.
 */
final class Ties {
  private Ties() {}

  static Curvature sharpen(
      Curvature majorizer, LossBlock block, double[] residuals, double smoothing, double share) {
    if (!majorizer.isDiagonal() || share >= 1 || block.loss().smoothCells() != null) {
      return majorizer;
    }
    int n = residuals.length;
    double[] full = majorizer.rowWeights();
    double[] kept = Arrays.stream(full).map(weight -> share * weight).toArray();
    Cells rows = block.loss().cells();
    if (rows != null) {
      double reach = smoothing / 8;
      for (int i = 0; i < n; i++) {
        double rise =
            rows.at(i).prox(residuals[i] + reach, smoothing)
                - rows.at(i).prox(residuals[i] - reach, smoothing);
        kept[i] = Math.max(kept[i], full[i] * (1 - rise / (2 * reach)));
      }
      return majorizer.withHessian(kept, null);
    }
    if (block.loss().ranks() == null || n > Curvature.MOST_PAIRED_ROWS) {
      return majorizer;
    }
    SortedSum sum = block.sortedSum();
    sum.prox(residuals, n * smoothing, new double[n]);
    int[] poolOf = new int[n];
    double[] poolWeights = new double[sum.pools()];
    for (int pool = 0, k = 0; pool < sum.pools(); pool++) {
      for (; k < sum.poolEnd(pool); k++) {
        poolOf[sum.order()[k]] = pool;
        poolWeights[pool] += full[sum.order()[k]];
      }
    }
    return majorizer.withHessian(
        kept,
        (response, row, weights) -> {
          double own = (1 - share) * full[row] / poolWeights[poolOf[row]];
          for (int j = 0; j < n; j++) {
            weights[j] = poolOf[j] == poolOf[row] ? own * full[j] : 0;
          }
        });
  }
}
