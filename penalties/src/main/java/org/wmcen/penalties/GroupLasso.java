package org.wmcen.penalties;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.Penalty;
import org.wmcen.term.ProximalPenalty;

/**
 * Keeps or drops a predictor for all responses at once, as glmnet's mgaussian family does, or a
 * whole group of predictors if the estimator has {@link org.wmcen.PredictorGroups}.
 *
 * <pre>penalty(B) = sum over groups of sqrt(size) sqrt(sum over its slopes of (lambda b)^2)</pre>
 */
public record GroupLasso() implements ProximalPenalty {
  @Override
  public double value(INDArray slopes, INDArray lambdas, double smoothing) {
    return GroupNorms.SINGLE.value(slopes, lambdas, smoothing);
  }

  @Override
  public INDArray majorize(INDArray slopes, INDArray lambdas, double smoothing) {
    return GroupNorms.SINGLE.majorize(slopes, lambdas, smoothing);
  }

  @Override
  public INDArray prox(INDArray point, INDArray lambdas, double step) {
    return GroupNorms.SINGLE.prox(point, lambdas, step);
  }

  @Override
  public double conjugate(INDArray dual, INDArray lambdas) {
    return GroupNorms.SINGLE.conjugate(dual, lambdas);
  }

  @Override
  public double dualNorm(INDArray dual, INDArray lambdas) {
    return GroupNorms.SINGLE.dualNorm(dual, lambdas);
  }

  @Override
  public Penalty grouped(int[][] groups) {
    return new GroupNorms(groups);
  }

  @Override
  public String describe() {
    return GroupNorms.SINGLE.describe();
  }
}
