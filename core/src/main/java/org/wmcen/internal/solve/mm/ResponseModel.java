package org.wmcen.internal.solve.mm;

import java.util.Arrays;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.Curvature;
import org.wmcen.internal.problem.Problem;

/**
 * One response's loss surrogate over all n rows, as a function of its fitted values alone. Where an
 * intercept is solved for, minimising over it replaces L with L - ww'/sum(w), where w = L1.
 */
final class ResponseModel {
  private final Curvature curvature;
  private final int[] rows;
  private final double[] gradient;
  private final double[] weights;

  /** 1/sum(w), or 0 if no intercept is solved for. */
  private final double inverseMass;

  ResponseModel(Problem problem, int[] rows, Curvature curvature) {
    this.curvature = curvature;
    this.rows = rows;
    gradient = new double[problem.n()];
    weights = new double[problem.n()];
    for (int k = 0; k < rows.length; k++) {
      gradient[rows[k]] = curvature.gradient()[k];
      weights[rows[k]] = curvature.rowWeights()[k];
    }
    double mass = Arrays.stream(weights).sum();
    inverseMass = problem.solvesIntercept() && mass > 0 ? 1 / mass : 0;
  }

  /** The loss's gradient in the residuals; 0 in a missing cell. */
  double[] gradient() {
    return gradient;
  }

  /** What the best move of the intercept alone would take off the gradient. */
  double[] interceptShare() {
    double move = Arrays.stream(gradient).sum() * inverseMass;
    return Arrays.stream(weights).map(weight -> weight * move).toArray();
  }

  /** The best move of the intercept that goes with a move of the slopes. */
  double interceptMove(Problem problem, double[] slopeMove) {
    return inverseMass == 0
        ? 0
        : inverseMass
            * (Arrays.stream(gradient).sum()
                - Kernels.dot(weights, problem.fitted(slopeMove), weights.length));
  }

  /** L, n by n, of which only the lower triangle may be read. */
  double[][] matrix() {
    double[][] matrix = new double[rows.length][rows.length];
    curvature.fillLower(matrix);
    if (rows.length < gradient.length) {
      double[][] observed = matrix;
      matrix = new double[gradient.length][gradient.length];
      for (int a = 0; a < rows.length; a++) {
        for (int b = 0; b < rows.length; b++) {
          matrix[rows[a]][rows[b]] = observed[a][b];
        }
      }
    }
    return inverseMass == 0 ? matrix : withoutIntercept(matrix, weights);
  }

  /** X'LX. */
  double[][] sandwich(Design design) {
    double[][] x = design.x();
    double[][] matrix =
        curvature.sandwich(
            rows.length == gradient.length ? x : Matrices.selectRows(x, rows), design.blas);
    return inverseMass == 0 ? matrix : withoutIntercept(matrix, Design.dots(x, weights));
  }

  private double[][] withoutIntercept(double[][] matrix, double[] border) {
    for (int i = 0; i < border.length; i++) {
      Kernels.axpy(-inverseMass * border[i], border, matrix[i], border.length);
    }
    return matrix;
  }
}
