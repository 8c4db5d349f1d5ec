package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.TensorSlot;
import org.wmcen.term.Loss;
import org.wmcen.term.Quadratic;
import org.wmcen.term.Tensors;

/**
 * A loss that offers only its quadratic majorizer, at a smoothing that falls by degrees. One
 * response's pairs get Newton steps, by {@link PairBends}, unless the loss proves not to be convex.
 */
final class MajorizedLoss implements StandIn {
  /** Each step makes every pair weight, and holds them all where many rows tie. */
  private static final long MOST_PAIR_WEIGHTS = 8000L * 8000;

  private static final double FIRST_SMOOTHING = 1e-2;
  private static final double LEAST_SMOOTHING = 1e-12;

  private final Loss loss;
  private final int n;
  private final double spread;
  private final TensorSlot slot = new TensorSlot();
  private double smoothing;
  private boolean concave;
  private double[][] rowWeights = new double[0][];

  /** The curvature of the pair weights: one for each column, one for all, or none. */
  private PairCurvature[] pairs = {};

  /** The residuals of the last evaluation. */
  private @Nullable INDArray tensor;

  /** The last evaluation's pair weights, until their curvature is asked for. A trial's never is. */
  private Quadratic.@Nullable PairWeights unread;

  MajorizedLoss(Loss loss, int n, double spread) {
    this.loss = loss;
    this.n = n;
    this.spread = spread;
  }

  @Override
  public void restart(double[][] residuals, double[][] lastGradient) {
    smoothing = FIRST_SMOOTHING * spread;
  }

  @Override
  public void evaluate(double[][] residuals, double[][] gradient) {
    tensor = slot.hold(residuals);
    Quadratic quadratic = loss.majorize(tensor, smoothing);
    rowWeights = quadratic.rowWeights().map(Tensors::columns).orElse(rowWeights);
    quadratic
        .pairWeights()
        .ifPresent(weights -> readPairs(weights, quadratic.sharesPairs(), residuals, gradient));
    double[][] linear = quadratic.linear().map(Tensors::columns).orElse(null);
    for (int c = 0; c < residuals.length; c++) {
      if (pairs.length == 0) {
        curve(c, residuals[c], gradient[c]);
      }
      if (linear != null) {
        Kernels.axpy(1, linear[c], gradient[c], n);
      }
      if (!Double.isFinite(Kernels.dot(gradient[c], gradient[c], n))) {
        throw new InvalidInputException(
            "the majorizer of the loss "
                + loss.describe()
                + " is not finite; check it with the conformance kit");
      }
    }
  }

  private void readPairs(
      Quadratic.PairWeights weights, boolean shared, double[][] residuals, double[][] gradient) {
    int count = shared ? 1 : residuals.length;
    if (pairs.length != count) {
      if ((long) count * n * n > MOST_PAIR_WEIGHTS) {
        throw new InvalidInputException(
            "the loss "
                + loss.describe()
                + " works on all pairs of rows, and takes at most "
                + (long) Math.sqrt((double) MOST_PAIR_WEIGHTS / count)
                + " rows, not "
                + n
                + "; a rank loss needs no pairs and has no such limit");
      }
      pairs = new PairCurvature[count];
      Arrays.setAll(pairs, c -> new PairCurvature(n));
    }
    Arrays.stream(gradient).forEach(column -> Arrays.fill(column, 0));
    if (residuals.length == 1 && !concave) {
      pairs[0].pull(weights, residuals[0], gradient[0]);
      unread = weights;
      return;
    }
    for (int c = 0; c < count; c++) {
      int end = shared ? residuals.length : c + 1;
      pairs[c].read(
          weights, c, Arrays.copyOfRange(residuals, c, end), Arrays.copyOfRange(gradient, c, end));
    }
  }

  private void readBends() {
    Quadratic.PairWeights here = unread;
    if (here == null) {
      return;
    }
    unread = null;
    INDArray stretched =
        Tensors.map(Objects.requireNonNull(tensor), e -> (1 + PairBends.STRETCH) * e);
    PairBends bends =
        new PairBends(here, loss.majorize(stretched, smoothing).pairWeights().orElse(here), n);
    double[][] none = {};
    pairs[0].read(bends, 0, none, none);
    concave = bends.metConcavity();
    if (concave) {
      pairs[0].read(here, 0, none, none);
    }
  }

  @Override
  public void curve(int column, double[] vector, double[] out) {
    readBends();
    if (pairs.length > 0) {
      pairs[column % pairs.length].curve(vector, out);
      return;
    }
    for (int i = 0; i < n; i++) {
      out[i] = rowWeights[column][i] * vector[i];
    }
  }

  @Override
  public double conjugateAtGradient(double[][] residuals, double[][] gradient) {
    double sum = -loss.value(Objects.requireNonNull(tensor), smoothing);
    for (int c = 0; c < residuals.length; c++) {
      sum += Kernels.dot(gradient[c], residuals[c], n);
    }
    return sum;
  }

  @Override
  public void sharpen(double[][] gradient, double factor) {
    smoothing = Math.max(LEAST_SMOOTHING * spread, smoothing / 10);
  }

  @Override
  public double stiffness() {
    readBends();
    return pairs.length == 0 ? Arrays.stream(rowWeights[0]).sum() / n : pairs[0].meanDegree();
  }

  @Override
  public boolean majorizes() {
    readBends();
    return concave || pairs.length != 1 || Objects.requireNonNull(tensor).columns() > 1;
  }

  @Override
  public boolean needsDamping() {
    return false;
  }
}
