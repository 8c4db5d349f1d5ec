package org.wmcen.estimators;

import java.util.Arrays;
import java.util.Random;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.ScaleX;
import org.wmcen.ScaleY;
import org.wmcen.clustering.NoClustering;

/** Data whose true slopes are known. Every matrix is an array of rows. */
record Planted(double[][] x, double[][] y, double[][] slopes) {
  /** Independent normal predictors, and normal errors of this size. */
  static Planted normal(int n, double[][] slopes, double noise, long seed) {
    return correlated(n, slopes, 0, noise, seed);
  }

  /** The paper's first simulation at p = 12, eta = 1, xi = 0.05, with normal errors. */
  static Planted simulation1(long seed) {
    double[][] slopes = new double[12][9];
    for (int s = 0; s < 9; s++) {
      for (int j = 0; j < 4; j++) {
        slopes[s / 3 * 4 + j][s] = 1 + 0.05 * (s % 3 - 1);
      }
    }
    return correlated(50, slopes, 0.7, 1, seed);
  }

  private static Planted correlated(
      int n, double[][] slopes, double correlation, double noise, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[n][slopes.length];
    for (double[] row : x) {
      double common = Math.sqrt(correlation) * random.nextGaussian();
      Arrays.setAll(row, j -> common + Math.sqrt(1 - correlation) * random.nextGaussian());
    }
    double[][] y = product(x, slopes);
    for (double[] row : y) {
      Arrays.setAll(row, s -> row[s] + noise * random.nextGaussian());
    }
    return new Planted(x, y, slopes);
  }

  /**
   * Up to seven centred predictors with X'X = nI, and no noise. Least squares then reduces to the
   * penalty's thresholding rule at the true slopes.
   */
  static Planted orthogonal(double[][] slopes) {
    double[][] x = new double[8][slopes.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < slopes.length; j++) {
        x[i][j] = Integer.bitCount(i & (j + 1)) % 2 == 0 ? 1 : -1;
      }
    }
    return new Planted(x, product(x, slopes), slopes);
  }

  /** An estimator whose objective is in the data's own units, solved closely. */
  static Estimator.Builder unscaled() {
    return Estimators.wmcen()
        .clustering(new NoClustering())
        .scaleX(ScaleX.NONE)
        .scaleY(ScaleY.NONE)
        .tolerance(1e-10);
  }

  static double[][] column(double... values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  static double[] cells(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
  }

  static double[][] product(double[][] x, double[][] slopes) {
    double[][] product = new double[x.length][slopes[0].length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < slopes.length; j++) {
        for (int s = 0; s < slopes[j].length; s++) {
          product[i][s] += x[i][j] * slopes[j][s];
        }
      }
    }
    return product;
  }

  /** These data with each predictor's negative as a further predictor. */
  Planted mirrored() {
    int p = x[0].length;
    double[][] both = new double[x.length][2 * p];
    for (int i = 0; i < both.length; i++) {
      double[] row = x[i];
      Arrays.setAll(both[i], j -> j < p ? row[j] : -row[j - p]);
    }
    return new Planted(both, y, slopes);
  }

  /** Fits these data, and fails unless the fit has converged. */
  Fit fit(Estimator.Builder estimator) {
    Fit fit = estimator.build().fit(x, y);
    if (!fit.convergence().converged()) {
      throw new AssertionError("not converged: " + fit.settings());
    }
    return fit;
  }

  /** The mean squared error of the slopes. */
  double error(Fit fit) {
    double[] truth = cells(slopes);
    double[] errors = cells(fit.slopes());
    Arrays.setAll(errors, i -> Math.pow(errors[i] - truth[i], 2));
    return Arrays.stream(errors).average().orElseThrow();
  }
}
