package org.wmcen.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.term.ClusterState;
import org.wmcen.term.CouplingState;

/**
 * A coupling's C in the form that the solvers use. C ties the responses into groups. Within a group
 * its largest eigenvalue, the top, holds everywhere but along a few orthonormal modes v:
 *
 * <pre>C = top (I - sum of vv') + sum of eigenvalue(v) vv'</pre>
 *
 * <p>A cluster has top 1 and one mode, with eigenvalue 0. So q columns split into components on
 * which C is a number: q remainders, and then a profile for each mode. Callers only read the
 * arrays.
 *
 * @param eigenvalues each component's
 * @param modes each with q entries
 */
public record Spectrum(List<int[]> groups, double[] eigenvalues, double[][] modes) {
  /**
   * Shares of the top: within the first an eigenvalue is rounding, and below minus the second
   * wrong.
   */
  private static final double ROUNDING = 1e-14;

  private static final double NEGATIVE = 1e-9;

  static Spectrum of(CouplingState state) {
    return state.isProjection() ? ofClusters(state.clusters()) : ofMatrix(state.matrix());
  }

  private static Spectrum ofClusters(ClusterState clusters) {
    int q = clusters.responses();
    List<int[]> groups = groupsOf(clusters.labels().orElseGet(() -> new int[q]));
    double[][] modes = new double[clusters.k()][q];
    double[] eigenvalues = new double[q + modes.length];
    for (int l = 0; l < modes.length; l++) {
      for (int s = 0; s < q; s++) {
        modes[l][s] = clusters.loading(s, l);
      }
    }
    for (int[] group : groups) {
      for (int s : group) {
        eigenvalues[s] = group.length > 1 ? 1 : 0;
      }
    }
    return new Spectrum(groups, eigenvalues, modes);
  }

  private static Spectrum ofMatrix(double[][] matrix) {
    int q = matrix.length;
    List<int[]> groups = groupsOf(connect(matrix));
    double[] eigenvalues = new double[2 * q];
    List<double[]> modes = new ArrayList<>();
    for (int[] group : groups) {
      double[][] block = new double[group.length][];
      Arrays.setAll(block, a -> Matrices.select(matrix[group[a]], group));
      double size = Double.MIN_NORMAL;
      for (double[] row : block) {
        size = Math.max(size, Arrays.stream(row).map(Math::abs).max().orElse(0));
      }
      // Adding the identity spares the iteration a block of eigenvalues at rounding level.
      EigenDecomposition eigen =
          new EigenDecomposition(
              MatrixUtils.createRealMatrix(block)
                  .scalarMultiply(1 / size)
                  .add(MatrixUtils.createRealIdentityMatrix(group.length)));
      double top = eigen.getRealEigenvalue(0) - 1;
      for (int a = 0; a < group.length; a++) {
        eigenvalues[group[a]] = size * top;
        double value = eigen.getRealEigenvalue(a) - 1;
        if (value < -NEGATIVE) {
          throw new InvalidInputException(
              "a coupling's matrix must be positive semidefinite, but it has the eigenvalue "
                  + size * value);
        }
        if (value < top * (1 - ROUNDING)) {
          eigenvalues[q + modes.size()] = value > ROUNDING * top ? size * value : 0;
          double[] mode = new double[q];
          RealVector vector = eigen.getEigenvector(a);
          IntStream.range(0, group.length).forEach(b -> mode[group[b]] = vector.getEntry(b));
          modes.add(mode);
        }
      }
    }
    return new Spectrum(
        groups, Arrays.copyOf(eigenvalues, q + modes.size()), modes.toArray(double[][]::new));
  }

  /** Labels that are equal where a path of entries other than 0 joins two responses. */
  private static int[] connect(double[][] matrix) {
    int[] labels = IntStream.range(0, matrix.length).toArray();
    for (int s = 0; s < labels.length; s++) {
      for (int t = 0; t < s; t++) {
        int from = labels[s];
        int to = labels[t];
        if (matrix[s][t] != 0 && from != to) {
          Arrays.setAll(labels, u -> labels[u] == from ? to : labels[u]);
        }
      }
    }
    return labels;
  }

  static List<int[]> groupsOf(int[] labels) {
    return Arrays.stream(labels)
        .distinct()
        .mapToObj(
            label -> IntStream.range(0, labels.length).filter(s -> labels[s] == label).toArray())
        .toList();
  }

  public int responses() {
    return eigenvalues.length - modes.length;
  }

  /** The part that acts on some whole groups, whose responses it numbers from 0 in this order. */
  public Spectrum within(int[] responses) {
    int[] kept =
        IntStream.range(0, modes.length)
            .filter(l -> Arrays.stream(responses).anyMatch(s -> modes[l][s] != 0))
            .toArray();
    return new Spectrum(
        List.of(IntStream.range(0, responses.length).toArray()),
        IntStream.concat(Arrays.stream(responses), Arrays.stream(kept).map(l -> responses() + l))
            .mapToDouble(c -> eigenvalues[c])
            .toArray(),
        Arrays.stream(kept)
            .mapToObj(l -> Matrices.select(modes[l], responses))
            .toArray(double[][]::new));
  }

  /** The entry of the A for which a group's C is top (I - AA'). */
  public double loading(int response, int mode) {
    double entry = modes[mode][response];
    double top = eigenvalues[response];
    return entry == 0 || top == 0
        ? 0
        : entry * Math.sqrt(1 - eigenvalues[responses() + mode] / top);
  }

  /** Writes the components of q columns. */
  public void split(double[][] columns, double[][] components) {
    int q = responses();
    int n = columns[0].length;
    for (int s = 0; s < q; s++) {
      System.arraycopy(columns[s], 0, components[s], 0, n);
    }
    for (int l = 0; l < modes.length; l++) {
      Arrays.fill(components[q + l], 0);
      for (int s = 0; s < q; s++) {
        if (modes[l][s] != 0) {
          Kernels.axpy(modes[l][s], columns[s], components[q + l], n);
        }
      }
      spread(l, -1, components[q + l], components);
    }
  }

  /** Writes the q columns that have these components. */
  public void join(double[][] components, double[][] columns) {
    int q = responses();
    for (int s = 0; s < q; s++) {
      System.arraycopy(components[s], 0, columns[s], 0, columns[s].length);
    }
    for (int l = 0; l < modes.length; l++) {
      spread(l, 1, components[q + l], columns);
    }
  }

  private void spread(int mode, int sign, double[] profile, double[][] columns) {
    for (int s = 0; s < modes[mode].length; s++) {
      if (modes[mode][s] != 0) {
        Kernels.axpy(sign * modes[mode][s], profile, columns[s], profile.length);
      }
    }
  }
}
