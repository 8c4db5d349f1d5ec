package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.LambdaBy;
import org.wmcen.Score;
import org.wmcen.Tuning;
import org.wmcen.term.Reweighting;

/** Chooses lambda, gamma and k for one stage of a fit, and hands its folds on to the next. */
public final class Tuner {
  /**
   * What was chosen.
   *
   * @param whole the whole data set, with each response's share of lambda
   * @param pathLambdas the lambdas worth drawing a path over; none if lambda was not tuned
   */
  public record Choice(
      Training whole, GridPoint point, Optional<Tuning> tuning, double[] pathLambdas) {}

  private static final int PATH_BEYOND_CHOICE = 2;

  private final Workbench bench;
  private final Plan plan;
  private int[] foldOfRow = {};
  private List<Fold> folds = List.of();
  private @Nullable CrossValidation lastValidation;

  public Tuner(Workbench bench) {
    this.bench = bench;
    plan = bench.plan;
  }

  public Choice choose(Training whole) {
    Grid grid = Grid.of(bench, whole);
    int q = whole.problem().q();
    Optional<GridPoint> only = grid.onlyPoint(q);
    if (only.isPresent()) {
      return new Choice(whole, only.get(), Optional.empty(), new double[0]);
    }
    makeFolds();
    List<Tuning.Point> table = new ArrayList<>();
    boolean tunesLambda = grid.lambdas().values().length > 1;
    if (plan.request().lambdaBy() == LambdaBy.SHARED || !tunesLambda || q == 1) {
      return search(whole, grid, table);
    }
    // An earlier stage's lambdas must not carry over.
    folds =
        folds.stream()
            .map(fold -> fold.with(fold.training().withMultipliers(whole.multipliers())))
            .toList();
    CrossValidation validation = new CrossValidation(bench, whole, folds);
    double[] lambdas = new GridSearch(bench, grid, validation).lambdasByResponse();
    for (int s = 0; s < q; s++) {
      for (Map.Entry<GridPoint, CrossValidation.Result> entry : validation.results().entrySet()) {
        double lambda = entry.getKey().lambda();
        table.add(
            row(OptionalInt.of(s), lambda, entry.getKey(), entry.getValue(), lambda == lambdas[s]));
      }
    }
    // The responses keep these lambdas while gamma and k are tuned.
    folds =
        folds.stream().map(fold -> fold.with(fold.training().withMultipliers(lambdas))).toList();
    Grid rest = new Grid(Axis.given(1), grid.gammas(), grid.ks(), grid.unclustered());
    Training scaled = whole.withMultipliers(lambdas);
    Optional<GridPoint> settled = rest.onlyPoint(q);
    lastValidation = new CrossValidation(bench, scaled, folds);
    GridPoint point = settled.isPresent() ? settled.get() : search(scaled, rest, table).point();
    double[] ratios =
        Arrays.stream(grid.lambdas().values())
            .map(lambda -> lambda / scaled.reported(1))
            .filter(ratio -> ratio > 1.1 && Double.isFinite(ratio))
            .toArray();
    return new Choice(
        scaled,
        point,
        tuning(table),
        DoubleStream.concat(Arrays.stream(ratios), DoubleStream.of(1)).toArray());
  }

  private Choice search(Training whole, Grid grid, List<Tuning.Point> table) {
    CrossValidation validation = new CrossValidation(bench, whole, folds);
    lastValidation = validation;
    GridSearch search = new GridSearch(bench, grid, validation);
    GridPoint chosen = search.run();
    validation
        .results()
        .forEach(
            (point, result) -> {
              if (search.isCandidate(point)) {
                table.add(
                    row(
                        OptionalInt.empty(),
                        whole.reported(point.lambda()),
                        point,
                        result,
                        point.equals(chosen)));
              }
            });
    Axis lambdas = grid.lambdas();
    double[] path =
        lambdas.values().length > 1
            ? lambdas.around(chosen.lambda(), lambdas.values().length, PATH_BEYOND_CHOICE)
            : new double[0];
    return new Choice(whole, chosen, tuning(table), path);
  }

  private static Tuning.Point row(
      OptionalInt response,
      double lambda,
      GridPoint point,
      CrossValidation.Result result,
      boolean chosen) {
    Scorer.Estimate estimate =
        response.isPresent()
            ? result.scores().byResponse().get(response.getAsInt())
            : result.scores().overall();
    return new Tuning.Point(
        response,
        lambda,
        point.gamma(),
        point.k(),
        estimate.score(),
        estimate.standardError(),
        result.converged(),
        chosen);
  }

  private Optional<Tuning> tuning(List<Tuning.Point> table) {
    if (!table.stream().allMatch(Tuning.Point::converged)) {
      bench.notes.add(
          "Some fits of the cross-validation did not converge; the tuning table marks their grid points.");
    }
    String score =
        plan.validation().score() == Score.LOSS
            ? plan.formulation().loss().describe()
            : Names.of(plan.validation().score());
    return Optional.of(
        new Tuning(score, Arrays.stream(foldOfRow).map(fold -> fold + 1).boxed().toList(), table));
  }

  private void makeFolds() {
    if (folds.isEmpty()) {
      foldOfRow = Folds.assign(plan.validation(), plan.seed(), bench.data.rows());
      List<Integer> numbers =
          IntStream.rangeClosed(0, Arrays.stream(foldOfRow).max().orElseThrow()).boxed().toList();
      folds = bench.workers.map(numbers, fold -> Fold.of(bench.data, foldOfRow, fold, plan));
    }
  }

  /** Gives each fold a later stage's factors, from its own fit at the last choice. */
  public void reweight(Reweighting stage, GridPoint chosen) {
    CrossValidation validation = lastValidation;
    if (validation == null) {
      return;
    }
    validation.evaluate(List.of(chosen));
    List<Fold> before = folds;
    folds =
        bench.runTasks(
            IntStream.range(0, before.size()).boxed().toList(),
            index -> {
              Fold fold = before.get(index);
              return fold.with(
                  fold.training()
                      .reweighted(
                          stage, validation.refit(index, chosen), plan.request().penaltyFactors()));
            });
  }
}
