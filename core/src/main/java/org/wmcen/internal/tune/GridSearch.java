package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.wmcen.Rule;

/**
 * Decides which grid points are scored. It goes down the lambdas at gamma = 0 until the score has
 * clearly turned. It then tries the first gammas and ks on the lambdas near the best one, and keeps
 * scoring the best point's neighbours until it has none that are new.
 */
final class GridSearch {
  /** How many lambdas must lie beyond the best one at gamma = 0. */
  private static final int LOOK_AHEAD = 3;

  /** A score is flat while one step raises it by less than this share of its standard error. */
  private static final double FLAT = 0.05;

  private final Grid grid;
  private final CrossValidation validation;
  private final Workbench bench;
  private final int q;

  GridSearch(Workbench bench, Grid grid, CrossValidation validation) {
    this.bench = bench;
    this.grid = grid;
    this.validation = validation;
    q = bench.data.responses().size();
  }

  /** Each response's own lambda, at gamma = 0. */
  double[] lambdasByResponse() {
    descend(
        () -> IntStream.range(0, q).mapToDouble(s -> bestFor(s, Rule.MINIMUM)).min().orElseThrow());
    double[] lambdas =
        IntStream.range(0, q)
            .mapToDouble(s -> bestFor(s, bench.plan.validation().rule()))
            .toArray();
    Arrays.stream(lambdas).forEach(this::noteLambdaEdge);
    return lambdas;
  }

  private double bestFor(int response, Rule rule) {
    return choose(point -> true, scores -> scores.byResponse().get(response), rule).lambda();
  }

  GridPoint run() {
    descend(() -> choose(point -> true, Scorer.Scores::overall, Rule.MINIMUM).lambda());
    if (grid.gammas().values().length > 0) {
      Axis lambdas = grid.lambdas();
      double centre = choose(point -> true, Scorer.Scores::overall, Rule.MINIMUM).lambda();
      validation.evaluate(
          Grid.product(
              lambdas.automatic() ? lambdas.around(centre, 0, 3) : lambdas.values(),
              grid.gammas().initial(),
              grid.ks().initial()));
      boolean extended = true;
      while (extended) {
        extended =
            validation.evaluate(
                neighbours(
                    choose(point -> point.gamma() > 0, Scorer.Scores::overall, Rule.MINIMUM)));
      }
    }
    GridPoint best = choose(this::isCandidate, Scorer.Scores::overall, Rule.MINIMUM);
    if (bench.plan.validation().rule() == Rule.ONE_STANDARD_ERROR) {
      validation.evaluate(
          Grid.product(
              grid.lambdas().around(best.lambda(), grid.lambdas().values().length, 0),
              new double[] {best.gamma()},
              new double[] {best.k()}));
    }
    GridPoint chosen =
        choose(best::sharesChainWith, Scorer.Scores::overall, bench.plan.validation().rule());
    noteEdges(chosen);
    return chosen;
  }

  boolean isCandidate(GridPoint point) {
    return point.gamma() > 0 || grid.unclustered();
  }

  private void descend(DoubleSupplier bestLambda) {
    double[] lambdas = grid.lambdas().initial();
    while (validation.evaluate(Grid.product(lambdas, new double[] {0}, new double[] {q}))) {
      lambdas = grid.lambdas().around(bestLambda.getAsDouble(), 0, LOOK_AHEAD);
      double last = validation.smallestLambda();
      if (lambdas[lambdas.length - 1] >= last && isOnPlateau(last)) {
        lambdas = grid.lambdas().around(last, 0, LOOK_AHEAD);
      }
    }
  }

  /**
   * With collinear predictors the score can stay flat for decades of lambda and then fall. So a
   * flat score ends the search only once no slope is left to enter.
   */
  private boolean isOnPlateau(double lambda) {
    Scorer.Estimate last = overall(new GridPoint(lambda, 0, q));
    Scorer.Estimate before = overall(new GridPoint(grid.lambdas().around(lambda, 1, 0)[0], 0, q));
    return last.score() <= before.score() + FLAT * last.standardError()
        && validation.hasSlopesToEnter(lambda);
  }

  private Scorer.Estimate overall(GridPoint point) {
    return Objects.requireNonNull(validation.results().get(point)).scores().overall();
  }

  private List<GridPoint> neighbours(GridPoint point) {
    double[] lambdas = grid.lambdas().around(point.lambda(), 1, 1);
    List<GridPoint> points =
        Grid.product(lambdas, grid.gammas().around(point.gamma(), 1, 1), new double[] {point.k()});
    points.addAll(
        Grid.product(lambdas, new double[] {point.gamma()}, grid.ks().around(point.k(), 1, 1)));
    return points;
  }

  private GridPoint choose(
      Predicate<GridPoint> among, Function<Scorer.Scores, Scorer.Estimate> estimate, Rule rule) {
    Map<GridPoint, Scorer.Estimate> scores = new HashMap<>();
    validation
        .results()
        .forEach(
            (point, result) -> {
              if (among.test(point)) {
                scores.put(point, estimate.apply(result.scores()));
              }
            });
    return Selection.choose(scores, rule);
  }

  private void noteEdges(GridPoint chosen) {
    noteLambdaEdge(chosen.lambda());
    if (chosen.gamma() > 0) {
      Axis gammas = grid.gammas();
      boolean largest =
          gammas.endsAt(chosen.gamma()) || (gammas.values().length == 1 && grid.unclustered());
      noteEdge(largest, "gamma", "largest");
      noteEdge(gammas.startsAt(chosen.gamma()) && !grid.unclustered(), "gamma", "smallest");
      noteEdge(
          !grid.ks().automatic() && grid.ks().endsAt(chosen.k()) && chosen.k() < q - 1,
          "k",
          "largest");
      noteEdge(grid.ks().startsAt(chosen.k()) && chosen.k() > 1, "k", "smallest");
    }
  }

  private void noteLambdaEdge(double lambda) {
    noteEdge(grid.lambdas().endsAt(lambda) && lambda > 0, "lambda", "smallest");
    noteEdge(grid.lambdas().startsAt(lambda) && !grid.lambdas().automatic(), "lambda", "largest");
  }

  private void noteEdge(boolean atEdge, String parameter, String end) {
    if (atEdge) {
      bench.notes.add(
          "The chosen "
              + parameter
              + " is the "
              + end
              + " of its grid, so a value beyond that edge may be better.");
    }
  }
}
