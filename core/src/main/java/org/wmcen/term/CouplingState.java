package org.wmcen.term;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;

/**
 * A {@link Coupling}'s quadratic, the mean over rows f of f C f' for a positive semidefinite q-by-q
 * C, with the clusters and memberships that a fit reports. Immutable.
 */
public final class CouplingState {
  private static final double SYMMETRIC_WITHIN = 1e-8;

  /**
   * C = diag(own) + the Laplacian of the ties. Applied to differences, that loses nothing where
   * huge ties stand beside small ones. Both are empty where C = I - AA' for the clusters' basis A.
   */
  private final double[][] ties;

  private final double[] own;
  private final double[][] weights;
  private final ClusterState clusters;
  private final double @Nullable [][] memberships;

  private CouplingState(
      double[][] ties,
      double[] own,
      double[][] weights,
      ClusterState clusters,
      double @Nullable [][] memberships) {
    this.ties = ties;
    this.own = own;
    this.weights = weights;
    this.clusters = clusters;
    this.memberships = memberships;
  }

  private CouplingState(double[][] ties, double[] own, double[][] weights) {
    this(ties, own, weights, ClusterState.separate(own.length), null);
  }

  /** C = 0. */
  public static CouplingState none(int responses) {
    return of(ClusterState.separate(responses));
  }

  /** C = I - AA', the squared distances from the clusters' means. */
  public static CouplingState of(ClusterState clusters) {
    return new CouplingState(new double[0][], new double[0], new double[0][], clusters, null);
  }

  /** Any positive semidefinite C. A fit refuses one with a negative eigenvalue. */
  public static CouplingState ofMatrix(double[][] matrix) {
    double[][] ties = symmetric(matrix, "matrix");
    double[] own = new double[ties.length];
    for (int s = 0; s < ties.length; s++) {
      double[] row = ties[s];
      own[s] = Arrays.stream(row).sum();
      row[s] = 0;
      Arrays.setAll(row, t -> 0 - row[t]);
    }
    return new CouplingState(ties, own, Matrices.copy(matrix));
  }

  /** As {@link #ofMatrix(double[][])}, from a tensor. */
  public static CouplingState ofMatrix(INDArray matrix) {
    return ofMatrix(Tensors.columns(matrix));
  }

  /**
   * The sum over s &lt; t of w_st |f_s - f_t|^2, for symmetric q-by-q weights. C is their
   * Laplacian.
   */
  public static CouplingState ofGraph(double[][] weights) {
    double[][] ties = symmetric(weights, "graph");
    requireWeights(weights, "graph");
    IntStream.range(0, ties.length).forEach(s -> ties[s][s] = 0);
    return new CouplingState(ties, new double[ties.length], Matrices.copy(weights));
  }

  /** The least sum of w_sc |f_s - v_c|^2 over k centroids v, for q-by-k weights. */
  public static CouplingState ofCentroids(double[][] weights) {
    requireWeights(weights, "centroids");
    int q = weights.length;
    double[][] ties = new double[q][q];
    for (double[] column : Matrices.transpose(weights)) {
      double mass = Arrays.stream(column).sum();
      for (int s = 0; s < q; s++) {
        for (int t = 0; t < s && column[s] > 0; t++) {
          ties[s][t] += column[s] / mass * column[t];
          ties[t][s] = ties[s][t];
        }
      }
    }
    return new CouplingState(ties, new double[q], Matrices.copy(weights));
  }

  /** The same quadratic, reporting these clusters. Labels are renumbered from 0 as they appear. */
  public CouplingState withLabels(int... labels) {
    if (labels.length != responses()) {
      throw new InvalidInputException("a coupling's state needs one label per response");
    }
    CouplingState base = isProjection() ? ofMatrix(matrix()) : this;
    return new CouplingState(
        base.ties, base.own, weights, ClusterState.ofLabels(labels), memberships);
  }

  /**
   * The same quadratic, reporting q-by-k memberships, and each response's largest as its cluster.
   * The columns are put in the order of the clusters' numbers.
   */
  public CouplingState withMemberships(double[][] shares) {
    requireWeights(shares, "memberships");
    int[] labels = new int[shares.length];
    for (int s = 0; s < shares.length; s++) {
      for (int c = 0; c < shares[s].length; c++) {
        labels[s] = shares[s][c] > shares[s][labels[s]] ? c : labels[s];
      }
    }
    CouplingState base = withLabels(labels);
    int[] order =
        IntStream.concat(Arrays.stream(labels), IntStream.range(0, shares[0].length))
            .distinct()
            .toArray();
    return new CouplingState(
        base.ties, base.own, weights, base.clusters, Matrices.selectRows(shares, order));
  }

  public int responses() {
    return clusters.responses();
  }

  /** The clusters. Without labels or a basis, each response is its own. */
  public ClusterState clusters() {
    return clusters;
  }

  /** Whether C is I - AA' for the basis A of {@link #clusters}. */
  public boolean isProjection() {
    return own.length == 0;
  }

  /** The array that this state was made of; empty if it was made of clusters. */
  public double[][] weights() {
    return Matrices.copy(weights);
  }

  public Optional<double[][]> memberships() {
    return memberships == null ? Optional.empty() : Optional.of(Matrices.copy(memberships));
  }

  /** C. */
  public double[][] matrix() {
    double[][] identity = new double[responses()][responses()];
    IntStream.range(0, identity.length).forEach(s -> identity[s][s] = 1);
    return times(identity);
  }

  /** The columns of FC, from the q columns of F. */
  public double[][] times(double[][] columns) {
    if (isProjection()) {
      // The second pass clears what rounding left along A, which a huge gamma would magnify.
      return clusters.deviations(clusters.deviations(columns));
    }
    int n = columns[0].length;
    double[][] product = new double[columns.length][n];
    for (int s = 0; s < columns.length; s++) {
      Kernels.axpy(own[s], columns[s], product[s], n);
      for (int t = 0; t < s; t++) {
        for (int i = 0; ties[s][t] != 0 && i < n; i++) {
          double force = ties[s][t] * (columns[s][i] - columns[t][i]);
          product[s][i] += force;
          product[t][i] -= force;
        }
      }
    }
    return product;
  }

  /** The mean over rows f of f C f'. */
  public double spread(FittedValues fitted) {
    double sum = 0;
    if (isProjection()) {
      for (double[] column : clusters.deviations(fitted.unshared())) {
        sum += Kernels.dot(column, column, column.length);
      }
      return sum / fitted.rows();
    }
    for (int s = 0; s < own.length; s++) {
      sum += own[s] == 0 ? 0 : own[s] * fitted.product(s, s);
      for (int t = 0; t < s; t++) {
        sum += ties[s][t] == 0 ? 0 : ties[s][t] * fitted.squaredDistance(s, t);
      }
    }
    return sum;
  }

  private static double[][] symmetric(double[][] matrix, String what) {
    int q = matrix.length;
    if (q == 0 || Arrays.stream(matrix).anyMatch(row -> row.length != q)) {
      throw new InvalidInputException("a coupling's " + what + " must be square");
    }
    double largest =
        Arrays.stream(matrix).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
    double[][] mean = new double[q][q];
    for (int s = 0; s < q; s++) {
      for (int t = 0; t < q; t++) {
        if (!(Math.abs(matrix[s][t] - matrix[t][s]) <= SYMMETRIC_WITHIN * largest)) {
          throw new InvalidInputException("a coupling's " + what + " must be finite and symmetric");
        }
        mean[s][t] = (matrix[s][t] + matrix[t][s]) / 2;
      }
    }
    return mean;
  }

  private static void requireWeights(double[][] weights, String what) {
    if (weights.length == 0
        || Arrays.stream(weights)
            .anyMatch(row -> row.length == 0 || row.length != weights[0].length)
        || !Arrays.stream(weights)
            .flatMapToDouble(Arrays::stream)
            .allMatch(weight -> weight >= 0 && Double.isFinite(weight))) {
      throw new InvalidInputException(
          "the weights of a coupling's "
              + what
              + " must be finite and not negative, in rows of one length");
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CouplingState state
        && clusters.equals(state.clusters)
        && Arrays.deepEquals(ties, state.ties)
        && Arrays.equals(own, state.own);
  }

  @Override
  public int hashCode() {
    return Objects.hash(clusters, Arrays.deepHashCode(ties));
  }

  @Override
  public String toString() {
    return isProjection() ? clusters.toString() : Arrays.deepToString(matrix());
  }
}
