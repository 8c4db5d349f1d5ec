package org.wmcen.losses;

import java.util.Arrays;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.ConvexLoss;
import org.wmcen.term.Quadratic;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.Tensors;

/** {@link Zhou} on rows whose weights have mean 1: a pair counts w_i w_j, and m is their sum. */
record RowDistances(double[] weights) implements ConvexLoss, ShiftInvariant {
  @Override
  public double value(INDArray residuals, double smoothing) {
    double[][] columns = Tensors.columns(residuals);
    int n = weights.length;
    double[] squares = new double[n];
    double sum = 0;
    for (int i = 1; i < n; i++) {
      squaredDistances(columns, i, i, squares);
      double rowSum = 0;
      for (int j = 0; j < i; j++) {
        rowSum += weights[j] * Pairs.smoothedRoot(squares[j], smoothing);
      }
      sum += weights[i] * rowSum;
    }
    return sum / Pairs.among(weights);
  }

  @Override
  public Quadratic majorize(INDArray residuals, double smoothing) {
    double[][] columns = Tensors.columns(residuals);
    int n = weights.length;
    double share = 1 / Pairs.among(weights);
    return Quadratic.onSharedPairs(
        (response, row, out) -> {
          squaredDistances(columns, row, n, out);
          double own = share * weights[row];
          for (int j = 0; j < n; j++) {
            out[j] = own * weights[j] / Math.sqrt(out[j] + smoothing * smoothing);
          }
        });
  }

  /**
   * An upper bound. The conjugate is 0 where U splits into flows between pairs, each no longer than
   * w_i w_j / m. A U whose columns sum to 0 splits into the flows (w_j u_i - w_i u_j)/n, and those
   * are short enough when no row of U is longer than w_i n / (2m). The sums are the caller's
   * promise, and are not tested: a proof passes the difference of two nearly equal duals, whose
   * rounding is as large as itself.
   */
  @Override
  public double conjugate(INDArray dual) {
    int n = weights.length;
    double[] squares = new double[n];
    for (double[] column : Tensors.columns(dual)) {
      Arrays.setAll(squares, i -> squares[i] + column[i] * column[i] / (weights[i] * weights[i]));
    }
    double longest = Math.sqrt(Arrays.stream(squares).max().orElse(0));
    return longest * (2 * Pairs.among(weights) / n) <= 1 ? 0 : Double.POSITIVE_INFINITY;
  }

  private static void squaredDistances(double[][] columns, int row, int count, double[] out) {
    Arrays.fill(out, 0, count, 0);
    for (double[] e : columns) {
      double own = e[row];
      for (int j = 0; j < count; j++) {
        out[j] += (own - e[j]) * (own - e[j]);
      }
    }
  }

  @Override
  public String describe() {
    return "zhou";
  }
}
