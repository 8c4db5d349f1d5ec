package org.wmcen.term;

import java.util.Arrays;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.internal.math.SortedSum;

/**
 * The tensor methods that rank and row losses get from their proximal maps.
 *
 * <p>The Moreau envelope with step t is the minimum over z of loss(z) + sum of w (z - e)^2 / (2t).
 * Holding z at its minimiser gives a majorizer with row weights w/t and linear term -w z/t.
 */
final class ProximalDefaults {
  private ProximalDefaults() {}

  static double value(RankLoss loss, INDArray residuals, double smoothing) {
    int n = residuals.rows();
    SortedSum sum = new SortedSum(loss.rowWeights(n), loss::cumulativeScore);
    double total = 0;
    for (double[] column : Tensors.columns(residuals)) {
      double[] nearest = column;
      if (smoothing > 0) {
        nearest = new double[n];
        sum.prox(column, n * smoothing, nearest);
        for (int i = 0; i < n; i++) {
          double move = column[i] - nearest[i];
          total += sum.weight(i) * move * move / (2 * n * smoothing);
        }
      }
      total += sum.value(nearest);
    }
    return total;
  }

  static Quadratic majorize(RankLoss loss, INDArray residuals, double smoothing) {
    int n = residuals.rows();
    SortedSum sum = new SortedSum(loss.rowWeights(n), loss::cumulativeScore);
    double[] weights = new double[n];
    Arrays.setAll(weights, i -> sum.weight(i) / (n * smoothing));
    double[][] linear = Tensors.columns(residuals);
    double[] nearest = new double[n];
    for (double[] column : linear) {
      sum.prox(column, n * smoothing, nearest);
      Arrays.setAll(column, i -> -weights[i] * nearest[i]);
    }
    double[][] allWeights = new double[linear.length][];
    Arrays.fill(allWeights, weights);
    return Quadratic.onRows(Tensors.ofColumns(allWeights)).withLinear(Tensors.ofColumns(linear));
  }

  static double conjugate(RankLoss loss, INDArray dual) {
    SortedSum sum = new SortedSum(loss.rowWeights(dual.rows()), loss::cumulativeScore);
    return Arrays.stream(Tensors.columns(dual)).mapToDouble(sum::conjugate).sum();
  }

  static double value(RowLoss loss, INDArray residuals, double smoothing) {
    return Tensors.sum(
            residuals,
            e -> {
              if (smoothing == 0) {
                return loss.rho(e);
              }
              double nearest = loss.prox(e, smoothing);
              return loss.rho(nearest) + (e - nearest) * (e - nearest) / (2 * smoothing);
            })
        / residuals.rows();
  }

  static Quadratic majorize(RowLoss loss, INDArray residuals, double smoothing) {
    double weight = 1 / (smoothing * residuals.rows());
    return Quadratic.onRows(Tensors.map(residuals, e -> weight))
        .withLinear(Tensors.map(residuals, e -> -weight * loss.prox(e, smoothing)));
  }

  static double conjugate(RowLoss loss, INDArray dual) {
    int n = dual.rows();
    return Tensors.sum(dual, u -> loss.rhoConjugate(n * u)) / n;
  }
}
