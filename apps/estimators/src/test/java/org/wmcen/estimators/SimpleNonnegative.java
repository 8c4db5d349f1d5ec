package org.wmcen.estimators;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;

/**
 * The nonnegative lasso as a value and a proximal map, so that it takes the proximal route.
 *
 * <pre>penalty(B) = sum of lambda b, or infinity if any b is negative</pre>
 */
record SimpleNonnegative() implements SimplePenalty {
  @Override
  public double value(INDArray slopes, INDArray lambdas) {
    return Tensors.sum(
        slopes, lambdas, (b, lambda) -> b < 0 ? Double.POSITIVE_INFINITY : lambda * b);
  }

  @Override
  public INDArray prox(INDArray point, INDArray lambdas, double step) {
    return Tensors.map(point, lambdas, (v, lambda) -> Math.max(0, v - step * lambda));
  }

  @Override
  public String describe() {
    return "simple-nonnegative";
  }
}
