package org.wmcen.term;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.internal.math.Ordering;

/**
 * A convex loss of one response's whole column of residuals, with no kinks. The engine takes Newton
 * steps on it from products with its Hessian, and so never holds a matrix of pairs.
 */
public interface SmoothLoss extends ConvexLoss {
  /**
   * The loss to second order at one point.
   *
   * @param value the loss there
   * @param gradient its gradient in the residuals
   * @param curve writes the Hessian times its first argument into its second
   */
  record Expansion(double value, double[] gradient, BiConsumer<double[], double[]> curve) {}

  /** At these residuals, whose rows {@code order} lists ascending. Neither array may be kept. */
  Expansion expand(double[] residuals, int[] order);

  /** A diagonal that lies above the Hessian everywhere. */
  double[] curvatureBounds(int rows);

  /** {@link #conjugate(INDArray)} for one response. */
  double conjugate(double[] dual);

  /**
   * The width from which a gap between sorted residuals adds to the loss in proportion to itself,
   * whatever the rest does. A finite one lets the engine pull wild responses in.
   */
  default double linearBeyond() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  default boolean separatesByResponse() {
    return true;
  }

  @Override
  default double value(INDArray residuals, double smoothing) {
    return Arrays.stream(Tensors.columns(residuals)).mapToDouble(e -> expand(e).value()).sum();
  }

  @Override
  default Quadratic majorize(INDArray residuals, double smoothing) {
    double[] bounds = curvatureBounds(residuals.rows());
    double[][] linear = Tensors.columns(residuals);
    for (double[] e : linear) {
      double[] gradient = expand(e).gradient();
      Arrays.setAll(e, i -> gradient[i] - bounds[i] * e[i]);
    }
    double[][] weights = new double[linear.length][];
    Arrays.fill(weights, bounds);
    return Quadratic.onRows(Tensors.ofColumns(weights)).withLinear(Tensors.ofColumns(linear));
  }

  @Override
  default double conjugate(INDArray dual) {
    return Arrays.stream(Tensors.columns(dual)).mapToDouble(this::conjugate).sum();
  }

  private Expansion expand(double[] residuals) {
    Ordering ordering = new Ordering(residuals.length);
    ordering.sort(residuals);
    return expand(residuals, ordering.index);
  }
}
