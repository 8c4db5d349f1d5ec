package org.wmcen.penalties;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.Tensors;

/**
 * The group lasso over any groups of predictors, with each lambda times the root of its group's
 * size.
 *
 * <p>Smoothing turns each norm r into sqrt(r^2 + d^2) - d, where d is the smoothing times the
 * group's largest lambda. The majorizer then has the weights lambda^2 / sqrt(r^2 + d^2).
 */
final class GroupNorms implements ProximalPenalty {
  /** Each predictor is a group. */
  static final GroupNorms SINGLE = new GroupNorms(null);

  private static final double ROUNDING = 1e-13;
  private static final int MOST_NEWTON_STEPS = 100;

  private final int @Nullable [][] groups;

  GroupNorms(int @Nullable [][] groups) {
    this.groups =
        groups == null ? null : Arrays.stream(groups).map(int[]::clone).toArray(int[][]::new);
  }

  /** Hands over each group's cells and weights, and writes back what it makes of the cells. */
  private void forEachGroup(
      double[][] matrix, double[][] lambdas, BiConsumer<double[], double[]> action) {
    int q = matrix.length;
    double[] cells = {};
    double[] weights = {};
    for (int g = 0; g < (groups == null ? matrix[0].length : groups.length); g++) {
      int size = groups == null ? 1 : groups[g].length;
      if (cells.length != size * q) {
        cells = new double[size * q];
        weights = new double[size * q];
      }
      double root = Math.sqrt(size);
      for (int member = 0; member < size; member++) {
        int j = groups == null ? g : groups[g][member];
        for (int s = 0; s < q; s++) {
          cells[member * q + s] = matrix[s][j];
          weights[member * q + s] = root * lambdas[s][j];
        }
      }
      action.accept(cells, weights);
      for (int member = 0; member < size; member++) {
        int j = groups == null ? g : groups[g][member];
        for (int s = 0; s < q; s++) {
          matrix[s][j] = cells[member * q + s];
        }
      }
    }
  }

  @Override
  public double value(INDArray slopes, INDArray lambdas, double smoothing) {
    double[] sum = {0};
    forEachGroup(
        Tensors.columns(slopes),
        Tensors.columns(lambdas),
        (b, weights) -> {
          double width = smoothing * largest(weights);
          double square = squaredNorm(b, weights);
          sum[0] += square == 0 ? 0 : square / (Math.sqrt(square + width * width) + width);
        });
    return sum[0];
  }

  @Override
  public INDArray majorize(INDArray slopes, INDArray lambdas, double smoothing) {
    double[][] matrix = Tensors.columns(slopes);
    forEachGroup(
        matrix,
        Tensors.columns(lambdas),
        (b, weights) -> {
          double width = smoothing * largest(weights);
          double norm = Math.sqrt(squaredNorm(b, weights) + width * width);
          Arrays.setAll(b, c -> weights[c] == 0 ? 0 : weights[c] * weights[c] / norm);
        });
    return Tensors.ofColumns(matrix);
  }

  @Override
  public INDArray prox(INDArray point, INDArray lambdas, double step) {
    double[][] matrix = Tensors.columns(point);
    shrink(matrix, Tensors.columns(lambdas), step);
    return Tensors.ofColumns(matrix);
  }

  /** The proximal map, in place. */
  void shrink(double[][] matrix, double[][] lambdas, double step) {
    forEachGroup(
        matrix,
        lambdas,
        (v, weights) -> {
          double norm = groupDualNorm(v, weights) <= step ? 0 : normAfterProx(v, weights, step);
          for (int c = 0; c < v.length; c++) {
            double pull = step * weights[c] * weights[c];
            if (pull > 0) {
              v[c] = norm == 0 ? 0 : v[c] * norm / (norm + pull);
            }
          }
        });
  }

  /**
   * The r at which g(r) = sum of (lambda v / (r + step lambda^2))^2 is 1. Newton's method on the
   * concave g^(-1/2) climbs to it from 0, in one step when the lambdas are equal.
   */
  private static double normAfterProx(double[] v, double[] weights, double step) {
    double norm = 0;
    for (int newton = 0; newton < MOST_NEWTON_STEPS; newton++) {
      double sum = 0;
      double fall = 0;
      for (int c = 0; c < v.length; c++) {
        double pull = step * weights[c] * weights[c];
        if (pull > 0) {
          double share = weights[c] * v[c] / (norm + pull);
          sum += share * share;
          fall += share * share / (norm + pull);
        }
      }
      double rise = (Math.sqrt(sum) - 1) * sum / fall;
      if (!(rise > Math.ulp(norm))) {
        break;
      }
      norm += rise;
    }
    return norm;
  }

  @Override
  public double conjugate(INDArray dual, INDArray lambdas) {
    return dualNorm(dual, lambdas) <= 1 + ROUNDING ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double dualNorm(INDArray dual, INDArray lambdas) {
    double[] most = {0};
    forEachGroup(
        Tensors.columns(dual),
        Tensors.columns(lambdas),
        (g, weights) -> most[0] = Math.max(most[0], groupDualNorm(g, weights)));
    return most[0];
  }

  private static double groupDualNorm(double[] g, double[] weights) {
    double sum = 0;
    for (int c = 0; c < g.length; c++) {
      double ratio = weights[c] == 0 ? 0 : g[c] / weights[c];
      sum += ratio * ratio;
    }
    return Math.sqrt(sum);
  }

  private static double squaredNorm(double[] b, double[] weights) {
    double sum = 0;
    for (int c = 0; c < b.length; c++) {
      double weighted = weights[c] * b[c];
      sum += weighted * weighted;
    }
    return sum;
  }

  private static double largest(double[] weights) {
    double largest = 0;
    for (double weight : weights) {
      largest = Math.max(largest, weight);
    }
    return largest;
  }

  @Override
  public String describe() {
    return "group-lasso";
  }
}
