package org.wmcen.penalties;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.registry.TermSpec;
import org.wmcen.term.Penalty;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;

/**
 * Drops whole groups, and single slopes within those that it keeps.
 *
 * <pre>penalty(B) = alpha lasso(B) + (1 - alpha) {@link GroupLasso}(B)</pre>
 *
 * <p>The group's proximal map keeps signs and zeros, so that of the sum is the lasso's and then the
 * group's.
 */
public final class SparseGroup implements SimplePenalty {
  private final double alpha;
  private final GroupNorms norms;

  /** For an alpha from 0, which is the group lasso, to 1, which is the lasso. */
  public SparseGroup(double alpha) {
    this(alpha, GroupNorms.SINGLE);
  }

  private SparseGroup(double alpha, GroupNorms norms) {
    if (!(alpha >= 0 && alpha <= 1)) {
      throw new InvalidInputException("alpha of sparse-group must be from 0 to 1, but is " + alpha);
    }
    this.alpha = alpha;
    this.norms = norms;
  }

  public double alpha() {
    return alpha;
  }

  @Override
  public double value(INDArray slopes, INDArray lambdas) {
    return alpha * Tensors.sum(slopes, lambdas, (b, lambda) -> lambda * Math.abs(b))
        + (1 - alpha) * norms.value(slopes, lambdas, 0);
  }

  @Override
  public INDArray prox(INDArray point, INDArray lambdas, double step) {
    double[][] v = Tensors.columns(point);
    double[][] weights = Tensors.columns(lambdas);
    for (int s = 0; s < v.length; s++) {
      for (int j = 0; j < v[s].length; j++) {
        double excess = Math.abs(v[s][j]) - step * alpha * weights[s][j];
        v[s][j] = excess <= 0 ? 0 : Math.copySign(excess, v[s][j]);
      }
    }
    if (alpha < 1) {
      norms.shrink(v, weights, step * (1 - alpha));
    }
    return Tensors.ofColumns(v);
  }

  @Override
  public Penalty grouped(int[][] groups) {
    return new SparseGroup(alpha, new GroupNorms(groups));
  }

  @Override
  public String describe() {
    return TermSpec.named("sparse-group").with("alpha", alpha).toString();
  }
}
