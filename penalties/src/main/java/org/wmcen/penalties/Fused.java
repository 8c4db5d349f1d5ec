package org.wmcen.penalties;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.registry.TermSpec;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;

/**
 * Draws the slopes of neighbouring predictors into runs of exactly equal scaled slopes.
 *
 * <pre>penalty(B) = sum of alpha lambda_j abs(b_j)
 *              + (1 - alpha) min(lambda_j, lambda_(j-1)) abs(b_j - b_(j-1))</pre>
 *
 * <p>So an unpenalised predictor is tied to neither neighbour.
 *
 * @param alpha from 0, which leaves the level of a response's slopes free, to 1, which is the lasso
 */
public record Fused(double alpha) implements SimplePenalty {
  public Fused {
    if (!(alpha >= 0 && alpha <= 1)) {
      throw new InvalidInputException("alpha of fused must be from 0 to 1, but is " + alpha);
    }
  }

  @Override
  public double value(INDArray slopes, INDArray lambdas) {
    double[][] b = Tensors.columns(slopes);
    double[][] weights = Tensors.columns(lambdas);
    double sizes = 0;
    double jumps = 0;
    for (int s = 0; s < b.length; s++) {
      for (int j = 0; j < b[s].length; j++) {
        sizes += weights[s][j] * Math.abs(b[s][j]);
        if (j > 0) {
          jumps += Math.min(weights[s][j], weights[s][j - 1]) * Math.abs(b[s][j] - b[s][j - 1]);
        }
      }
    }
    return alpha * sizes + (1 - alpha) * jumps;
  }

  @Override
  public INDArray prox(INDArray point, INDArray lambdas, double step) {
    double[][] v = Tensors.columns(point);
    double[][] weights = Tensors.columns(lambdas);
    FusedChain chain = new FusedChain(v[0].length);
    for (int s = 0; s < v.length; s++) {
      chain.shrink(v[s], weights[s], step * alpha, step * (1 - alpha));
    }
    return Tensors.ofColumns(v);
  }

  @Override
  public String describe() {
    return TermSpec.named("fused").with("alpha", alpha).toString();
  }
}
