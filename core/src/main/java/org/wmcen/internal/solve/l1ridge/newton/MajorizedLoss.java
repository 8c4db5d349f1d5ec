package org.wmcen.internal.solve.l1ridge.newton;

import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Kernels;
import org.wmcen.term.Loss;
import org.wmcen.term.Quadratic;
import org.wmcen.term.Tensors;

/** A loss that offers only its quadratic majorizer, at a smoothing that falls by degrees. */
final class MajorizedLoss implements StandIn {
  /** Pair weights are held whole here, so n is bounded: at this size they take 512 MB. */
  private static final long MOST_PAIR_WEIGHTS = 8000L * 8000;

  private static final double FIRST_SMOOTHING = 1e-2;
  private static final double LEAST_SMOOTHING = 1e-12;

  private final Loss loss;
  private final int n;
  private final double spread;
  private double smoothing;
  private double stiffness;
  private double[][] rowWeights = new double[0][];

  /** The Laplacian of the pair weights: one for each column, one for all, or none. */
  private double[][][] laplacians = new double[0][][];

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
    Quadratic quadratic = loss.majorize(Tensors.ofColumns(residuals), smoothing);
    rowWeights = quadratic.rowWeights().map(Tensors::columns).orElse(rowWeights);
    quadratic
        .pairWeights()
        .ifPresent(pairs -> fillLaplacians(pairs, quadratic.sharesPairs() ? 1 : residuals.length));
    double[][] linear = quadratic.linear().map(Tensors::columns).orElse(null);
    for (int c = 0; c < residuals.length; c++) {
      if (laplacians.length == 0) {
        curve(c, residuals[c], gradient[c]);
      } else {
        sumDifferences(laplacians[c % laplacians.length], residuals[c], gradient[c]);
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
    stiffness = 0;
    for (int i = 0; i < n; i++) {
      stiffness += (laplacians.length == 0 ? rowWeights[0][i] : laplacians[0][i][i]) / n;
    }
  }

  /** The Laplacian times e, by differences, as a tie's huge weight would magnify rounding. */
  private void sumDifferences(double[][] laplacian, double[] e, double[] out) {
    for (int i = 0; i < n; i++) {
      double sum = 0;
      for (int j = 0; j < n; j++) {
        sum += laplacian[i][j] * (e[j] - e[i]);
      }
      out[i] = sum;
    }
  }

  private void fillLaplacians(Quadratic.PairWeights pairs, int count) {
    if (laplacians.length != count) {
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
      laplacians = new double[count][n][n];
    }
    for (int c = 0; c < count; c++) {
      for (int i = 0; i < n; i++) {
        double[] row = laplacians[c][i];
        pairs.fill(c, i, row);
        row[i] = 0;
        double degree = 0;
        for (int j = 0; j < n; j++) {
          degree += row[j];
          row[j] = -row[j];
        }
        row[i] = degree;
      }
    }
  }

  @Override
  public void curve(int column, double[] vector, double[] out) {
    if (laplacians.length > 0) {
      Kernels.dots(laplacians[column % laplacians.length], n, vector, out, n);
      return;
    }
    for (int i = 0; i < n; i++) {
      out[i] = rowWeights[column][i] * vector[i];
    }
  }

  @Override
  public double conjugateAtGradient(double[][] residuals, double[][] gradient) {
    double sum = -loss.value(Tensors.ofColumns(residuals), smoothing);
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
    return stiffness;
  }

  @Override
  public boolean majorizes() {
    return true;
  }
}
