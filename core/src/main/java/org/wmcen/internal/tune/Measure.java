package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.Score;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Ordering;
import org.wmcen.internal.math.Weights;
import org.wmcen.internal.problem.Cells;
import org.wmcen.internal.problem.Formulation;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.LossEvaluator;
import org.wmcen.internal.problem.Problem;
import org.wmcen.term.HeldOutScore;
import org.wmcen.term.Robust;

/**
 * A score of scaled residuals on some of the rows.
 *
 * @param own the user's score, which replaces {@code score}
 * @param observed q columns of all rows' responses, divided by their scales
 * @param blocks the loss, bound to these rows
 * @param weights one for each of these rows
 */
record Measure(
    Score score,
    @Nullable HeldOutScore own,
    Formulation formulation,
    double[][] observed,
    int[] rows,
    List<LossBlock> blocks,
    double[] weights) {
  /** The power of the residuals by which a loss grows far out: 1 if it is robust, 2 for squares. */
  static double growth(Problem problem, double size) {
    LossBlock block = problem.blockOf(0);
    LossEvaluator loss = new LossEvaluator(block);
    double[][] residuals = new double[block.responses().length][block.rows().length];
    residuals[0][0] = size * problem.spread(0);
    double near = loss.valueOf(residuals);
    residuals[0][0] *= 2;
    return Math.log(loss.valueOf(residuals) / near) / Math.log(2);
  }

  /** Each response's score, and last the overall one, from q columns of all rows' residuals. */
  double[] of(double[][] allResiduals) {
    int q = allResiduals.length;
    double[][] residuals =
        rows.length == allResiduals[0].length
            ? allResiduals
            : Matrices.selectRows(allResiduals, rows);
    boolean byLoss = own == null && score == Score.LOSS;
    double[] values = new double[q + 1];
    for (int s = 0; s < q; s++) {
      values[s] =
          byLoss && blocks.size() == q
              ? new LossEvaluator(blocks.get(s)).value(residuals)
              : ofResponses(residuals, s, s + 1);
      values[q] += values[s] / q;
    }
    if (own == null && score == Score.MEDIAN_APE) {
      values[q] = ofResponses(residuals, 0, q);
    } else if (byLoss && blocks.size() < q) {
      values[q] = new LossEvaluator(blocks.get(0)).value(residuals) / q;
    }
    return values;
  }

  /**
   * Each row's share of one response's score, up to a factor, for a measure on all rows. It is
   * exact for a mean over rows, and Hoeffding's projection for one over pairs. Any other score is
   * shared by the size of the errors.
   */
  double[] shares(int s, double[] residuals, boolean robust) {
    boolean byLoss = own == null && score == Score.LOSS;
    LossBlock block = blocks.get(blocks.size() == 1 ? 0 : s);
    Cells cells = byLoss ? block.loss().cells() : null;
    int[] seen = block.rows();
    double[] w = Matrices.select(weights, seen);
    double[] sizes = new double[seen.length];
    for (int i = 0; i < seen.length; i++) {
      double residual = residuals[seen[i]];
      sizes[i] =
          cells != null
              ? cells.at(i).rho(residual)
              : formulation.error(observed[s][seen[i]], residual);
    }
    if (byLoss ? block.loss().ranks() != null : own == null && score == Score.DISPERSION) {
      project(sizes, w);
    } else if (cells == null) {
      Arrays.setAll(sizes, i -> robust ? Math.abs(sizes[i]) : sizes[i] * sizes[i]);
    }
    double[] shares = new double[residuals.length];
    for (int i = 0; i < seen.length; i++) {
      shares[seen[i]] = w[i] * sizes[i];
    }
    return shares;
  }

  /** Replaces each error by twice its mean distance from the others, less the mean of those. */
  private static void project(double[] errors, double[] w) {
    Ordering ordering = new Ordering(errors.length);
    ordering.sort(errors);
    double total = Arrays.stream(w).sum();
    double mean = Weights.mean(errors, w);
    double below = 0;
    double sumBelow = 0;
    for (int i : ordering.index) {
      double error = errors[i];
      errors[i] = mean - error + 2 * (below * error - sumBelow) / total;
      below += w[i];
      sumBelow += w[i] * error;
    }
    double dispersion = Weights.mean(errors, w);
    Arrays.setAll(errors, i -> 2 * errors[i] - dispersion);
  }

  private double ofResponses(double[][] residuals, int from, int to) {
    double[] y = new double[(to - from) * rows.length];
    double[] errors = new double[y.length];
    double[] w = new double[y.length];
    int count = 0;
    for (int s = from; s < to; s++) {
      for (int i = 0; i < rows.length; i++) {
        y[count] = observed[s][rows[i]];
        errors[count] = formulation.error(y[count], residuals[s][i]);
        w[count] = weights[i];
        count += Double.isNaN(y[count]) ? 0 : 1;
      }
    }
    return ofErrors(Arrays.copyOf(y, count), Arrays.copyOf(errors, count), Arrays.copyOf(w, count));
  }

  private double ofErrors(double[] y, double[] errors, double[] w) {
    if (own != null) {
      double[] predicted =
          IntStream.range(0, y.length).mapToDouble(i -> y[i] - errors[i]).toArray();
      double value = own.value(y, predicted, w);
      if (!Double.isFinite(value)) {
        throw new InvalidInputException("the score " + own.describe() + " gave " + value);
      }
      return value;
    }
    return switch (score) {
      case MEDIAN_APE -> Robust.median(Arrays.stream(errors).map(Math::abs).toArray(), w);
      case MAE -> Weights.mean(Arrays.stream(errors).map(Math::abs).toArray(), w);
      case MSE -> Weights.mean(Arrays.stream(errors).map(e -> e * e).toArray(), w);
      case DISPERSION, LOSS -> dispersion(errors, w);
    };
  }

  /** The mean of abs(e_i - e_j) over pairs, with weights w_i w_j, summed gap by sorted gap. */
  private static double dispersion(double[] errors, double[] w) {
    Ordering ordering = new Ordering(errors.length);
    ordering.sort(errors);
    int[] order = ordering.index;
    double total = Arrays.stream(w).sum();
    double below = 0;
    double pairs = 0;
    double sum = 0;
    for (int i = 1; i < order.length; i++) {
      below += w[order[i - 1]];
      pairs += below * w[order[i]];
      sum += below * (total - below) * (errors[order[i]] - errors[order[i - 1]]);
    }
    return sum / pairs;
  }
}
