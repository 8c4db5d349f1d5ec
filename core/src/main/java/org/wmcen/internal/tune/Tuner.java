package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.LambdaBy;
import org.wmcen.Rule;
import org.wmcen.Score;
import org.wmcen.Skill;
import org.wmcen.Trial;
import org.wmcen.term.Criterion;
import org.wmcen.term.Reweighting;

/**
 * Chooses lambda, gamma and k for one plan, stage by stage, and keeps the last stage's scores and
 * held-out predictions.
 */
public final class Tuner {
  private static final int PATH_BEYOND_CHOICE = 2;

  /** The usual fits in each fold: down lambda, and with a coupling. */
  private static final int LAMBDA_FITS = 10;

  private static final int COUPLED_FITS = 7;

  private final Workbench bench;
  private final Plan plan;
  private final Referee referee;
  private final int q;
  private final List<Standings> standings = new ArrayList<>();
  private List<Fold> folds = List.of();
  private @Nullable Findings findings;
  private @Nullable Scorer scorer;

  /** A later stage's factors can carry the clusters, which leaves its coupling nothing to gain. */
  private boolean couplingPaidEarlier;

  /** The folds' fits for each response's own lambda, and those for the responses together. */
  private @Nullable CrossValidation byResponse;

  private @Nullable CrossValidation shared;

  public Tuner(Workbench bench, Referee referee) {
    this.bench = bench;
    this.referee = referee;
    plan = bench.plan;
    q = bench.data.responses().size();
  }

  /** What to reserve on the meter for one stage. */
  public double expectedWork() {
    boolean couples = bench.clusters() && plan.validation().criterion() == null;
    return foldCount()
        * (LAMBDA_FITS + (couples ? COUPLED_FITS * CrossValidation.COUPLED_WORK : 0));
  }

  private int foldCount() {
    return plan.validation().criterion() != null ? 2 : Math.max(5, plan.validation().folds());
  }

  public Choice choose(Training whole) {
    standings.clear();
    byResponse = null;
    shared = null;
    Grid grid = forCriterion(Grid.of(bench, whole));
    Optional<GridPoint> only = grid.onlyPoint(q);
    if (only.isPresent() && !referee.compares) {
      return new Choice(whole, only.get(), new double[0]);
    }
    bench.meter.show();
    if (plan.validation().criterion() == null && folds.isEmpty()) {
      makeFolds(whole);
    }
    Axis lambdas = grid.lambdas();
    if (plan.request().lambdaBy() == LambdaBy.RESPONSE && lambdas.values().length > 1 && q > 1) {
      return chooseByResponse(whole, grid);
    }
    Standings found = search(whole, grid);
    double[] upToChoice =
        lambdas.around(found.chosen().lambda(), lambdas.values().length, PATH_BEYOND_CHOICE);
    double[] path =
        Arrays.stream(upToChoice)
            .filter(l -> found.board().points().stream().anyMatch(point -> point.lambda() == l))
            .toArray();
    return new Choice(whole, found.chosen(), lambdas.values().length > 1 ? path : new double[0]);
  }

  /** A coupling lowers no count of slopes and raises the loss, so a criterion cannot weigh it. */
  private Grid forCriterion(Grid grid) {
    if (plan.validation().criterion() == null || grid.withOneLambda().onlyPoint(q).isPresent()) {
      return grid;
    }
    if (plan.request().gammas().length > 0 || plan.request().ks().length > 0) {
      throw new InvalidInputException(
          "a criterion chooses lambda, but neither gamma nor k: give one value of each, or tune by"
              + " cross-validation");
    }
    bench.notes.add(
        "A criterion cannot tune gamma, so no responses are coupled. Give gamma and k, or tune by"
            + " cross-validation.");
    return new Grid(grid.lambdas(), Axis.given(), Axis.given(), true);
  }

  private Choice chooseByResponse(Training whole, Grid grid) {
    // An earlier stage's lambdas must not carry over.
    setMultipliers(whole.multipliers());
    Scoreboard board = descend(whole, grid, IntStream.range(0, q).toArray());
    byResponse = shared;
    double[] lambdas = new double[q];
    for (int s = 0; s < q; s++) {
      GridPoint chosen = board.choose(point -> true, s, plan.validation().rule());
      standings.add(new Standings(board, OptionalInt.of(s), s, point -> true, chosen, 1));
      lambdas[s] = chosen.lambda();
      new Edges(grid, q, bench.notes).noteLambda(lambdas[s]);
    }
    // The responses keep these lambdas while gamma and k are tuned.
    release(byResponse);
    setMultipliers(lambdas);
    Grid rest = grid.withOneLambda();
    Training scaled = whole.withMultipliers(lambdas);
    shared = scorer == null ? null : new CrossValidation(bench, rest, folds, scorer);
    Optional<GridPoint> settled = rest.onlyPoint(q);
    boolean scored = settled.isEmpty() || referee.compares && scorer != null;
    DoubleStream ratios =
        Arrays.stream(grid.lambdas().values())
            .map(lambda -> lambda / scaled.reported(1))
            .filter(ratio -> ratio > 1.1 && Double.isFinite(ratio));
    return new Choice(
        scaled,
        scored ? search(scaled, rest).chosen() : settled.orElseThrow(),
        DoubleStream.concat(ratios, DoubleStream.of(1)).toArray());
  }

  private Scoreboard descend(Training whole, Grid grid, int... columns) {
    bench.meter.begin(foldCount() * LAMBDA_FITS);
    Criterion criterion = plan.validation().criterion();
    if (criterion != null) {
      GridPoint chain = grid.withOneLambda().onlyPoint(q).orElseThrow();
      return new CriterionPath(bench, criterion, whole, grid.lambdas(), chain);
    }
    CrossValidation validation =
        new CrossValidation(bench, grid, folds, Objects.requireNonNull(scorer));
    shared = validation;
    new LambdaSearch(bench, grid.lambdas(), validation).run(columns);
    return validation;
  }

  private Standings search(Training whole, Grid grid) {
    Scoreboard board = descend(whole, grid, q);
    CrossValidation validation = shared;
    if (validation != null && grid.gammas().values().length > 0) {
      bench.meter.begin(foldCount() * COUPLED_FITS * CrossValidation.COUPLED_WORK);
      new CouplingSearch(plan.request(), grid, validation).run();
    }
    Predicate<GridPoint> candidates = point -> point.gamma() > 0 || grid.unclustered();
    GridPoint chosen = board.choose(candidates, q, Rule.MINIMUM);
    if (validation != null && plan.validation().rule() == Rule.ONE_STANDARD_ERROR) {
      chosen = withinOneError(validation, grid.lambdas(), chosen);
    }
    new Edges(grid, q, bench.notes).note(chosen);
    standings.add(
        new Standings(board, OptionalInt.empty(), q, candidates, chosen, whole.reported(1)));
    return standings.get(standings.size() - 1);
  }

  private GridPoint withinOneError(CrossValidation validation, Axis lambdas, GridPoint best) {
    validation.evaluate(
        Arrays.stream(lambdas.around(best.lambda(), lambdas.values().length, 0))
            .mapToObj(best::withLambda)
            .toList());
    return validation.choose(best::sharesChainWith, q, Rule.ONE_STANDARD_ERROR);
  }

  private void makeFolds(Training whole) {
    Folds dealt = referee.folds(bench);
    double[][] constant = new double[q][bench.data.rows()];
    List<Fold> made =
        bench.workers.map(
            IntStream.range(0, dealt.count()).boxed().toList(),
            number -> {
              Training training = Training.of(bench.data, dealt.trainingRows(number), plan);
              Fold fold = new Fold(bench, training, dealt.heldOutRows(number));
              fold.predict(training.constant(), constant);
              return fold;
            });
    folds = made;
    Validation validation = plan.validation();
    Scorer loss = new Scorer(bench, validation.withScore(Score.LOSS), whole, dealt, made, constant);
    findings = new Findings(bench.data.responses(), dealt, loss, constant);
    scorer =
        referee.scorer(
            () ->
                validation.scoresByLoss()
                    ? loss
                    : new Scorer(bench, validation, whole, dealt, made, constant));
  }

  private void setMultipliers(double[] multipliers) {
    folds =
        folds.stream()
            .map(fold -> fold.with(fold.training().withMultipliers(multipliers)))
            .toList();
  }

  /** Gives each fold a later stage's factors, from its own fit at the last choice. */
  public void reweight(Reweighting stage, GridPoint chosen) {
    CrossValidation validation = shared;
    if (validation == null) {
      return;
    }
    couplingPaidEarlier = couplingPays().orElse(false);
    List<Fold> before = folds;
    double[] factors = plan.request().penaltyFactors();
    folds =
        bench.workers.map(
            IntStream.range(0, before.size()).boxed().toList(),
            index -> {
              Fold fold = before.get(index);
              return fold.with(
                  fold.training().reweighted(stage, validation.solve(index, chosen), factors));
            });
  }

  /** Frees the folds' copies of the data, once the last stage is chosen. */
  public void release() {
    folds = List.of();
    release(shared);
  }

  private static void release(@Nullable CrossValidation validation) {
    if (validation != null) {
      validation.release();
    }
  }

  /** The candidates that were fitted in every fold. Their lambdas are in {@link Choice#whole}. */
  public List<GridPoint> scored() {
    CrossValidation validation = shared;
    return validation == null
        ? List.of()
        : validation.points().stream()
            .filter(validation::isComplete)
            .filter(standings.get(standings.size() - 1).candidates())
            .toList();
  }

  /** A scored point's held-out predictions, which callers only read: q columns, in data units. */
  public double[][] heldOut(GridPoint point) {
    return Objects.requireNonNull(shared).predictions(point);
  }

  /** The choice's score, as the referee sees it now. */
  public double score() {
    Standings last = standings.get(standings.size() - 1);
    return last.response().isEmpty()
        ? last.score()
        : standings.stream().mapToDouble(Standings::score).average().orElseThrow();
  }

  /** Every point that was tried; none if there was nothing to choose. */
  public List<Trial> trials(String candidate, boolean wins) {
    return standings.stream().flatMap(each -> each.trials(candidate, wins).stream()).toList();
  }

  /** What the user should know of the folds. */
  public Optional<String> foldNote() {
    return findings == null ? Optional.empty() : findings.folds().note();
  }

  /** The skill of any held-out predictions on these folds, by this plan's loss. */
  public List<Skill> skill(double[][] predictions) {
    return Objects.requireNonNull(findings).skill(predictions);
  }

  /** Whether coupling beats not coupling by more than chance; empty if that was not tried. */
  public Optional<Boolean> couplingPays() {
    return findings == null || shared == null
        ? Optional.empty()
        : findings.couplingPays(shared).map(pays -> pays || couplingPaidEarlier);
  }

  /** The held-out predictions that would be chosen if one fold's rows had not been scored. */
  double[][] chosenWithout(int fold) {
    Rule rule = plan.validation().rule();
    CrossValidation own = byResponse;
    if (own == null) {
      CrossValidation all = Objects.requireNonNull(shared);
      return all.predictions(all.chooseWithout(fold, standings.get(0).candidates(), q, rule));
    }
    // Later points rest on lambdas that every fold has had a say in.
    double[][] columns = new double[q][];
    Arrays.setAll(columns, s -> own.predictions(own.chooseWithout(fold, p -> true, s, rule))[s]);
    return columns;
  }
}
