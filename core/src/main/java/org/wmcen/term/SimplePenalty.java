package org.wmcen.term;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;

/**
 * A convex penalty given by its value and its proximal map alone. From those two the engine derives
 * exact zeros, the largest lambda and a proven gap, and it finds any null space by itself.
 *
 * <p>The value is never negative. It may be infinite, so a constraint is a penalty, and a
 * constraint may hold where lambda is 0. A penalty that cannot serve uneven lambdas refuses them
 * with an {@link InvalidInputException}.
 */
public interface SimplePenalty extends Penalty {
  /** The penalty. It must be finite at whatever {@link #prox} returns, rounding included. */
  double value(INDArray slopes, INDArray lambdas);

  /** The B that minimises step * penalty(B) + |B - point|^2 / 2, up to rounding. */
  INDArray prox(INDArray point, INDArray lambdas, double step);

  @Override
  default double value(INDArray slopes, INDArray lambdas, double smoothing) {
    return value(slopes, lambdas);
  }

  @Override
  default boolean hasMajorizer() {
    return false;
  }

  @Override
  default INDArray majorize(INDArray slopes, INDArray lambdas, double smoothing) {
    throw new InvalidInputException("the penalty " + describe() + " has no quadratic majorizer");
  }
}
