package org.wmcen.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Blas;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.PairKernels;
import org.wmcen.term.Quadratic;
import org.wmcen.term.Tensors;

/**
 * One response's part of a loss's majorizer, on its observed rows: the Hessian L, which is diagonal
 * or the Laplacian of the pair weights, and the gradient. Pair weights are made a row at a time.
 */
public final class Curvature {
  /** The most rows for pair weights, whose time per step grows with the square of the rows. */
  public static final int MOST_PAIRED_ROWS = 5_000;

  private final int column;
  private final double[] rowWeights;
  private final Quadratic.@Nullable PairWeights pairs;
  private final double[] gradient;

  private Curvature(
      int column, double[] rowWeights, Quadratic.@Nullable PairWeights pairs, double[] gradient) {
    this.column = column;
    this.rowWeights = rowWeights;
    this.pairs = pairs;
    this.gradient = gradient;
  }

  /** Refuses a loss with pair weights on too many rows, before any step is taken. */
  public static void requireFewPairs(Problem problem) {
    for (LossBlock block : problem.blocks()) {
      if (block.rows().length > MOST_PAIRED_ROWS
          && block
              .loss()
              .term()
              .majorize(Tensors.ofColumns(block.gather(problem.y())), Smoothing.unit(problem))
              .pairWeights()
              .isPresent()) {
        throw new InvalidInputException(
            "with this solver the loss "
                + block.loss().term().describe()
                + " works on all pairs of rows, so it takes at most "
                + MOST_PAIRED_ROWS
                + " rows, and the data have "
                + block.rows().length
                + "; --solver auto needs no pairs for a rank loss such as wilcoxon, with any built-in penalty");
      }
    }
  }

  /** A curvature for each column of the residuals at which the quadratic was made. */
  public static List<Curvature> of(Quadratic quadratic, double[][] residuals) {
    int n = residuals[0].length;
    double[][] weights =
        quadratic
            .rowWeights()
            .map(Tensors::columns)
            .orElseGet(() -> new double[residuals.length][n]);
    double[][] gradients =
        quadratic.linear().map(Tensors::columns).orElseGet(() -> new double[residuals.length][n]);
    Quadratic.PairWeights pairs = quadratic.pairWeights().orElse(null);
    double[] row = new double[n];
    for (int i = 0; i < n; i++) {
      for (int c = 0; c < residuals.length; c++) {
        gradients[c][i] += weights[c][i] * residuals[c][i];
        if (pairs != null) {
          if (c == 0 || !quadratic.sharesPairs()) {
            pairs.fillBefore(c, i, row);
          }
          PairKernels.pull(row, residuals[c], i, gradients[c]);
        }
      }
    }
    return IntStream.range(0, residuals.length)
        .mapToObj(c -> new Curvature(c, weights[c], pairs, gradients[c]))
        .toList();
  }

  /** The same gradient with another L. */
  public Curvature withHessian(
      double[] otherRowWeights, Quadratic.@Nullable PairWeights otherPairs) {
    return new Curvature(column, otherRowWeights, otherPairs, gradient);
  }

  /** The smoothed loss's gradient in the residuals. Callers only read it. */
  public double[] gradient() {
    return gradient;
  }

  /** L times a column of ones. Callers only read it. */
  public double[] rowWeights() {
    return rowWeights;
  }

  public boolean isDiagonal() {
    return pairs == null;
  }

  /** Writes L's lower triangle, with the diagonal. What lies above it means nothing. */
  public void fillLower(double[][] matrix) {
    double[] degrees = rowWeights.clone();
    for (int i = 0; i < matrix.length; i++) {
      if (pairs == null) {
        Arrays.fill(matrix[i], 0);
      } else {
        pairs.fillBefore(column, i, matrix[i]);
        PairKernels.toLaplacian(matrix[i], i, degrees);
      }
    }
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][i] = degrees[i];
    }
  }

  /**
   * X'LX, as X'HX plus its transpose, where H is L's lower triangle with half its diagonal. It
   * holds one row of L at a time.
   */
  public double[][] sandwich(double[][] x, Blas blas) {
    int n = gradient.length;
    double[] degrees = rowWeights.clone();
    double[][] weighted = new double[x.length][n];
    double[] row = new double[n];
    double[] products = new double[x.length];
    for (int i = 1; pairs != null && i < n; i++) {
      pairs.fillBefore(column, i, row);
      PairKernels.toLaplacian(row, i, degrees);
      Kernels.dots(x, x.length, row, products, i);
      for (int j = 0; j < x.length; j++) {
        weighted[j][i] = products[j];
      }
    }
    for (int j = 0; j < x.length; j++) {
      for (int i = 0; i < n; i++) {
        weighted[j][i] += degrees[i] / 2 * x[j][i];
      }
    }
    double[][] sum = blas.cross(x, weighted);
    for (int j = 0; j < sum.length; j++) {
      for (int k = 0; k <= j; k++) {
        sum[j][k] += sum[k][j];
        sum[k][j] = sum[j][k];
      }
    }
    return sum;
  }
}
