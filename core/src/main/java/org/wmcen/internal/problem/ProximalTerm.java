package org.wmcen.internal.problem;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.Tensors;

/** A {@link ProximalPenalty} at fixed lambdas, for a proof over all responses at once. */
public final class ProximalTerm implements ConvexPenalty {
  private final ProximalPenalty penalty;
  private final double[][] lambdas;
  private final INDArray lambdaTensor;

  public ProximalTerm(ProximalPenalty penalty, double[][] lambdas) {
    this.penalty = penalty;
    this.lambdas = lambdas;
    lambdaTensor = Tensors.ofColumns(lambdas);
  }

  @Override
  public boolean isFree(int response, int predictor) {
    return lambdas[response][predictor] == 0;
  }

  @Override
  public double dualNorm(int[] responses, double[][] dual) {
    return penalty.dualNorm(Tensors.ofColumns(dual), lambdaTensor);
  }

  @Override
  public double conjugate(int[] responses, double[][] dual, double factor) {
    return penalty.conjugate(Tensors.map(Tensors.ofColumns(dual), g -> factor * g), lambdaTensor);
  }
}
