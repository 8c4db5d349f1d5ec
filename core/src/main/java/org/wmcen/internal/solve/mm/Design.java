package org.wmcen.internal.solve.mm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Blas;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Triangle;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.solve.route.Workers;

/** X in the forms that the steps need, and the buffers and threads for their products. */
final class Design {
  /** The largest linear system, whose time per step grows with the cube of its size. */
  static final int MOST_UNKNOWNS = 3_000;

  /** Each thread holds a copy of X and some matrices of n by n, so a larger X gets one thread. */
  private static final long MOST_SHARED_CELLS = 4_000_000;

  /** With a smaller X, handing a response to another thread takes longer than its step. */
  private static final long FEWEST_SHARED_CELLS = 5_000;

  final Blas blas = new Blas();
  final Workers workers;
  private final Problem problem;
  private final double[] squaredNorms;
  private double @Nullable [][] gram;
  private double @Nullable [][] root;
  private double @Nullable [][] rootRows;
  private double @Nullable [][] xRows;

  Design(Problem problem, Workers workers) {
    this.problem = problem;
    long cells = (long) problem.n() * problem.p();
    // A loss of all responses at once has one majorizer, which need not be safe for threads.
    boolean shares =
        cells >= FEWEST_SHARED_CELLS && cells <= MOST_SHARED_CELLS && problem.blocks().size() > 1;
    this.workers = shares ? workers : Workers.SERIAL;
    if (Math.min(problem.n(), problem.p()) > MOST_UNKNOWNS) {
      throw new InvalidInputException(
          "each quadratic MM step solves for as many unknowns as there are rows or predictors, whichever are fewer: here "
              + Math.min(problem.n(), problem.p())
              + ", and the limit is "
              + MOST_UNKNOWNS
              + "; use --solver auto with a penalty that has a faster route, such as lasso");
    }
    squaredNorms =
        Arrays.stream(problem.x()).mapToDouble(x -> Kernels.dot(x, x, x.length)).toArray();
  }

  /** Whether the steps solve in n dimensions, and not in p. */
  boolean isWide() {
    return problem.p() > problem.n();
  }

  double[][] x() {
    return problem.x();
  }

  double squaredNorm(int predictor) {
    return squaredNorms[predictor];
  }

  /** A row's weight in the coupling, an entry of W. */
  double rowWeight(int row) {
    double[] weights = problem.coupling().rowWeights();
    return weights == null ? 1 : weights[row];
  }

  /** W times a column. */
  double[] weigh(double[] column) {
    double[] product = new double[column.length];
    Arrays.setAll(product, i -> rowWeight(i) * column[i]);
    return product;
  }

  /** X with each row times the root of its weight. */
  private double[][] weighedX() {
    return problem.coupling().rowWeights() == null
        ? problem.x()
        : Arrays.stream(problem.x())
            .map(
                x ->
                    IntStream.range(0, x.length)
                        .mapToDouble(i -> Math.sqrt(rowWeight(i)) * x[i])
                        .toArray())
            .toArray(double[][]::new);
  }

  /** X'WX. */
  synchronized double[][] gram() {
    if (gram == null) {
      double[][] weighed = weighedX();
      gram = blas.cross(weighed, weighed);
    }
    return gram;
  }

  /** The columns of an R with min(n, p) rows and R'R = X'WX. */
  synchronized double[][] root() {
    if (root == null) {
      root = isWide() ? weighedX() : new Triangle(Matrices.copy(gram())).rows();
    }
    return root;
  }

  /** The rows of {@link #root}. */
  synchronized double[][] rootRows() {
    if (rootRows == null) {
      rootRows = Matrices.transpose(root());
    }
    return rootRows;
  }

  private synchronized double[][] xRows() {
    if (xRows == null) {
      xRows = Matrices.transpose(problem.x());
    }
    return xRows;
  }

  /** X diag(scales)^2 X', for wide data. */
  double[][] kernel(double[] scales) {
    double[][] rows = xRows();
    double[][] scaled = new double[rows.length][scales.length];
    for (int i = 0; i < rows.length; i++) {
      double[] from = rows[i];
      double[] to = scaled[i];
      for (int j = 0; j < scales.length; j++) {
        to[j] = from[j] * scales[j];
      }
    }
    return blas.cross(scaled, scaled);
  }

  /** A vector's product with each of these columns. */
  static double[] dots(double[][] columns, double[] vector) {
    double[] out = new double[columns.length];
    Kernels.dots(columns, columns.length, vector, out, vector.length);
    return out;
  }

  /** The sum of these columns times their factors. */
  static double[] combine(double[][] columns, double[] factors) {
    double[] out = new double[columns[0].length];
    Kernels.combine(columns, columns.length, factors, out, out.length);
    return out;
  }
}
