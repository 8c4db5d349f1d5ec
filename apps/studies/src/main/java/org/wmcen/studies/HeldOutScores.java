package org.wmcen.studies;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The scores of held-out predictions, on the data and on each bootstrap resample of its units. */
final class HeldOutScores {
  private static final int RESAMPLES = 400;

  /** A score of one response's absolute errors, in its own units. */
  enum Kind {
    MEDIAN_APE("median_ape", "Median absolute prediction error"),
    MAE("mae", "Mean absolute prediction error"),
    RMSE("rmse", "Root mean squared prediction error");

    final String column;
    final String title;

    Kind(String column, String title) {
      this.column = column;
      this.title = title;
    }

    private double of(double[] errors, double[] weights) {
      return switch (this) {
        case MEDIAN_APE -> Samples.median(errors, weights);
        case MAE -> Samples.mean(errors, weights);
        case RMSE ->
            Math.sqrt(Samples.mean(Arrays.stream(errors).map(e -> e * e).toArray(), weights));
      };
    }
  }

  /** Where a score stands among a method's scores on one resample. */
  record Figure(int position) {
    /** The mean over responses of MAE / mean |y - median y|. */
    static final Figure RELATIVE = new Figure(0);

    static Figure of(int response, Kind kind) {
      return new Figure(1 + response * Kind.values().length + kind.ordinal());
    }
  }

  private final double[][] y;
  private final double[] weights;
  private final List<double[][][]> predictions;
  private final double[] spreads;

  /** By resample, method and figure. Resample 0 is the data as they are. */
  private final double[][][] scores = new double[1 + RESAMPLES][][];

  /** From each method's predictions, by repeat, row and response. */
  HeldOutScores(Sample sample, List<double[][][]> predictions, long seed) {
    this.y = sample.y();
    this.weights = sample.weights();
    this.predictions = predictions;
    this.spreads = IntStream.range(0, y[0].length).mapToDouble(this::spread).toArray();
    List<int[]> units = sample.units();
    Random random = Seeds.random(seed, "bootstrap");
    for (int resample = 0; resample <= RESAMPLES; resample++) {
      boolean original = resample == 0;
      int[] rows =
          IntStream.range(0, units.size())
              .flatMap(
                  unit -> Arrays.stream(units.get(original ? unit : random.nextInt(units.size()))))
              .toArray();
      scores[resample] =
          IntStream.range(0, predictions.size())
              .mapToObj(method -> figures(method, rows))
              .toArray(double[][]::new);
    }
  }

  private double spread(int response) {
    double[] values = Arrays.stream(y).mapToDouble(row -> row[response]).toArray();
    double median = Samples.median(values, weights);
    return Samples.mean(
        Arrays.stream(values).map(value -> Math.abs(value - median)).toArray(), weights);
  }

  private double[] figures(int method, int[] rows) {
    double[] figures = new double[1 + spreads.length * Kind.values().length];
    double[] relative = new double[spreads.length];
    boolean failed =
        Arrays.stream(predictions.get(method))
            .flatMap(Arrays::stream)
            .anyMatch(row -> Double.isNaN(row[0]));
    double[] repeated =
        Arrays.stream(predictions.get(method))
            .flatMapToDouble(repeat -> Arrays.stream(rows).mapToDouble(i -> weights[i]))
            .toArray();
    for (int s = 0; s < spreads.length; s++) {
      double[] errors = failed ? new double[0] : errors(method, s, rows);
      for (Kind kind : Kind.values()) {
        figures[Figure.of(s, kind).position()] = kind.of(errors, repeated);
      }
      relative[s] =
          spreads[s] > 0 ? figures[Figure.of(s, Kind.MAE).position()] / spreads[s] : Double.NaN;
    }
    figures[Figure.RELATIVE.position()] = Samples.mean(relative);
    return figures;
  }

  /** The absolute errors of a response, over all repeats. */
  double[] errors(int method, int response) {
    return errors(method, response, IntStream.range(0, y.length).toArray());
  }

  private double[] errors(int method, int response, int[] rows) {
    return Arrays.stream(predictions.get(method))
        .flatMapToDouble(
            repeat ->
                Arrays.stream(rows)
                    .mapToDouble(i -> Math.abs(y[i][response] - repeat[i][response])))
        .toArray();
  }

  Estimate of(int method, Figure figure) {
    return estimate(resample -> resample[method][figure.position()]);
  }

  Estimate difference(int method, int baseline, Figure figure) {
    int position = figure.position();
    return estimate(resample -> resample[method][position] - resample[baseline][position]);
  }

  private Estimate estimate(ToDoubleFunction<double[][]> statistic) {
    return new Estimate(
        statistic.applyAsDouble(scores[0]),
        Samples.standardDeviation(Arrays.stream(scores).skip(1).mapToDouble(statistic).toArray()));
  }
}
