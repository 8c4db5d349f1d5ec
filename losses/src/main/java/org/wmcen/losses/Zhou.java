package org.wmcen.losses;

import java.util.Arrays;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.ConvexLoss;
import org.wmcen.term.Loss;
import org.wmcen.term.Quadratic;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.TrainingSet;

/**
 * Zhou's multivariate rank loss, which treats a row of residuals as one point. With m = n(n-1)/2,
 *
 * <pre>loss(E) = (1/m) sum over i &lt; j of |e_i - e_j|</pre>
 *
 * <p>It is smoothed and majorized as {@link Wilcoxon} is, with the Euclidean distance in place of
 * the absolute difference. Time is quadratic in n, and memory is linear.
 */
public record Zhou() implements ConvexLoss, ShiftInvariant {
  @Override
  public double value(INDArray residuals, double smoothing) {
    return unweighted(residuals).value(residuals, smoothing);
  }

  @Override
  public Quadratic majorize(INDArray residuals, double smoothing) {
    return unweighted(residuals).majorize(residuals, smoothing);
  }

  @Override
  public double conjugate(INDArray dual) {
    return unweighted(dual).conjugate(dual);
  }

  @Override
  public Loss bind(TrainingSet data) {
    double[] weights = data.weights();
    return Pairs.areUnweighted(weights) ? this : new RowDistances(weights);
  }

  private static RowDistances unweighted(INDArray rows) {
    double[] ones = new double[rows.rows()];
    Arrays.fill(ones, 1);
    return new RowDistances(ones);
  }

  @Override
  public String describe() {
    return "zhou";
  }
}
