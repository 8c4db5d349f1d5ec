package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wmcen.Rule;

/** Goes down the lambdas at gamma = 0 until the held-out score has turned. */
final class LambdaSearch {
  /** How many steps must lie beyond the best lambda, unless the score has clearly turned. */
  private static final int LOOK_AHEAD = 3;

  /** A rise is clear beyond this many standard errors of the paired difference. */
  private static final double CLEAR = 1.5;

  /**
   * With more rows than predictors, a rise within this many of the score's own may yet be undone.
   */
  private static final double SLIGHT = 1;

  /** A score is flat while one step changes it by less than this share of its standard error. */
  private static final double FLAT = 0.05;

  /** With many rows for each predictor, the score is smooth and every lambda costs the same. */
  private static final int MANY_ROWS = 1000;

  private static final int MANY_ROWS_EACH = 50;
  private static final int LONG_STRIDE = 3;

  private final Axis lambdas;
  private final CrossValidation validation;
  private final int rows;
  private final int predictors;

  LambdaSearch(Workbench bench, Axis lambdas, CrossValidation validation) {
    this.lambdas = lambdas;
    this.validation = validation;
    rows = bench.data.rows();
    predictors = bench.data.predictors().size();
  }

  /** Searches until each of these columns of the score has its best lambda. */
  void run(int... columns) {
    if (!lambdas.automatic()) {
      evaluate(lambdas.values());
      return;
    }
    int stride =
        columns.length == 1 && rows >= Math.max(MANY_ROWS, (long) MANY_ROWS_EACH * predictors)
            ? LONG_STRIDE
            : 1;
    for (int step = 0; step < lambdas.values().length; step += stride) {
      if (stride > 1 && step > 0) {
        validation.race(List.of(at(step)), best(columns[0]));
      } else {
        evaluate(lambdas.values()[step]);
      }
      int last = step;
      if (step >= 2 * stride
          && IntStream.of(columns).allMatch(column -> hasTurned(last, stride, column))) {
        break;
      }
    }
    boolean extended = stride > 1;
    while (extended) {
      GridPoint best = best(columns[0]);
      List<GridPoint> near = points(lambdas.around(best.lambda(), 1, 1));
      extended = !validation.race(near, best).sameAs(best);
    }
  }

  private GridPoint best(int column) {
    return validation.choose(point -> point.gamma() == 0, column, Rule.MINIMUM);
  }

  private boolean hasTurned(int step, int stride, int column) {
    GridPoint best = best(column);
    GridPoint last = at(step);
    int behind = step - lambdas.indexOf(best.lambda());
    Scorer.Estimate score = validation.estimate(last, column);
    double before = validation.estimate(at(step - stride), column).score();
    double rise = score.score() - before;
    if (behind >= (rows > predictors ? LOOK_AHEAD : LOOK_AHEAD - 1) && rise > 0) {
      Scorer.Estimate deficit =
          validation.isComplete(last)
              ? validation.deficit(last, best, column)
              : new Scorer.Estimate(score.score() - validation.estimate(best, column).score(), 0);
      double slight = rows > predictors ? SLIGHT * score.standardError() : 0;
      if (deficit.score() > Math.max(slight, CLEAR * deficit.standardError())) {
        return true;
      }
    }
    if (step < lambdas.to() - 1) {
      return false;
    }
    // With collinear predictors the score can stay flat for decades of lambda and then fall. So a
    // flat score ends the search only once no slope is left to enter.
    double flat = FLAT * score.standardError();
    if (rise <= flat && validation.hasSlopesToEnter(last)) {
      return false;
    }
    double earlierRise = before - validation.estimate(at(step - 2 * stride), column).score();
    return behind >= LOOK_AHEAD
        || rows > predictors && Math.abs(rise) < flat && Math.abs(rise) < -earlierRise;
  }

  private GridPoint at(int step) {
    return new GridPoint(lambdas.values()[step], 0, validation.overall);
  }

  private List<GridPoint> points(double... values) {
    return Arrays.stream(values)
        .mapToObj(lambda -> new GridPoint(lambda, 0, validation.overall))
        .toList();
  }

  private void evaluate(double... values) {
    validation.evaluate(points(values));
  }
}
