package org.wmcen.internal.problem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.ConvexLoss;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Quadratic;
import org.wmcen.term.RowLoss;
import org.wmcen.term.SmoothRowLoss;
import org.wmcen.term.Tensors;

/**
 * One response's loss as a weighted mean over its observed rows, (1/n) sum of w_k rho_k(e_k). A row
 * loss has one rho for all rows, and a link loss has one for each value of the response.
 */
public final class Cells implements ConvexLoss {
  /** Under a link, no row by itself asks a quadratic step to move it further than this. */
  private static final double LONGEST_MOVE = 4;

  private final RowLoss[] losses;

  /** The same losses, or none if they have kinks. */
  private final SmoothRowLoss[] smooth;

  private final double[] weights;
  private final boolean linked;

  Cells(RowLoss loss, double[] weights) {
    losses = new RowLoss[] {loss};
    smooth =
        loss instanceof SmoothRowLoss offered
            ? new SmoothRowLoss[] {offered}
            : new SmoothRowLoss[0];
    this.weights = weights;
    linked = false;
  }

  Cells(LinkLoss loss, double[] response, double[] weights) {
    Map<Double, SmoothRowLoss> byValue = new HashMap<>();
    smooth = new SmoothRowLoss[response.length];
    Arrays.setAll(smooth, k -> byValue.computeIfAbsent(response[k], y -> new LinkCell(loss, y)));
    losses = smooth;
    this.weights = weights;
    linked = true;
  }

  public boolean isSmooth() {
    return smooth.length > 0;
  }

  public RowLoss at(int row) {
    return losses[linked ? row : 0];
  }

  public SmoothRowLoss smoothAt(int row) {
    return smooth[linked ? row : 0];
  }

  /** The weights have mean 1. */
  public double weight(int row) {
    return weights[row];
  }

  public double value(double[] residuals) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * at(k).rho(residuals[k]);
    }
    return sum / weights.length;
  }

  /** With each kinked rho replaced by its Moreau envelope. */
  @Override
  public double value(INDArray residuals, double smoothing) {
    double[] e = Tensors.columns(residuals)[0];
    double moves = 0;
    for (int k = 0; k < e.length && smoothing > 0 && !isSmooth(); k++) {
      double nearest = at(k).prox(e[k], smoothing);
      moves += weights[k] * (e[k] - nearest) * (e[k] - nearest) / (2 * smoothing * e.length);
      e[k] = nearest;
    }
    return value(e) + moves;
  }

  /** A link loss has no majorizer. It gives its local curvature, so steps by it must be guarded. */
  @Override
  public Quadratic majorize(INDArray residuals, double smoothing) {
    double[] e = Tensors.columns(residuals)[0];
    int n = e.length;
    double[] curvatures = new double[n];
    if (isSmooth() && !linked) {
      curvatures =
          Tensors.columns(at(0).majorize(residuals, smoothing).rowWeights().orElseThrow())[0];
    }
    double[] linear = new double[n];
    for (int k = 0; k < n; k++) {
      double slope =
          isSmooth() ? smoothAt(k).slope(e[k]) : (e[k] - at(k).prox(e[k], smoothing)) / smoothing;
      if (linked) {
        curvatures[k] = Math.max(smoothAt(k).curvature(e[k]), Math.abs(slope) / LONGEST_MOVE) / n;
      } else if (!isSmooth()) {
        curvatures[k] = 1 / (smoothing * n);
      }
      curvatures[k] *= weights[k];
      linear[k] = weights[k] * slope / n - curvatures[k] * e[k];
    }
    return Quadratic.onRows(Tensors.ofColumns(new double[][] {curvatures}))
        .withLinear(Tensors.ofColumns(new double[][] {linear}));
  }

  /** The conjugate at factor * dual. */
  public double conjugate(double[] dual, double factor) {
    int n = weights.length;
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += weights[k] * at(k).rhoConjugate(factor * n * dual[k] / weights[k]);
    }
    return sum / n;
  }

  @Override
  public double conjugate(INDArray dual) {
    return conjugate(Tensors.columns(dual)[0], 1);
  }

  @Override
  public boolean separatesByResponse() {
    return true;
  }
}
