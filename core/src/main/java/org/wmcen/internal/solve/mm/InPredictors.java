package org.wmcen.internal.solve.mm;

import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Triangle;

/** The normal equations in p dimensions. */
final class InPredictors implements NormalEquations {
  /** Keeps a step finite along predictors that are collinear and unpenalised. */
  private static final double DAMPING = 1e-14;

  private final Design design;
  private final Triangle factor;

  InPredictors(Design design, ResponseModel loss, double pull, double[] penaltyWeights) {
    this.design = design;
    double[][] matrix = loss.sandwich(design);
    for (int j = 0; j < matrix.length; j++) {
      if (pull > 0) {
        Kernels.axpy(pull, design.gram()[j], matrix[j], matrix.length);
      }
      double diagonal = matrix[j][j] * (1 + DAMPING) + penaltyWeights[j];
      matrix[j][j] = diagonal > 0 ? diagonal : 1;
    }
    factor = new Triangle(matrix);
  }

  @Override
  public double[] solve(double[] right) {
    double[] solution = right.clone();
    factor.solve(solution);
    return solution;
  }

  @Override
  public double[][] compliance() {
    double[][] half = Matrices.copy(design.rootRows());
    factor.forward(half);
    return design.blas.cross(half, half);
  }
}
