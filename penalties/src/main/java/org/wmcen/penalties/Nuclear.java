package org.wmcen.penalties;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;

/**
 * Lowers the rank of B, so that the responses share a few combinations of the predictors.
 *
 * <pre>penalty(B) = lambda * sum of the singular values of B's penalised rows</pre>
 *
 * <p>It refuses uneven lambdas, other than a penalty factor of 0.
 */
public record Nuclear() implements SimplePenalty {
  private static final String SCOPE = "all responses and penalised predictors";

  @Override
  public double value(INDArray slopes, INDArray lambdas) {
    EvenLambdas even = EvenLambdas.of(this, SCOPE, Tensors.columns(lambdas));
    return even.lambda() == 0
        ? 0
        : even.lambda()
            * Arrays.stream(svd(Tensors.columns(slopes), even).getSingularValues()).sum();
  }

  @Override
  public INDArray prox(INDArray point, INDArray lambdas, double step) {
    EvenLambdas even = EvenLambdas.of(this, SCOPE, Tensors.columns(lambdas));
    double[][] v = Tensors.columns(point);
    if (even.lambda() == 0) {
      return Tensors.ofColumns(v);
    }
    SingularValueDecomposition svd = svd(v, even);
    double[] values = svd.getSingularValues();
    double[][] left = svd.getU().getData();
    double[][] right = svd.getVT().getData();
    for (int s = 0; s < v.length; s++) {
      double[] sum = new double[even.rows().length];
      for (int r = 0; r < values.length && values[r] > step * even.lambda(); r++) {
        double loading = left[s][r] * (values[r] - step * even.lambda());
        for (int k = 0; k < sum.length; k++) {
          sum[k] += loading * right[r][k];
        }
      }
      for (int k = 0; k < sum.length; k++) {
        v[s][even.rows()[k]] = sum[k];
      }
    }
    return Tensors.ofColumns(v);
  }

  /** Of the penalised rows, transposed. */
  private static SingularValueDecomposition svd(double[][] columns, EvenLambdas even) {
    double[][] rows = Arrays.stream(columns).map(even::gather).toArray(double[][]::new);
    return new SingularValueDecomposition(new Array2DRowRealMatrix(rows, false));
  }

  @Override
  public String describe() {
    return "nuclear";
  }
}
