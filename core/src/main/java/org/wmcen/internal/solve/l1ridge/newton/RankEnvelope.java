package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import org.wmcen.internal.math.SortedSum;

/**
 * The envelope of a rank loss. Its Hessian centres a vector within each pool of tied rows, weights
 * it, and divides by the step.
 */
final class RankEnvelope extends Envelope {
  private final SortedSum sum;

  /** The rows that share a pool, pool after pool, and where each such pool ends among them. */
  private final int[] tied;

  private final int[] ends;
  private final double[] weights;
  private final double[] inversePoolWeights;
  private int pools = -1;

  RankEnvelope(SortedSum sum, int n, double spread) {
    super(n, spread);
    this.sum = sum;
    tied = new int[n];
    weights = new double[n];
    ends = new int[n / 2];
    inversePoolWeights = new double[n / 2];
  }

  @Override
  double value(double[] residuals) {
    return sum.value(residuals);
  }

  @Override
  public void evaluate(double[][] residuals, double[][] gradient) {
    double[] e = residuals[0];
    if (sum.hasUnitWeights()) {
      for (int i = 0; i < n; i++) {
        point[i] = e[i] + step * multiplier[i];
      }
    } else {
      for (int i = 0; i < n; i++) {
        point[i] = e[i] + step * multiplier[i] / sum.weight(i);
      }
    }
    sum.envelopeGradient(point, step, gradient[0]);
    pools = -1;
  }

  @Override
  public void curve(int column, double[] vector, double[] out) {
    if (pools < 0) {
      listTies();
    }
    Arrays.fill(out, 0, n, 0);
    for (int pool = 0, from = 0; pool < pools; from = ends[pool++]) {
      int to = ends[pool];
      double mean = 0;
      for (int k = from; k < to; k++) {
        mean += weights[k] * vector[tied[k]];
      }
      mean *= inversePoolWeights[pool];
      for (int k = from; k < to; k++) {
        out[tied[k]] = weights[k] * (vector[tied[k]] - mean);
      }
    }
  }

  private void listTies() {
    pools = 0;
    int count = 0;
    for (int pool = 0, from = 0; pool < sum.pools(); from = sum.poolEnd(pool++)) {
      if (sum.poolEnd(pool) - from > 1) {
        double total = 0;
        for (int k = from; k < sum.poolEnd(pool); k++) {
          tied[count] = sum.order()[k];
          weights[count] = sum.weight(tied[count]) / step;
          total += weights[count++];
        }
        inversePoolWeights[pools] = 1 / total;
        ends[pools++] = count;
      }
    }
  }

  @Override
  public double steepest() {
    return sum.largestWeight() / step;
  }

  @Override
  public double conjugateAtGradient(double[][] residuals, double[][] gradient) {
    return 0;
  }
}
