package org.wmcen.term;

import org.wmcen.internal.math.PairKernels;

/** The pair weights share / sqrt(d^2 + smoothing^2), for the differences d within each column. */
record DifferenceWeights(double[][] columns, double share, double smoothing)
    implements Quadratic.PairWeights {
  @Override
  public void fill(int response, int row, double[] weights) {
    PairKernels.weights(columns[response], row, share, smoothing, weights, columns[0].length);
  }

  @Override
  public void fillBefore(int response, int row, double[] weights) {
    PairKernels.weights(columns[response], row, share, smoothing, weights, row);
  }
}
