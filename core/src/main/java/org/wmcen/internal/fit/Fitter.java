package org.wmcen.internal.fit;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wmcen.Convergence;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.PathPoint;
import org.wmcen.Step;
import org.wmcen.Tuning;
import org.wmcen.internal.model.Evidence;
import org.wmcen.internal.model.FitRecord;
import org.wmcen.internal.model.Grouping;
import org.wmcen.internal.model.Predicting;
import org.wmcen.internal.problem.BoundCoupling;
import org.wmcen.internal.problem.Coefficients;
import org.wmcen.internal.problem.CouplingForm;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ScaledData;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.ClusterSearch;
import org.wmcen.internal.solve.Engine;
import org.wmcen.internal.solve.Solution;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Workers;
import org.wmcen.internal.tune.Choice;
import org.wmcen.internal.tune.FusionPath;
import org.wmcen.internal.tune.GridPoint;
import org.wmcen.internal.tune.LambdaPath;
import org.wmcen.internal.tune.Plan;
import org.wmcen.internal.tune.Training;
import org.wmcen.internal.tune.Tuner;
import org.wmcen.internal.tune.Workbench;
import org.wmcen.term.ClusterState;
import org.wmcen.term.CouplingState;
import org.wmcen.term.Reweighting;

/** Tunes and fits each stage of one candidate in turn, and writes up the last. */
public final class Fitter {
  /** The final fit and its path, in the meter's units. */
  static final double FINAL_WORK = 20;

  private static final double TRIAL_LAMBDA = 0.1;
  private static final int LONGEST_TRACE = 1000;

  private final Specification specification;
  private final Workbench bench;
  private final Plan plan;
  private final Dataset data;
  private final String routeName;
  private final Choice lastChoice;
  private boolean earlierConverged = true;

  /** Does all but the last stage's fit, which only the best candidate needs. */
  Fitter(Specification specification, Workbench bench, Tuner tuner) {
    this.specification = specification;
    this.bench = bench;
    plan = bench.plan;
    data = bench.data;
    Training whole = Training.of(data, plan);
    // Terms that are wrong, or that the route cannot serve, are refused before any tuning.
    Engine engine = bench.serialEngine(whole);
    engine.checkTerms(whole.unclustered(TRIAL_LAMBDA));
    routeName = engine.routeName();
    if (specification.start() != null) {
      Start.check(specification.start(), data);
    }
    Choice choice = tuner.choose(whole);
    for (Reweighting stage : specification.stages()) {
      Solution solution = solve(choice);
      earlierConverged &= solution.outcome().converged();
      tuner.reweight(stage, choice.point());
      bench.notes.clear();
      choice = tuner.choose(whole.reweighted(stage, solution, plan.request().penaltyFactors()));
    }
    tuner.release();
    lastChoice = choice;
  }

  public static Fit fit(Specification specification, Dataset data) {
    return run(specification, data, (bench, rows) -> new Contest(specification, bench, rows).run());
  }

  public static List<PathPoint> path(
      Specification specification, Dataset data, int count, double ratio) {
    if (!specification.stages().isEmpty()) {
      throw new InvalidInputException(
          "a path varies one shared lambda, so it takes no later stages");
    }
    if (specification.candidates().size() > 1) {
      throw new InvalidInputException("a path tunes nothing, so it takes no further candidates");
    }
    return run(
        specification,
        data,
        (bench, rows) -> LambdaPath.of(bench, Training.of(bench.data, bench.plan), count, ratio));
  }

  private static <T> T run(
      Specification specification, Dataset data, BiFunction<Workbench, CountedRows, T> job) {
    Consumer<Step> listener = specification.listener();
    Preconditions.against(specification.plan(), data);
    CountedRows rows = CountedRows.of(data);
    try (Workers workers = new Workers(specification.threads())) {
      return job.apply(
          new Workbench(
              rows.plan(specification.plan()),
              rows.data(),
              workers,
              specification.progress(),
              listener == null ? null : new StepRelay(listener)),
          rows);
    }
  }

  Fit finish(Optional<Tuning> tuning, Evidence evidence) {
    bench.meter.begin(FINAL_WORK);
    Solution solution = solve(lastChoice);
    bench.meter.advance(FINAL_WORK / 2);
    return writeUp(lastChoice, solution, tuning, evidence);
  }

  /**
   * The whole training set of a blend's member. Only the notes on the data are kept, as no one
   * point is chosen.
   */
  Training asMember() {
    bench.notes.clear();
    note(lastChoice.whole().data(), earlierConverged);
    return lastChoice.whole();
  }

  private Solution solve(Choice choice) {
    Training whole = choice.whole();
    GridPoint point = choice.point();
    Engine engine = bench.parallelEngine(whole);
    Setting unclustered = whole.unclustered(point.lambda());
    Iterate iterate = Start.iterate(specification.start(), data, whole.data());
    if (point.gamma() == 0) {
      Solution solution = engine.solve(unclustered, iterate, bench.finalStop());
      return new Solution(
          unclustered.withForm(stateWithoutGamma(engine, whole.problem().coupling(), iterate)),
          iterate,
          solution.outcome());
    }
    BoundCoupling coupling = whole.problem().coupling();
    boolean searches = bench.fixedK().isEmpty();
    if (searches || (!coupling.term().takesK() && coupling.fixed() == null)) {
      engine.solve(unclustered, iterate, bench.tuningStop());
    }
    if (!searches) {
      CouplingForm start = engine.starts(iterate, point.k(), plan.seed()).get(0);
      return engine.alternate(
          new Setting(unclustered.lambdas(), point.gamma(), start), iterate, bench.finalStop());
    }
    Solution best =
        new ClusterSearch(whole.problem(), bench.serialRoutes(), bench.searchStop(), bench.workers)
            .run(unclustered.lambdas(), point.gamma(), point.k(), iterate, plan.seed());
    return engine.alternate(best.setting(), best.iterate(), bench.finalStop());
  }

  /** At gamma = 0 every state is as good, but a user who fixed the clusters or k expects them. */
  private CouplingForm stateWithoutGamma(Engine engine, BoundCoupling coupling, Iterate iterate) {
    int q = data.responses().size();
    int k =
        bench.clusters() && coupling.term().takesK()
            ? bench.fixedK().orElse(plan.request().ks().length == 1 ? plan.request().ks()[0] : q)
            : q;
    return k == q
        ? coupling.form(CouplingState.none(q))
        : engine.starts(iterate, k, plan.seed()).get(0);
  }

  private Fit writeUp(
      Choice choice, Solution solution, Optional<Tuning> tuning, Evidence evidence) {
    boolean converged = earlierConverged && solution.outcome().converged();
    Training whole = choice.whole();
    ScaledData scaled = whole.data();
    Coefficients coefficients = scaled.unscale(solution.iterate());
    ClusterState state = solution.setting().state();
    double[][] memberships =
        solution.setting().form().state().memberships().orElse(new double[0][]);
    int[] labels = state.labels().orElseGet(() -> IntStream.range(0, state.responses()).toArray());
    double[] lambdas =
        Arrays.stream(whole.multipliers())
            .map(multiplier -> multiplier * choice.point().lambda())
            .toArray();
    String breach = solution.outcome().breach();
    if (breach != null) {
      bench.notes.add("Nothing is proven, as " + breach + ".");
    }
    bench.notes.addAll(DataNotes.of(plan.formulation(), scaled, solution));
    note(scaled, converged || breach != null);
    noteRounding(whole.problem(), solution.outcome());
    return new FitRecord(
        data.predictors(),
        data.responses(),
        data.factors(),
        new Predicting(
            plan.formulation().link(), data.offsetName(), scaled.fills(), data.classes()),
        coefficients.intercepts(),
        coefficients.dense(whole.problem().p()),
        Arrays.stream(labels).map(label -> label + 1).toArray(),
        lambdas,
        choice.point().gamma(),
        memberships.length > 0 ? memberships[0].length : state.k(),
        scaled.xScales,
        scaled.yScales,
        convergence(whole.problem(), solution, converged),
        tuning,
        evidence,
        LambdaPath.through(bench, choice, solution),
        Provenance.of(specification, data),
        List.copyOf(bench.notes),
        new Grouping(memberships, FusionPath.through(bench, whole, solution)));
  }

  private Convergence convergence(Problem problem, Solution solution, boolean converged) {
    Outcome outcome = solution.outcome();
    double objective = solution.objective(problem);
    Set<String> held = new LinkedHashSet<>();
    new Engine(problem, bench.serialRoutes()).heldFixed(solution, plan.seed()).ifPresent(held::add);
    if (problem.penalty().reweights()) {
      held.add("majorizer");
    }
    boolean proven = Double.isFinite(outcome.gap());
    double[] trace = outcome.trace();
    int kept = Math.min(trace.length, LONGEST_TRACE);
    // The trace is of the pulled responses, whose F differs by a constant.
    List<Double> thinned =
        IntStream.rangeClosed(1, kept)
            .mapToObj(
                i ->
                    trace[(int) ((long) i * trace.length / kept) - 1]
                        + (objective - outcome.objective()))
            .toList();
    return new Convergence(
        converged,
        objective,
        proven ? OptionalDouble.of(outcome.gap()) : OptionalDouble.empty(),
        !proven ? "none" : held.isEmpty() ? "global" : String.join(",", held),
        routeName,
        outcome.iterations(),
        thinned);
  }

  private void noteRounding(Problem problem, Outcome outcome) {
    double scale = problem.robustScale(problem.allResponses());
    if (bench.finalStop().allowedGap(outcome.objective(), scale)
        > 10 * Math.max(1e-6, plan.solving().tolerance()) * scale) {
      bench.notes.add(
          "Wild responses make the objective so large that rounding hides the rest of the fit, which may be less"
              + " accurate than the tolerance. Check those values.");
    }
  }

  private void note(ScaledData scaled, boolean converged) {
    if (!bench.clusters()
        && (plan.request().ks().length > 0
            || Arrays.stream(plan.request().gammas()).anyMatch(gamma -> gamma > 0))) {
      bench.notes.add("Gamma and k have no effect, as no responses are clustered.");
    }
    if (bench.clusters()
        && plan.request().ks().length > 0
        && !scaled.problem.coupling().term().takesK()) {
      bench.notes.add("k has no effect, as the clustering term takes none.");
    }
    if (!converged) {
      bench.notes.add(
          "The fit did not converge, so it may not be the optimum. Raise the iteration cap if it was reached;"
              + " if not, the steps stalled, and a larger lambda or a looser tolerance may help.");
    }
  }
}
