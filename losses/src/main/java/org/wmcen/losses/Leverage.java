package org.wmcen.losses;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.wmcen.term.Robust;

/**
 * How far out each row of the predictors lies, as a robust distance over its cutoff. The larger of
 * two views counts, each with a cutoff that 2.5% of normal rows exceed.
 *
 * <ul>
 *   <li>The row's most extreme robust z-score, with a Bonferroni cutoff from Student's t, which
 *       allows for the noise in each scale. This finds one wild cell among any number of
 *       predictors.
 *   <li>With 5 rows or more per predictor, and 100 predictors at most, the Mahalanobis distance
 *       from a reweighted minimum covariance determinant estimate on three quarters of the rows.
 *       Otherwise the length of the row's z-scores, with a cutoff from their own median and spread.
 * </ul>
 *
 * <p>A predictor with two values at most is left out, since a rare level is no outlier. One that
 * mostly ties is left out of the second view, where it would make every other value look far.
 * Heavy-tailed predictors can put most rows beyond the cutoffs, which then widen to the median row.
 */
final class Leverage {
  private static final double TAIL = 0.025;
  private static final double NORMAL_CUTOFF = 1.959963984540054;
  private static final double MAD_TO_SD = 1.482602218505602;
  private static final int ROWS_PER_PREDICTOR = 5;
  private static final int MOST_JOINT_PREDICTORS = 100;
  private static final int MOST_CONCENTRATIONS = 20;

  /** A median absolute deviation is as noisy as the standard deviation of this share of rows. */
  private static final double MAD_EFFICIENCY = 0.37;

  /** Added to the variances of the z-scores, so that collinear predictors have a distance. */
  private static final double RIDGE = 1e-3;

  /** Keeps squares finite; a row this far out has the least weight anyway. */
  private static final double LARGEST_SCORE = 1e100;

  private Leverage() {}

  static double[] ratios(double[][] columns) {
    int n = columns[0].length;
    double[][] z =
        Arrays.stream(columns)
            .filter(Leverage::takesThreeValues)
            .map(Leverage::scores)
            .toArray(double[][]::new);
    double[] ratios = new double[n];
    if (z.length == 0) {
      return ratios;
    }
    double cellCutoff =
        new TDistribution(MAD_EFFICIENCY * n)
            .inverseCumulativeProbability(1 - TAIL / (2 * z.length));
    for (double[] column : z) {
      Arrays.setAll(ratios, i -> Math.max(ratios[i], Math.abs(column[i]) / cellCutoff));
    }
    double[][] spread = Arrays.stream(z).filter(Leverage::mostlyDiffers).toArray(double[][]::new);
    int p = spread.length;
    if (p > 1) {
      boolean tall = n >= ROWS_PER_PREDICTOR * p && p <= MOST_JOINT_PREDICTORS;
      double[] joint = tall ? mahalanobisRatios(spread) : lengthRatios(spread);
      Arrays.setAll(ratios, i -> Math.max(ratios[i], joint[i]));
    }
    double widening = Math.max(1, Robust.median(ratios));
    return Arrays.stream(ratios).map(ratio -> ratio / widening).toArray();
  }

  private static boolean takesThreeValues(double[] column) {
    return Arrays.stream(column).distinct().limit(3).count() == 3;
  }

  private static boolean mostlyDiffers(double[] scores) {
    return 2 * Arrays.stream(scores).filter(score -> score != 0).count() > scores.length;
  }

  /** Where most values tie, the spread is that of the others. */
  private static double[] scores(double[] column) {
    double centre = Robust.median(column);
    double[] deviations = Arrays.stream(column).map(value -> Math.abs(value - centre)).toArray();
    double typical = Robust.median(deviations);
    double spread =
        MAD_TO_SD
            * (typical > 0
                ? typical
                : Robust.median(Arrays.stream(deviations).filter(each -> each > 0).toArray()));
    return Arrays.stream(column)
        .map(value -> Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, (value - centre) / spread)))
        .toArray();
  }

  /** The cube root of a sum of squares is nearly normal, however the predictors correlate. */
  private static double[] lengthRatios(double[][] z) {
    double[] squares = squaredLengths(z);
    double[] roots = Arrays.stream(squares).map(Math::cbrt).toArray();
    double centre = Robust.median(roots);
    double spread =
        MAD_TO_SD
            * Robust.median(Arrays.stream(roots).map(root -> Math.abs(root - centre)).toArray());
    double cutoff =
        Math.max(Math.pow(centre + NORMAL_CUTOFF * spread, 3), chiSquared(z.length, 1 - TAIL));
    return Arrays.stream(squares).map(square -> Math.sqrt(square / cutoff)).toArray();
  }

  private static double[] mahalanobisRatios(double[][] z) {
    double[] squares = squaredLengths(z);
    int kept = (int) Math.ceil(0.75 * squares.length);
    int[] core = {};
    for (int step = 0; step < MOST_CONCENTRATIONS; step++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the fit was interrupted");
      }
      double[] sorted = squares.clone();
      Arrays.sort(sorted);
      int[] nearest = rowsWithin(squares, sorted[kept - 1]);
      if (Arrays.equals(nearest, core)) {
        break;
      }
      core = nearest;
      squares = squaredDistances(z, core);
    }
    double cutoff = chiSquared(z.length, 1 - TAIL);
    return Arrays.stream(squaredDistances(z, rowsWithin(squares, cutoff)))
        .map(square -> Math.sqrt(square / cutoff))
        .toArray();
  }

  private static int[] rowsWithin(double[] squares, double limit) {
    return IntStream.range(0, squares.length).filter(i -> squares[i] <= limit).toArray();
  }

  /**
   * From the mean and covariance of some rows, scaled so that the median is that of normal data.
   */
  private static double[] squaredDistances(double[][] z, int[] rows) {
    int p = z.length;
    double[][] centred = new double[p][];
    double[][] covariance = new double[p][p];
    for (int j = 0; j < p; j++) {
      double[] column = z[j];
      double mean = Arrays.stream(rows).mapToDouble(i -> column[i]).sum() / rows.length;
      centred[j] = Arrays.stream(column).map(value -> value - mean).toArray();
      for (int l = 0; l <= j; l++) {
        double sum = 0;
        for (int i : rows) {
          sum += centred[j][i] * centred[l][i];
        }
        covariance[j][l] = sum / rows.length;
        covariance[l][j] = sum / rows.length;
      }
      covariance[j][j] += RIDGE * Math.max(1, covariance[j][j]);
    }
    whiten(
        centred,
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance)).getL().getData());
    double[] squares = squaredLengths(centred);
    double factor = chiSquared(p, 0.5) / Math.max(RIDGE, Robust.median(squares));
    return Arrays.stream(squares).map(square -> square * factor).toArray();
  }

  /** Solves lower * u = row for every row, in place. */
  private static void whiten(double[][] columns, double[][] lower) {
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      for (int l = 0; l < j; l++) {
        double factor = lower[j][l];
        for (int i = 0; i < column.length; i++) {
          column[i] -= factor * columns[l][i];
        }
      }
      double pivot = lower[j][j];
      Arrays.setAll(column, i -> column[i] / pivot);
    }
  }

  private static double[] squaredLengths(double[][] columns) {
    double[] squares = new double[columns[0].length];
    for (double[] column : columns) {
      Arrays.setAll(squares, i -> squares[i] + column[i] * column[i]);
    }
    return squares;
  }

  private static double chiSquared(int degrees, double probability) {
    return new ChiSquaredDistribution(degrees).inverseCumulativeProbability(probability);
  }
}
