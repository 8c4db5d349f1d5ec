package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wmcen.Dataset;
import org.wmcen.Score;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.LossEvaluator;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ScaledData;
import org.wmcen.term.Robust;

/**
 * Scores held-out predictions.
 *
 * <p>The residuals of all folds are pooled, so a fold of one row still counts under a loss on
 * pairs. The standard error is the jackknife's, leaving out one fold at a time: sqrt((K - 1)/K *
 * sum of (score without fold f - their mean)^2). For a mean it is the usual one.
 */
final class Scorer {
  /** How many robust scales beyond every prediction a held-out outlier is left to lie. */
  private static final double MARGIN = 6;

  /** A score and its standard error. */
  record Estimate(double score, double standardError) {}

  /** One grid point's scores. */
  record Scores(Estimate overall, List<Estimate> byResponse) {}

  private final Score score;
  private final Problem whole;
  private final double[] scales;
  private final List<Fold> folds;
  private final double[][] y;

  /**
   * An outlier adds the same constant to every robust score, which would swamp differences and
   * standard errors alike. So it is pulled in towards the {@code first} predictions.
   */
  Scorer(Score score, Dataset data, ScaledData whole, List<Fold> folds, List<double[][]> first) {
    this.score = score;
    this.whole = whole.problem;
    this.scales = whole.yScales;
    this.folds = folds;
    y = new double[scales.length][];
    Arrays.setAll(y, data::response);
    boolean robust =
        score == Score.DISPERSION
            || score == Score.MAE
            || (score == Score.LOSS && growsLinearly(whole.problem));
    for (int s = 0; s < y.length && robust; s++) {
      double margin = MARGIN * scales[s] * whole.problem.spread(s);
      for (int i = 0; i < y[s].length; i++) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (double[][] predictions : first) {
          lowest = Math.min(lowest, predictions[s][i]);
          highest = Math.max(highest, predictions[s][i]);
        }
        y[s][i] = Math.max(lowest - margin, Math.min(highest + margin, y[s][i]));
      }
    }
  }

  private static boolean growsLinearly(Problem problem) {
    LossBlock block = problem.blockOf(0);
    LossEvaluator loss = new LossEvaluator(block);
    double[][] residuals = new double[block.responses().length][block.rows().length];
    residuals[0][0] = 1e4 * problem.spread(0);
    double near = loss.valueOf(residuals);
    residuals[0][0] *= 2;
    return loss.valueOf(residuals) <= 2.1 * near;
  }

  /** Scores every row's held-out predictions, given as q columns in the data's own units. */
  Scores score(double[][] predictions) {
    double[][] residuals = new double[y.length][y[0].length];
    for (int s = 0; s < y.length; s++) {
      for (int i = 0; i < y[s].length; i++) {
        residuals[s][i] = (y[s][i] - predictions[s][i]) / scales[s];
      }
    }
    double[] pooled = measure(whole, residuals);
    double[][] without =
        folds.stream()
            .map(
                fold ->
                    measure(
                        fold.training().problem(),
                        Matrices.selectRows(residuals, fold.trainingRows())))
            .toArray(double[][]::new);
    List<Estimate> estimates = new ArrayList<>();
    for (double[] partial : Matrices.transpose(without)) {
      double mean = 0;
      for (double value : partial) {
        mean += value / partial.length;
      }
      double squares = 0;
      for (double value : partial) {
        squares += (value - mean) * (value - mean);
      }
      estimates.add(
          new Estimate(
              pooled[estimates.size()],
              Math.sqrt(squares * (partial.length - 1) / partial.length)));
    }
    return new Scores(estimates.get(y.length), estimates.subList(0, y.length));
  }

  /** Each response's score on a problem's rows, and last the overall score. */
  private double[] measure(Problem problem, double[][] residuals) {
    int q = residuals.length;
    double[] values = new double[q + 1];
    boolean ownLoss = score == Score.LOSS && problem.blocks().size() == q;
    for (int s = 0; s < q; s++) {
      values[s] =
          ownLoss
              ? new LossEvaluator(problem.blockOf(s)).value(residuals)
              : measure(ScaledData.observed(residuals[s]));
      values[q] += values[s] / q;
    }
    if (score == Score.MEDIAN_APE) {
      values[q] =
          measure(
              ScaledData.observed(
                  Arrays.stream(residuals).flatMapToDouble(Arrays::stream).toArray()));
    } else if (score == Score.LOSS && !ownLoss) {
      values[q] = new LossEvaluator(problem.blockOf(0)).value(residuals) / q;
    }
    return values;
  }

  private double measure(double[] residuals) {
    return switch (score) {
      case MEDIAN_APE -> Robust.median(Arrays.stream(residuals).map(Math::abs).toArray());
      case MAE -> Arrays.stream(residuals).map(Math::abs).sum() / residuals.length;
      case MSE -> Kernels.dot(residuals, residuals, residuals.length) / residuals.length;
      case DISPERSION, LOSS -> dispersion(residuals);
    };
  }

  /** The mean absolute difference of pairs: the sum of (2i - n - 1) e_(i), over their number. */
  private static double dispersion(double[] residuals) {
    Arrays.sort(residuals);
    double n = residuals.length;
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += (2 * i + 1 - n) * residuals[i];
    }
    return sum / (n * (n - 1) / 2);
  }
}
