package org.wmcen.term;

/**
 * A coupling that is one quadratic, whatever the fit: a graph of the responses, say. It is convex,
 * so the gap proves the optimum. The engine calls nothing but {@link #state}.
 */
public interface FixedCoupling extends Coupling {
  /** The quadratic on one training set. */
  CouplingState state(TrainingSet data);

  @Override
  default CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing) {
    return last;
  }
}
