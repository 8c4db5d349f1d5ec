package org.wmcen.term;

import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A solver of one's own. The engine hands it each {@link Subproblem} of tuning and of the final
 * fit, keeps its answer as it is, and proves that answer with a dual point that it finds by itself.
 * An answer whose gap exceeds the tolerance is reported as not converged.
 *
 * <p>Calls may come from several threads at once.
 */
@FunctionalInterface
public interface Minimizer extends Term {
  /** The coefficients that minimise the objective, in the shape of {@link Subproblem#start}. */
  INDArray minimize(Subproblem problem);
}
