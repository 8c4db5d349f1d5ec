package org.wmcen.studies;

import java.util.Arrays;
import java.util.function.Supplier;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;

/** One simulated replicate: data to fit, data to predict, and the truth behind both. Immutable. */
public final class Draw {
  private final Dataset training;
  private final Dataset test;
  private final double[][] slopes;
  private final int[] clusters;

  private Draw(Dataset training, Dataset test, double[][] slopes, int[] clusters) {
    int p = training.predictors().size();
    int q = training.responses().size();
    if (test.predictors().size() != p
        || test.responses().size() != q
        || slopes.length != p
        || Arrays.stream(slopes).anyMatch(row -> row.length != q)
        || (clusters.length != 0 && clusters.length != q)) {
      throw new InvalidInputException(
          "the test data, slopes and clusters of a draw must all be for its %d predictors and %d responses"
              .formatted(p, q));
    }
    this.training = training;
    this.test = test;
    this.slopes = copy(slopes);
    this.clusters = clusters.clone();
  }

  /** From the two data sets and the true p-by-q slopes. */
  public static Draw of(Dataset training, Dataset test, double[][] slopes) {
    return new Draw(training, test, slopes, new int[0]);
  }

  /**
   * Independent rows of y = B'x + e.
   *
   * @param slopes B, p by q
   * @param predictors gives the p predictors of a new row
   * @param errors gives the q errors of a new row
   */
  public static Draw linear(
      double[][] slopes,
      int trainingRows,
      int testRows,
      Supplier<double[]> predictors,
      Supplier<double[]> errors) {
    return of(
        rows(slopes, trainingRows, predictors, errors),
        rows(slopes, testRows, predictors, errors),
        slopes);
  }

  private static Dataset rows(
      double[][] slopes, int count, Supplier<double[]> predictors, Supplier<double[]> errors) {
    if (count < 1) {
      throw new InvalidInputException("a draw needs at least one row, but has " + count);
    }
    double[][] x = new double[count][];
    double[][] y = new double[count][];
    for (int i = 0; i < count; i++) {
      x[i] = predictors.get().clone();
      y[i] = errors.get().clone();
      if (x[i].length != slopes.length || y[i].length != slopes[0].length) {
        throw new InvalidInputException(
            "a row has %d predictors and %d errors, but the slopes are %d by %d"
                .formatted(x[i].length, y[i].length, slopes.length, slopes[0].length));
      }
      for (int j = 0; j < slopes.length; j++) {
        for (int s = 0; s < y[i].length; s++) {
          y[i][s] += x[i][j] * slopes[j][s];
        }
      }
    }
    return Dataset.of(x, y);
  }

  /** The same draw with each response's true cluster, so that their recovery is measured. */
  public Draw withClusters(int... clusterOfResponse) {
    return new Draw(training, test, slopes, clusterOfResponse);
  }

  /** The same draw with other training data, such as a corrupted copy. */
  public Draw withTraining(Dataset data) {
    return new Draw(data, test, slopes, clusters);
  }

  public Dataset training() {
    return training;
  }

  public Dataset test() {
    return test;
  }

  /** The true slopes, p by q. */
  public double[][] slopes() {
    return copy(slopes);
  }

  /** Each response's true cluster; empty when there are none. */
  public int[] clusters() {
    return clusters.clone();
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }
}
