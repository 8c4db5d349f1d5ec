package org.wmcen.term;

import java.util.Optional;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.Link;

/**
 * A loss of each response y and its linear predictor h, not of their difference: the mean over rows
 * of at(y, h), as for a generalised linear model. The responses are neither centred nor scaled.
 *
 * <p>It is convex and twice differentiable in h. The engine derives its proximal map, and needs no
 * majorizer.
 */
public interface LinkLoss extends Loss {
  Link link();

  /** Why the loss cannot take this response, such as "is negative"; empty if it can. */
  Optional<String> objection(double y);

  /** The loss of one cell, never negative. Half the deviance suits, as tuning reports that. */
  double at(double y, double h);

  /** The first derivative in h. */
  double slope(double y, double h);

  /** The second derivative in h. */
  double curvature(double y, double h);

  /** The supremum over h of slope * h - at(y, h), which may be infinite. */
  double conjugate(double y, double slope);

  @Override
  default boolean separatesByResponse() {
    return true;
  }

  /** Not defined, as the residuals alone do not give this loss. */
  @Override
  default double value(INDArray residuals, double smoothing) {
    throw new UnsupportedOperationException(describe() + " is no function of the residuals alone");
  }

  /** Not defined, as the residuals alone do not give this loss. */
  @Override
  default Quadratic majorize(INDArray residuals, double smoothing) {
    throw new UnsupportedOperationException(describe() + " is no function of the residuals alone");
  }
}
