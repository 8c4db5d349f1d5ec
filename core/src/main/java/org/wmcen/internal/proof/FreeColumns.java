package org.wmcen.internal.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Problem;
import org.wmcen.term.RankLoss;

/**
 * Projects a dual vector u so that x'(u - c) is 0 for each unpenalised column x, and so that u sums
 * to 0 where there is an intercept. Along each flat direction d, it makes d.X'(u - c) equal d.G. It
 * moves only observed rows, each in proportion to its weight. Under a link that weight is abs(u),
 * as a well-fitted row's u lies next to 0, where the conjugate's domain ends.
 */
final class FreeColumns {
  private static final double DEPENDENT_BELOW = 1e-11;
  private static final double ROUNDING = 1e-9;

  private final Problem problem;
  private final LossBlock block;
  private final int[] columns;
  private final double[] weights;

  /** A basis of the free columns, orthonormal in the weighted metric. */
  private final List<double[]> basis = new ArrayList<>();

  /** Each basis vector without its constant part, on which the clustering term acts. */
  private final List<Double> constantParts = new ArrayList<>();

  private final List<double[]> directions;

  /** For each of the last basis vectors, the mix of flat directions that X maps onto it. */
  private final List<double[]> mixes = new ArrayList<>();

  FreeColumns(
      Problem problem, LossBlock block, int[] columns, List<double[]> directions, double[] dual) {
    this.directions = directions;
    this.problem = problem;
    this.block = block;
    this.columns = columns;
    int[] rows = block.rows();
    weights = new double[problem.n()];
    RankLoss ranks = block.loss().ranks();
    double[] rowWeights = ranks == null ? null : ranks.rowWeights(rows.length);
    for (int k = 0; k < rows.length; k++) {
      weights[rows[k]] = rowWeights == null ? problem.weights()[rows[k]] : rowWeights[k];
      if (block.loss().link() != null) {
        weights[rows[k]] = Math.abs(dual[rows[k]]);
      }
    }
    if (problem.solvesIntercept()
        || (columns.length + directions.size() > 0 && block.loss().shiftInvariant() != null)) {
      double[] ones = new double[problem.n()];
      Arrays.fill(ones, 1);
      append(ones, 1, null);
    }
    for (int j : columns) {
      if (basis.size() < rows.length) {
        append(problem.x()[j].clone(), 0, null);
      }
    }
    directions.forEach(direction -> append(problem.fitted(direction), 0, direction.clone()));
  }

  private void append(double[] vector, double constantPart, double @Nullable [] mix) {
    double original = Math.sqrt(inner(vector, vector));
    double constant = constantPart;
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < basis.size(); k++) {
        double overlap = inner(basis.get(k), vector);
        Kernels.axpy(-overlap, basis.get(k), vector, vector.length);
        constant -= overlap * constantParts.get(k);
        if (mix != null && k >= firstMixed()) {
          Kernels.axpy(-overlap, mixes.get(k - firstMixed()), mix, mix.length);
        }
      }
    }
    double norm = Math.sqrt(inner(vector, vector));
    if (norm > DEPENDENT_BELOW * original) {
      Arrays.setAll(vector, i -> vector[i] / norm);
      basis.add(vector);
      constantParts.add(constant / norm);
      if (mix != null) {
        mixes.add(Arrays.stream(mix).map(share -> share / norm).toArray());
      }
    }
  }

  private int firstMixed() {
    return basis.size() - mixes.size();
  }

  private double inner(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += weights[i] * a[i] * b[i];
    }
    return sum;
  }

  int[] columns() {
    return columns;
  }

  boolean matters() {
    return !basis.isEmpty();
  }

  boolean serves(LossBlock other, int[] otherColumns, List<double[]> otherDirections) {
    return block.loss().link() == null
        && directions.equals(otherDirections)
        && block.loss().term() == other.loss().term()
        && Arrays.equals(columns, otherColumns)
        && Arrays.equals(block.rows(), other.rows());
  }

  /** Projects u in place, and says whether every free column is then balanced up to rounding. */
  boolean project(double[] u, double[] c, double[] subgradient) {
    if (columns.length == 0 && basis.isEmpty()) {
      return true;
    }
    int n = u.length;
    double size = Math.sqrt(Kernels.dot(u, u, n)) + Math.sqrt(Kernels.dot(c, c, n));
    double couplingSum = Arrays.stream(c).sum();
    for (int k = 0; k < basis.size(); k++) {
      double[] direction = basis.get(k);
      double excess =
          Kernels.dot(direction, u, n)
              - Kernels.dot(direction, c, n)
              + constantParts.get(k) * couplingSum;
      if (k >= firstMixed()) {
        excess -= Kernels.dot(mixes.get(k - firstMixed()), subgradient, subgradient.length);
      }
      for (int i = 0; i < n; i++) {
        u[i] -= excess * weights[i] * direction[i];
      }
    }
    for (int j : columns) {
      double[] x = problem.x()[j];
      if (Math.abs(Kernels.dot(x, u, n) - Kernels.dot(x, c, n))
          > ROUNDING * size * Math.sqrt(Kernels.dot(x, x, n))) {
        return false;
      }
    }
    return true;
  }
}
