package org.wmcen.term;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;

/**
 * The n-by-q fitted values XB, as a {@link Coupling} sees them. Each row is multiplied by the root
 * of its share of the weight, so a plain sum of squares is a weighted mean over rows, and a term
 * honours row weights without knowing of them. Each call returns a fresh copy.
 */
public final class FittedValues {
  /** Rows at weights that average 1. */
  private final double[][] columns;

  private FittedValues(double[][] columns) {
    this.columns = columns;
  }

  /** From an n-by-q matrix whose rows weigh the same. */
  public static FittedValues of(INDArray fitted) {
    return new FittedValues(Tensors.columns(fitted));
  }

  /**
   * From q columns, which it takes over, and row weights that average 1, or null for equal ones.
   */
  public static FittedValues of(double[][] columns, double @Nullable [] rowWeights) {
    if (rowWeights == null) {
      return new FittedValues(columns);
    }
    double[][] weighted = new double[columns.length][rowWeights.length];
    for (int s = 0; s < columns.length; s++) {
      for (int i = 0; i < rowWeights.length; i++) {
        weighted[s][i] = Math.sqrt(rowWeights[i]) * columns[s][i];
      }
    }
    return new FittedValues(weighted);
  }

  public int rows() {
    return columns[0].length;
  }

  public int responses() {
    return columns.length;
  }

  /** The q columns. */
  public double[][] columns() {
    double share = 1 / Math.sqrt(rows());
    return Arrays.stream(columns)
        .map(column -> Arrays.stream(column).map(value -> share * value).toArray())
        .toArray(double[][]::new);
  }

  /** {@link #columns} as an n-by-q matrix. */
  public INDArray tensor() {
    return Tensors.ofColumns(columns());
  }

  /** The mean product of two responses' fitted values. */
  public double product(int first, int second) {
    double sum = 0;
    for (int i = 0; i < columns[first].length; i++) {
      sum += columns[first][i] * columns[second][i];
    }
    return sum / rows();
  }

  /** The mean squared difference of two responses' fitted values. */
  public double squaredDistance(int first, int second) {
    return squaredDistance(columns[first], columns[second]);
  }

  /** Every {@link #squaredDistance}, q by q. */
  public double[][] squaredDistances() {
    double[][] distances = new double[responses()][responses()];
    for (int s = 0; s < distances.length; s++) {
      for (int t = 0; t < s; t++) {
        distances[s][t] = squaredDistance(s, t);
        distances[t][s] = distances[s][t];
      }
    }
    return distances;
  }

  /**
   * At [s][c], the mean squared difference of response s from centroid c, which is the mean of the
   * responses under column c of the q-by-k weights.
   */
  public double[][] squaredDistancesToCentroids(double[][] weights) {
    if (weights.length != responses()) {
      throw new InvalidInputException(
          "centroids need a row of weights for each of the " + responses() + " responses");
    }
    double[][] distances = new double[responses()][weights[0].length];
    for (int c = 0; c < weights[0].length; c++) {
      double mass = 0;
      for (double[] row : weights) {
        mass += row[c];
      }
      double[] centroid = new double[rows()];
      for (int s = 0; s < responses() && mass > 0; s++) {
        for (int i = 0; i < centroid.length; i++) {
          centroid[i] += weights[s][c] / mass * columns[s][i];
        }
      }
      for (int s = 0; s < responses(); s++) {
        distances[s][c] = squaredDistance(columns[s], centroid);
      }
    }
    return distances;
  }

  /** From differences: products would cancel where a large gamma has pulled fits together. */
  private static double squaredDistance(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      double difference = first[i] - second[i];
      sum += difference * difference;
    }
    return sum / first.length;
  }

  /** XB itself where the rows weigh the same. Callers only read it. */
  double[][] unshared() {
    return columns;
  }
}
