package org.wmcen.internal.solve.admm;

import java.util.Arrays;
import java.util.List;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.SortedSum;
import org.wmcen.internal.problem.Cells;
import org.wmcen.internal.problem.Curvature;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Problem;
import org.wmcen.term.Quadratic;
import org.wmcen.term.Tensors;

/**
 * The step on the residuals, which minimises loss(E) + (rho/2) |E - V|^2_W. Not thread-safe.
 *
 * <p>Rank and row losses have that proximal map. Any other loss is replaced by its majorizer at an
 * anchor, which is the last E. W is the rows' weights, times a rank loss's own. Where missing cells
 * give the responses different row weights, W is their least, and the excess holds E to the anchor.
 *
 * <p>E, V and the anchor are held less Y, so that a wild response's rounding stays out of them.
 */
final class LossStep {
  private static final double RESIDUAL_SHRINKING = 1e-4;

  private final Problem problem;
  private final List<SortedSum> sums;
  private final double[] weights;

  /** The lower triangle of a majorizer's Hessian. */
  private double[][] hessian = new double[0][];

  LossStep(Problem problem) {
    this.problem = problem;
    sums =
        problem.blocks().stream()
            .filter(block -> block.loss().ranks() != null)
            .map(LossBlock::sortedSum)
            .toList();
    weights = new double[problem.n()];
    for (int s = 0; s < sums.size(); s++) {
      int[] rows = problem.blockOf(s).rows();
      for (int k = 0; k < rows.length; k++) {
        double known = weights[rows[k]];
        weights[rows[k]] =
            known == 0 ? sums.get(s).weight(k) : Math.min(known, sums.get(s).weight(k));
      }
    }
    Arrays.setAll(weights, i -> weights[i] == 0 ? problem.weights()[i] : weights[i]);
    if (majorizes()) {
      Curvature.requireFewPairs(problem);
    }
  }

  /** W. Callers only read it. */
  double[] weights() {
    return weights;
  }

  /** Whether the loss is smoothed and majorized. */
  boolean majorizes() {
    return sums.isEmpty() && problem.loss().cells() == null;
  }

  boolean usesAnchor() {
    return majorizes()
        || (sums.stream().anyMatch(sum -> !sum.hasUnitWeights())
            && problem.blocks().stream().anyMatch(block -> block.rows().length < problem.n()));
  }

  /**
   * Writes E, and a gradient U of the loss: at E, or at the anchor if the loss is majorized. In a
   * missing cell E is V, and U is left alone.
   */
  void apply(
      double rho,
      double smoothing,
      double[][] point,
      double[][] anchor,
      double[][] residuals,
      double[][] dual) {
    for (int s = 0; s < point.length; s++) {
      System.arraycopy(point[s], 0, residuals[s], 0, problem.n());
    }
    double[][] wholeAnchor = majorizes() ? whole(anchor) : anchor;
    for (LossBlock block : problem.blocks()) {
      int s = block.responses()[0];
      Cells loss = block.loss().cells();
      if (!sums.isEmpty()) {
        applyRanks(s, rho, anchor[s], residuals[s], dual[s]);
      } else if (loss != null) {
        int n = block.rows().length;
        for (int k = 0; k < n; k++) {
          int i = block.rows()[k];
          double whole = problem.y()[s][i] + point[s][i];
          double nearest = loss.at(k).prox(whole, loss.weight(k) / (rho * weights[i] * n));
          residuals[s][i] -= whole - nearest;
          // A link loss's slope may be tiny, and rounding must not carry it out of the conjugate's
          // domain.
          dual[s][i] =
              block.loss().link() == null
                  ? rho * weights[i] * (whole - nearest)
                  : loss.weight(k) * loss.smoothAt(k).slope(nearest) / n;
        }
      } else {
        double[][] at = block.gather(wholeAnchor);
        Quadratic quadratic = block.loss().term().majorize(Tensors.ofColumns(at), smoothing);
        applyMajorizer(block, quadratic, at, rho, anchor, residuals, dual);
      }
    }
  }

  /** Y plus a matrix that is held less Y. */
  double[][] whole(double[][] held) {
    double[][] sum = Matrices.copy(held);
    for (int s = 0; s < sum.length; s++) {
      Kernels.axpy(1, problem.y()[s], sum[s], problem.n());
    }
    return sum;
  }

  private void applyRanks(int s, double rho, double[] anchor, double[] residuals, double[] dual) {
    SortedSum sum = sums.get(s);
    int[] rows = problem.blockOf(s).rows();
    double[] point = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      int i = rows[k];
      residuals[i] += (1 - weights[i] / sum.weight(k)) * (anchor[i] - residuals[i]);
      point[k] = problem.y()[s][i] + residuals[i];
    }
    double[] gradient = new double[rows.length];
    sum.envelopeGradient(point, 1 / rho, gradient);
    for (int k = 0; k < rows.length; k++) {
      residuals[rows[k]] -= gradient[k] / (rho * sum.weight(k));
      dual[rows[k]] = gradient[k];
    }
  }

  private void applyMajorizer(
      LossBlock block,
      Quadratic quadratic,
      double[][] at,
      double rho,
      double[][] anchor,
      double[][] residuals,
      double[][] dual) {
    List<Curvature> curvatures = Curvature.of(quadratic, at);
    int[] rows = block.rows();
    double[] shifts = Arrays.stream(rows).mapToDouble(i -> rho * weights[i]).toArray();
    for (int c = 0; c < at.length; c++) {
      int s = block.responses()[c];
      Curvature curvature = curvatures.get(c);
      double[] move = new double[rows.length];
      for (int k = 0; k < rows.length; k++) {
        dual[s][rows[k]] = curvature.gradient()[k];
        move[k] =
            shifts[k] * (residuals[s][rows[k]] - anchor[s][rows[k]]) - curvature.gradient()[k];
        move[k] /= curvature.isDiagonal() ? shifts[k] + curvature.rowWeights()[k] : 1;
      }
      if (!curvature.isDiagonal()) {
        if (c == 0 || !quadratic.sharesPairs()) {
          hessian = hessian.length == rows.length ? hessian : new double[rows.length][rows.length];
          curvature.fillLower(hessian);
        }
        move = solveShifted(shifts, move);
      }
      for (int k = 0; k < rows.length; k++) {
        residuals[s][rows[k]] = anchor[s][rows[k]] + move[k];
      }
    }
  }

  /**
   * Solves (hessian + diag(shifts)) x = right by conjugate gradients, and overwrites the right
   * side.
   */
  private double[] solveShifted(double[] shifts, double[] right) {
    int n = right.length;
    double[] solution = new double[n];
    double[] direction = new double[n];
    double[] image = new double[n];
    double first = 0;
    double last = Double.POSITIVE_INFINITY;
    for (int round = 0; round < n; round++) {
      Arrays.setAll(image, i -> right[i] / (hessian[i][i] + shifts[i]));
      double size = Kernels.dot(image, right, n);
      first = round == 0 ? size : first;
      if (!(size > RESIDUAL_SHRINKING * RESIDUAL_SHRINKING * first)) {
        break;
      }
      Kernels.axpy(size / last, direction, image, n);
      System.arraycopy(image, 0, direction, 0, n);
      last = size;
      for (int i = 0; i < n; i++) {
        image[i] = shifts[i] * direction[i] + Kernels.dot(hessian[i], direction, i + 1);
        Kernels.axpy(direction[i], hessian[i], image, i);
      }
      double length = size / Kernels.dot(direction, image, n);
      Kernels.axpy(length, direction, solution, n);
      Kernels.axpy(-length, image, right, n);
    }
    return solution;
  }
}
