package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Median;
import org.wmcen.internal.math.PairKernels;
import org.wmcen.term.Quadratic;

/**
 * Stands in for the Laplacian of some pair weights, at a cost that is about linear in the rows.
 *
 * <p>The few heavy pairs, which are nearly tied, keep their exact Laplacian. The light ones count
 * only by their degrees d, as diag(d) - dd'/sum(d). That is close to their Laplacian, as each row
 * has many light partners, and never below half of it, so a full step still does not ascend.
 */
final class PairCurvature {
  /** A pair is heavy if it weighs more than this share of a row of typical pairs. */
  private static final double HEAVY = 0.1;

  private static final int SAMPLED_ROWS = 3;

  private final int n;
  private final double[] row;
  private final double[] degrees;
  private double totalDegree;

  /** The heavy pairs, row after row: where each row's end, their other rows and their weights. */
  private final int[] ends;

  private int[] partners = {};
  private double[] weights = {};

  PairCurvature(int n) {
    this.n = n;
    row = new double[n];
    degrees = new double[n];
    ends = new int[n];
  }

  /**
   * Reads one response's weights, and adds the exact Laplacian times each column of residuals to
   * its gradient. That goes by differences, as a tie's huge weight would magnify rounding.
   */
  void read(Quadratic.PairWeights pairs, int response, double[][] residuals, double[][] gradients) {
    double heavy = HEAVY * n * typicalWeight(pairs, response);
    Arrays.fill(degrees, 0);
    for (int i = 1; i < n; i++) {
      pairs.fillBefore(response, i, row);
      for (int c = 0; c < residuals.length; c++) {
        PairKernels.pull(row, residuals[c], i, gradients[c]);
      }
      takeHeavy(i, heavy);
      PairKernels.toLaplacian(row, i, degrees);
    }
    totalDegree = Arrays.stream(degrees).sum();
  }

  /** Adds to the gradient as {@link #read} does, and keeps the curvature that it has. */
  void pull(Quadratic.PairWeights pairs, double[] residuals, double[] gradient) {
    for (int i = 1; i < n; i++) {
      pairs.fillBefore(0, i, row);
      PairKernels.pull(row, residuals, i, gradient);
    }
  }

  /** The smallest median among a few rows, which ties in some of them do not raise. */
  private double typicalWeight(Quadratic.PairWeights pairs, int response) {
    double typical = Double.POSITIVE_INFINITY;
    for (int k = 0; k < SAMPLED_ROWS; k++) {
      int sampled = k * (n - 1) / (SAMPLED_ROWS - 1);
      pairs.fill(response, sampled, row);
      row[sampled] = 0;
      typical = Math.min(typical, Median.of(row));
    }
    return typical;
  }

  private void takeHeavy(int i, double heavy) {
    int count = ends[i - 1];
    if (count + i > partners.length) {
      partners = Arrays.copyOf(partners, (count + i) / 2 * 3 + 1);
      weights = Arrays.copyOf(weights, partners.length);
    }
    for (int j = 0; j < i; j++) {
      if (row[j] > heavy) {
        partners[count] = j;
        weights[count++] = row[j];
        row[j] = 0;
      }
    }
    ends[i] = count;
  }

  void curve(double[] vector, double[] out) {
    double mean = totalDegree > 0 ? Kernels.dot(degrees, vector, n) / totalDegree : 0;
    for (int i = 0; i < n; i++) {
      out[i] = degrees[i] * (vector[i] - mean);
    }
    for (int i = 1; i < n; i++) {
      for (int k = ends[i - 1]; k < ends[i]; k++) {
        double force = weights[k] * (vector[i] - vector[partners[k]]);
        out[i] += force;
        out[partners[k]] -= force;
      }
    }
  }

  /** The mean of the Laplacian's diagonal. */
  double meanDegree() {
    return (totalDegree + 2 * Arrays.stream(weights, 0, ends[n - 1]).sum()) / n;
  }
}
