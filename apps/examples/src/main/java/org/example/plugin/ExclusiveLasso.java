package org.example.plugin;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;

/**
 * The exclusive lasso (Zhou, Jin and Hoi 2010), in which the responses compete for each predictor:
 * half the sum over predictors of T^2, where T is the sum over responses of sqrt(lambda) abs(b).
 * Its proximal map is a lasso's, with a threshold in proportion to T at the answer.
 */
public record ExclusiveLasso() implements SimplePenalty {
  @Override
  public double value(INDArray slopes, INDArray lambdas) {
    INDArray sizes = Tensors.map(slopes, lambdas, (b, lambda) -> Math.sqrt(lambda) * Math.abs(b));
    return Tensors.sum(sizes.sum(true, 1), total -> total * total / 2);
  }

  @Override
  public INDArray prox(INDArray point, INDArray lambdas, double step) {
    double[][] b = Tensors.columns(point);
    double[][] roots = Tensors.columns(Tensors.map(lambdas, Math::sqrt));
    for (int j = 0; j < point.rows(); j++) {
      // Each pass drops the slopes that the threshold zeroes, which can only raise it.
      double threshold = 0;
      for (int pass = 0; pass < b.length; pass++) {
        double total = 0;
        double stiffness = 1 / step;
        for (int s = 0; s < b.length; s++) {
          if (Math.abs(b[s][j]) >= threshold * roots[s][j]) {
            total += roots[s][j] * Math.abs(b[s][j]);
            stiffness += roots[s][j] * roots[s][j];
          }
        }
        threshold = Math.max(threshold, total / stiffness);
      }
      for (int s = 0; s < b.length; s++) {
        double pull = threshold * roots[s][j];
        b[s][j] -= Math.max(-pull, Math.min(pull, b[s][j]));
      }
    }
    return Tensors.ofColumns(b);
  }

  @Override
  public String describe() {
    return "exclusive-lasso";
  }
}
