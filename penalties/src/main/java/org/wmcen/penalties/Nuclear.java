package org.wmcen.penalties;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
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
  private static final String SCOPE = "all responses (lambda by shared) and penalised predictors";

  @Override
  public double value(INDArray slopes, INDArray lambdas) {
    EvenLambdas even = EvenLambdas.of(this, SCOPE, Tensors.columns(lambdas));
    return even.lambda() == 0
        ? 0
        : even.lambda()
            * Arrays.stream(singularValues(tall(Tensors.columns(slopes), even), null)).sum();
  }

  @Override
  public INDArray prox(INDArray point, INDArray lambdas, double step) {
    EvenLambdas even = EvenLambdas.of(this, SCOPE, Tensors.columns(lambdas));
    double[][] v = Tensors.columns(point);
    if (even.lambda() == 0) {
      return Tensors.ofColumns(v);
    }
    double[][] tall = tall(v, even);
    INDArray axes = Tensors.ofColumns(new double[tall.length][tall.length]);
    double[] values = singularValues(tall, axes);
    double[][] loadings = Tensors.columns(axes);
    double[][] shrunk = new double[tall.length][tall[0].length];
    for (int r = 0; r < values.length && values[r] > step * even.lambda(); r++) {
      double[] scores = new double[tall[0].length];
      for (int c = 0; c < tall.length; c++) {
        add(loadings[c][r], tall[c], scores);
      }
      for (int c = 0; c < tall.length; c++) {
        add(loadings[c][r] * (1 - step * even.lambda() / values[r]), scores, shrunk[c]);
      }
    }
    int[] rows = even.rows();
    for (int s = 0; s < v.length; s++) {
      for (int k = 0; k < rows.length; k++) {
        v[s][rows[k]] = rows.length >= v.length ? shrunk[s][k] : shrunk[k][s];
      }
    }
    return Tensors.ofColumns(v);
  }

  private static void add(double factor, double[] from, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] += factor * from[i];
    }
  }

  /** The columns of the penalised rows, or of their transpose if that is the taller. */
  private static double[][] tall(double[][] columns, EvenLambdas even) {
    return even.rows().length >= columns.length
        ? Arrays.stream(columns).map(even::gather).toArray(double[][]::new)
        : Arrays.stream(even.rows())
            .mapToObj(j -> Arrays.stream(columns).mapToDouble(column -> column[j]).toArray())
            .toArray(double[][]::new);
  }

  /** In descending order, with the right singular vectors as the rows of {@code axes} if wanted. */
  private static double[] singularValues(double[][] tall, @Nullable INDArray axes) {
    INDArray values = Tensors.ofColumns(new double[tall.length]);
    Nd4j.getBlasWrapper().lapack().gesvd(Tensors.ofColumns(tall), values, null, axes);
    return Tensors.columns(values)[0];
  }

  @Override
  public String describe() {
    return "nuclear";
  }
}
