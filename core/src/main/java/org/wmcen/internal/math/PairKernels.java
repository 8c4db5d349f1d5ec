package org.wmcen.internal.math;

/**
 * The hot loops over pairs of rows. Each call covers one row's pairs with the rows before it, so no
 * pair is met twice. Like {@link Kernels}, they use the Vector API where the JVM offers it.
 */
public final class PairKernels {
  private static final PairKernelSet ACTIVE =
      Kernels.vectorised() ? VectorPairKernels.create() : new ScalarPairKernels();

  private PairKernels() {}

  /** out[j] = share / sqrt((values[row] - values[j])^2 + smoothing^2) for j below the count. */
  public static void weights(
      double[] values, int row, double share, double smoothing, double[] out, int count) {
    ACTIVE.weights(values, values[row], share, smoothing, out, count);
  }

  /** Turns a row's weights into its Laplacian entries, adding each to the degrees of both ends. */
  public static void toLaplacian(double[] weights, int row, double[] degrees) {
    degrees[row] += ACTIVE.negate(weights, degrees, row);
  }

  /** Adds the gradient of the sum of weights[j] (values[row] - values[j])^2 / 2. */
  public static void pull(double[] weights, double[] values, int row, double[] gradient) {
    gradient[row] += ACTIVE.pull(weights, values, values[row], gradient, row);
  }
}
