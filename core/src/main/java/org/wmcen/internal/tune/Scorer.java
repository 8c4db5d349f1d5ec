package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.wmcen.Score;
import org.wmcen.internal.problem.Formulation;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.solve.route.Workers;
import org.wmcen.term.HeldOutScore;

/**
 * Scores held-out predictions: q columns of every row, in the data's own units. Results come by
 * column: one for each response, and last the overall one. For one thread.
 *
 * <p>The residuals of all folds are pooled, so a fold of one row still counts under a loss on
 * pairs. The standard error is the jackknife's, leaving out one fold at a time: sqrt((K - 1)/K *
 * sum of (score without fold f - their mean)^2). For a mean it is the usual one.
 */
final class Scorer {
  /** How many robust scales beyond every prediction a held-out outlier is left to lie. */
  private static final double MARGIN = 6;

  /** A score, or a difference of scores, and its standard error. */
  record Estimate(double score, double standardError) {}

  /**
   * One candidate's scores.
   *
   * @param without the scores with each fold left out
   */
  record Scores(double[] pooled, List<double[]> without) {
    Estimate estimate(int column) {
      return new Estimate(
          pooled[column],
          jackknife(without.stream().mapToDouble(values -> values[column]).toArray()));
    }
  }

  private final Workers workers;
  private final Folds folds;

  /** On all rows, and then on each fold's training rows. */
  private final List<Measure> measures = new ArrayList<>();

  private final boolean robust;
  private final double[] scales;
  private final double[] margins;
  private final double[][] targets;
  private final double[][] pulled;
  private final Map<double[][], Scores> known = new WeakHashMap<>();

  /**
   * An outlier adds the same constant to every robust score, which would swamp differences and
   * standard errors alike. So it is pulled in, at first towards the {@code constant} predictions.
   */
  Scorer(
      Workbench bench,
      Validation validation,
      Training whole,
      Folds folds,
      List<Fold> parts,
      double[][] constant) {
    this.folds = folds;
    Score score = validation.score();
    HeldOutScore own = validation.ownScore();
    workers = bench.workers;
    Formulation formulation = bench.plan.formulation();
    scales = whole.data().yScales;
    Problem problem = whole.problem();
    int q = scales.length;
    robust =
        own == null
            && formulation.linkLoss() == null
            && score != Score.MSE
            && (score != Score.LOSS || !(Measure.growth(problem, 1e4) > 1.07));
    margins = new double[q];
    targets = new double[q][];
    pulled = new double[q][];
    double[][] observed = new double[q][];
    for (int s = 0; s < q; s++) {
      margins[s] = robust ? MARGIN * scales[s] * problem.spread(s) : Double.POSITIVE_INFINITY;
      targets[s] = formulation.target(bench.data, s);
      pulled[s] = new double[problem.n()];
      observed[s] = bench.data.response(s);
      for (int i = 0; i < problem.n(); i++) {
        observed[s][i] /= scales[s];
        pulled[s][i] = near(targets[s][i], constant[s][i], margins[s]);
      }
    }
    for (int f = -1; f < parts.size(); f++) {
      Problem part = f < 0 ? problem : parts.get(f).training().problem();
      measures.add(
          new Measure(
              score,
              own,
              formulation,
              observed,
              folds.trainingRows(f),
              part.blocks(),
              part.weights()));
    }
  }

  private static double near(double value, double centre, double margin) {
    return Math.max(centre - margin, Math.min(centre + margin, value));
  }

  /** Lets an outlier go where a prediction comes near it. Call it before any are compared. */
  void admit(double[][] predictions) {
    for (int s = 0; s < pulled.length && robust; s++) {
      for (int i = 0; i < pulled[s].length; i++) {
        double outwards = Math.signum(targets[s][i] - pulled[s][i]);
        if (outwards != 0 && outwards * (pulled[s][i] - predictions[s][i]) < margins[s] * 2 / 3) {
          pulled[s][i] = near(targets[s][i], predictions[s][i], 2 * margins[s]);
          known.clear();
        }
      }
    }
  }

  /** The scores of predictions that were admitted, and that will not change. */
  Scores score(double[][] predictions) {
    Scores scores = known.get(predictions);
    if (scores == null) {
      double[][] residuals = residuals(predictions);
      List<double[]> values = workers.map(measures, measure -> measure.of(residuals));
      scores = new Scores(values.get(0), values.subList(1, values.size()));
      known.put(predictions, scores);
    }
    return scores;
  }

  /** The pooled scores alone. */
  double[] pooled(double[][] predictions) {
    Scores scores = known.get(predictions);
    return scores == null ? measures.get(0).of(residuals(predictions)) : scores.pooled();
  }

  /** The standard error of a difference of scores: far below either's, as they share their rows. */
  double differenceError(double[][] first, double[][] second, int column) {
    double[] a = shares(first, column);
    double[] b = shares(second, column);
    double perShare =
        (Math.abs(pooled(first)[column]) + Math.abs(pooled(second)[column]))
            / Math.max(Double.MIN_NORMAL, Arrays.stream(a).sum() + Arrays.stream(b).sum());
    double[] differences = units().mapToDouble(i -> a[i] - b[i]).toArray();
    return perShare * jackknife(differences) * differences.length / (differences.length - 1);
  }

  /** The standard error of a ratio of scores, leaving out one unit at a time. */
  double ratioError(double[][] first, double[][] second, int column) {
    double[] a = shares(first, column);
    double[] b = shares(second, column);
    double above = Arrays.stream(a).sum();
    double below = Arrays.stream(b).sum();
    return jackknife(
        units().mapToDouble(i -> below > b[i] ? (above - a[i]) / (below - b[i]) : 1).toArray());
  }

  private static double jackknife(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return Math.sqrt(squares * (values.length - 1) / values.length);
  }

  private IntStream units() {
    int[] unitOfRow = folds.unitOfRow();
    return IntStream.range(0, unitOfRow.length).filter(i -> unitOfRow[i] == i);
  }

  /** Each independent unit's share of a score, at its first row. */
  private double[] shares(double[][] predictions, int column) {
    double[] shares = new double[folds.unitOfRow().length];
    boolean overall = column == scales.length;
    for (int s = overall ? 0 : column; s < (overall ? column : column + 1); s++) {
      double[] own = measures.get(0).shares(s, residuals(predictions, s), robust);
      for (int i = 0; i < shares.length; i++) {
        shares[folds.unitOfRow()[i]] += own[i];
      }
    }
    return shares;
  }

  private double[][] residuals(double[][] predictions) {
    double[][] residuals = new double[pulled.length][];
    Arrays.setAll(residuals, s -> residuals(predictions, s));
    return residuals;
  }

  private double[] residuals(double[][] predictions, int s) {
    double[] residuals = new double[pulled[s].length];
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = (pulled[s][i] - predictions[s][i]) / scales[s];
    }
    return residuals;
  }
}
