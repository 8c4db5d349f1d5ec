package org.wmcen.internal.solve.mm;

import java.util.Arrays;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Triangle;

/**
 * The normal equations in n dimensions. With L + pull W = CC' and K = X inverse(D) X', Woodbury's
 * identity leaves only I + C'KC to factorise.
 */
final class InRows implements NormalEquations {
  /**
   * Each entry of D is at least this share of the loss's weakest curvature along its predictor, so
   * that D has an inverse. A larger weight on the step still majorizes.
   */
  private static final double LEAST_WEIGHT = 1e-8;

  private final Design design;
  private final double[] inverseWeights;
  private final double[][] kernel;
  private final double[][] rootColumns;
  private final double[][] rootTimesKernel;
  private final Triangle factor;

  InRows(Design design, ResponseModel loss, double pull, double[] penaltyWeights) {
    this.design = design;
    double[][] curvature = loss.matrix();
    double weakest = Double.POSITIVE_INFINITY;
    double mean = 0;
    for (int i = 0; i < curvature.length; i++) {
      weakest = curvature[i][i] > 0 ? Math.min(weakest, curvature[i][i]) : weakest;
      curvature[i][i] += pull * design.rowWeight(i);
      mean += curvature[i][i] / curvature.length;
    }
    double least = LEAST_WEIGHT * Math.max(Math.min(weakest, mean), LEAST_WEIGHT * mean);
    inverseWeights = new double[penaltyWeights.length];
    for (int j = 0; j < inverseWeights.length; j++) {
      double weight = Math.max(penaltyWeights[j], least * design.squaredNorm(j));
      inverseWeights[j] = weight > 0 ? 1 / weight : 0;
    }
    kernel = design.kernel(Arrays.stream(inverseWeights).map(Math::sqrt).toArray());
    rootColumns = Matrices.transpose(new Triangle(curvature).rows());
    rootTimesKernel = design.blas.cross(rootColumns, kernel);
    double[][] inner = design.blas.cross(Matrices.transpose(rootTimesKernel), rootColumns);
    for (int i = 0; i < inner.length; i++) {
      inner[i][i] += 1;
    }
    factor = new Triangle(inner);
  }

  @Override
  public double[] solve(double[] right) {
    double[] solution = new double[right.length];
    Arrays.setAll(solution, j -> inverseWeights[j] * right[j]);
    double[] inner = Design.dots(rootColumns, Design.combine(design.x(), solution));
    factor.solve(inner);
    double[] correction = Design.dots(design.x(), Design.combine(rootColumns, inner));
    Arrays.setAll(solution, j -> inverseWeights[j] * (right[j] - correction[j]));
    return solution;
  }

  @Override
  public double[][] compliance() {
    double[][] half = Matrices.copy(rootTimesKernel);
    factor.forward(half);
    double[][] compliance = design.blas.cross(half, half);
    for (int i = 0; i < compliance.length; i++) {
      for (int k = 0; k < compliance.length; k++) {
        compliance[i][k] =
            Math.sqrt(design.rowWeight(i) * design.rowWeight(k))
                * (kernel[i][k] - compliance[i][k]);
      }
    }
    return compliance;
  }
}
