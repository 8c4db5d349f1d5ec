package org.wmcen.penalties;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.registry.TermSpec;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;
import org.wmcen.term.TrainingSet;

/**
 * SLOPE (Bogdan, van den Berg, Sabatti, Su and Candes, 2015) on each response. Larger slopes pay
 * more, so correlated predictors enter together, often at the same size.
 *
 * <pre>penalty(B) = sum over responses of lambda * sum over k of w_k * (k-th largest abs(b))</pre>
 *
 * <p>Among p penalised predictors, w_k is the normal quantile at 1 - k fdr / (2p), over that for k
 * = 1. It refuses uneven lambdas within a response, other than a penalty factor of 0.
 */
public final class SortedL1 implements SimplePenalty {
  private static final String SCOPE = "all penalised predictors of a response";

  private final double fdr;

  /**
   * The weights for all predictors of a training set, as their quantiles cost more than the sort.
   */
  private final double[] known;

  /** For an fdr from 1e-6 to below 1. The smaller it is, the closer this is to the lasso. */
  public SortedL1(double fdr) {
    this(fdr, 0);
  }

  private SortedL1(double fdr, int predictors) {
    if (!(fdr >= 1e-6 && fdr < 1)) {
      throw new InvalidInputException(
          "fdr of sorted-l1 must be at least 1e-6 and below 1, but is " + fdr);
    }
    this.fdr = fdr;
    known = quantiles(fdr, predictors);
  }

  @Override
  public SortedL1 bind(TrainingSet data) {
    return new SortedL1(fdr, data.predictors().size());
  }

  public double fdr() {
    return fdr;
  }

  private double[] weights(int p) {
    return known.length == p ? known : quantiles(fdr, p);
  }

  private static double[] quantiles(double fdr, int p) {
    double first = Erf.erfcInv(fdr / Math.max(1, p));
    double[] weights = new double[p];
    Arrays.setAll(weights, k -> Erf.erfcInv((k + 1) * fdr / p) / first);
    return weights;
  }

  private static double[] ascendingSizes(double[] cells) {
    double[] sizes = new double[cells.length];
    Arrays.setAll(sizes, k -> Math.abs(cells[k]));
    Arrays.sort(sizes);
    return sizes;
  }

  @Override
  public double value(INDArray slopes, INDArray lambdas) {
    double[][] b = Tensors.columns(slopes);
    double[][] columns = Tensors.columns(lambdas);
    double sum = 0;
    for (int s = 0; s < b.length; s++) {
      EvenLambdas even = EvenLambdas.of(this, SCOPE, columns[s]);
      double[] sizes = ascendingSizes(even.gather(b[s]));
      double[] weights = weights(sizes.length);
      for (int k = 0; k < sizes.length; k++) {
        sum += even.lambda() * weights[k] * sizes[sizes.length - 1 - k];
      }
    }
    return sum;
  }

  @Override
  public INDArray prox(INDArray point, INDArray lambdas, double step) {
    double[][] v = Tensors.columns(point);
    double[][] columns = Tensors.columns(lambdas);
    for (int s = 0; s < v.length; s++) {
      EvenLambdas even = EvenLambdas.of(this, SCOPE, columns[s]);
      double[] sizes = ascendingSizes(even.gather(v[s]));
      double[] shrunk = pooled(sizes, step * even.lambda());
      // Equal sizes end in one pool, so any of their ranks will do.
      for (int j : even.rows()) {
        double size = shrunk[Arrays.binarySearch(sizes, Math.abs(v[s][j]))];
        v[s][j] = size <= 0 ? 0 : Math.copySign(size, v[s][j]);
      }
    }
    return Tensors.ofColumns(v);
  }

  /** The ascending sequence nearest to the sizes less their weights, by pooling neighbours. */
  private double[] pooled(double[] sizes, double pull) {
    int p = sizes.length;
    double[] weights = weights(p);
    double[] sums = new double[p];
    int[] counts = new int[p];
    int top = -1;
    for (int k = 0; k < p; k++) {
      top++;
      sums[top] = sizes[k] - pull * weights[p - 1 - k];
      counts[top] = 1;
      for (; top > 0 && sums[top - 1] / counts[top - 1] >= sums[top] / counts[top]; top--) {
        sums[top - 1] += sums[top];
        counts[top - 1] += counts[top];
      }
    }
    double[] means = new double[p];
    for (int pool = 0, at = 0; pool <= top; at += counts[pool++]) {
      Arrays.fill(means, at, at + counts[pool], sums[pool] / counts[pool]);
    }
    return means;
  }

  @Override
  public String describe() {
    return TermSpec.named("sorted-l1").with("fdr", fdr).toString();
  }
}
