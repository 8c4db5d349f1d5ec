package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.Engine;
import org.wmcen.internal.solve.Solution;
import org.wmcen.term.ClusterState;

/**
 * Scores grid points. The points of one fold, gamma and k form a chain of warm fits down lambda,
 * and each chain is a task. A chain with gamma above 0 takes its clusters from that fold's fits at
 * gamma = 0.
 */
final class CrossValidation {
  /** A grid point's scores, and whether every fold's fit converged. */
  record Result(Scorer.Scores scores, boolean converged) {}

  private record Chain(int fold, List<GridPoint> points) {}

  private record HeldOut(double[][] predictions, boolean converged) {}

  private final Workbench bench;
  private final Training whole;
  private final List<Fold> folds;
  private final Map<GridPoint, Result> results = new TreeMap<>(GridPoint.SIMPLEST_FIRST);

  /** Each fold's fits at gamma = 0, by lambda. */
  private final List<TreeMap<Double, Iterate>> unclustered = new ArrayList<>();

  private @Nullable Scorer scorer;

  CrossValidation(Workbench bench, Training whole, List<Fold> folds) {
    this.bench = bench;
    this.whole = whole;
    this.folds = folds;
    folds.forEach(fold -> unclustered.add(new TreeMap<>()));
  }

  Map<GridPoint, Result> results() {
    return results;
  }

  double smallestLambda() {
    return unclustered.get(0).firstKey();
  }

  /** Whether a fold has more rows than predictors, and a slope of 0 at this scored lambda. */
  boolean hasSlopesToEnter(double lambda) {
    Problem problem = folds.get(0).training().problem();
    return problem.n() > problem.p()
        && Arrays.stream(Objects.requireNonNull(unclustered.get(0).get(lambda)).slopes())
            .flatMapToDouble(Arrays::stream)
            .anyMatch(slope -> slope == 0);
  }

  /** Scores those of the points that are new, and says whether there were any. */
  boolean evaluate(List<GridPoint> points) {
    int q = whole.problem().q();
    boolean any = run(points.stream().map(point -> new GridPoint(point.lambda(), 0, q)).toList());
    return run(points) || any;
  }

  private boolean run(List<GridPoint> wanted) {
    List<GridPoint> points =
        wanted.stream()
            .distinct()
            .filter(point -> !results.containsKey(point))
            .sorted(GridPoint.SIMPLEST_FIRST)
            .toList();
    List<Chain> chains = new ArrayList<>();
    for (int from = 0, to = 0; from < points.size(); from = to) {
      while (to < points.size() && points.get(to).sharesChainWith(points.get(from))) {
        to++;
      }
      for (int fold = 0; fold < folds.size(); fold++) {
        chains.add(new Chain(fold, points.subList(from, to)));
      }
    }
    if (chains.isEmpty()) {
      return false;
    }
    List<List<HeldOut>> heldOut = bench.runTasks(chains, this::run);
    List<HeldOut> pooled = new ArrayList<>();
    for (int first = 0; first < chains.size(); first += folds.size()) {
      for (int point = 0; point < heldOut.get(first).size(); point++) {
        pooled.add(pool(heldOut.subList(first, first + folds.size()), point));
      }
    }
    Scorer scoring =
        scorer != null
            ? scorer
            : new Scorer(
                bench.plan.validation().score(),
                bench.data,
                whole.data(),
                folds,
                pooled.stream().map(HeldOut::predictions).toList());
    scorer = scoring;
    List<Result> scored =
        bench.workers.map(
            pooled, each -> new Result(scoring.score(each.predictions()), each.converged()));
    for (int i = 0; i < points.size(); i++) {
      results.put(points.get(i), scored.get(i));
    }
    return true;
  }

  private HeldOut pool(List<List<HeldOut>> byFold, int point) {
    double[][] predictions = new double[whole.problem().q()][whole.problem().n()];
    boolean converged = true;
    for (int fold = 0; fold < folds.size(); fold++) {
      HeldOut part = byFold.get(fold).get(point);
      int[] rows = folds.get(fold).heldOutRows();
      converged &= part.converged();
      for (int s = 0; s < predictions.length; s++) {
        for (int i = 0; i < rows.length; i++) {
          predictions[s][rows[i]] = part.predictions()[s][i];
        }
      }
    }
    return new HeldOut(predictions, converged);
  }

  private List<HeldOut> run(Chain chain) {
    Fold fold = folds.get(chain.fold());
    // A thread that has run out of chains takes over clusters from those still running.
    Engine engine = bench.parallelEngine(fold.training());
    Iterate iterate = warmStart(chain.fold(), chain.points().get(0));
    List<HeldOut> heldOut = new ArrayList<>();
    for (GridPoint point : chain.points()) {
      Solution solution = solve(engine, chain.fold(), point, iterate);
      if (point.gamma() == 0) {
        // The multipliers are left out, as they take n numbers for each response.
        unclustered
            .get(chain.fold())
            .put(
                point.lambda(),
                new Iterate(
                    Matrices.copy(iterate.slopes()),
                    iterate.intercepts().clone(),
                    new double[0][]));
      }
      heldOut.add(new HeldOut(fold.predict(iterate), solution.outcome().converged()));
    }
    return heldOut;
  }

  /** One fold's fit at a point that was scored. */
  Solution refit(int fold, GridPoint point) {
    return solve(
        bench.serialEngine(folds.get(fold).training()), fold, point, warmStart(fold, point));
  }

  private Iterate warmStart(int fold, GridPoint point) {
    Iterate zero = Iterate.zero(folds.get(fold).training().problem());
    Map.Entry<Double, Iterate> above = unclustered.get(fold).ceilingEntry(point.lambda());
    return above == null
        ? zero
        : new Iterate(
            Matrices.copy(above.getValue().slopes()),
            above.getValue().intercepts().clone(),
            zero.dual());
  }

  private Solution solve(Engine engine, int fold, GridPoint point, Iterate iterate) {
    Training training = folds.get(fold).training();
    if (point.gamma() == 0) {
      return engine.solve(training.unclustered(point.lambda()), iterate, bench.tuningStop());
    }
    Iterate source = Objects.requireNonNull(unclustered.get(fold).get(point.lambda()));
    ClusterState start =
        engine.starts(bench.clustering(), source, point.k(), bench.plan.seed()).get(0);
    return engine.alternate(
        new Setting(training.lambdas(point.lambda()), point.gamma(), start),
        iterate,
        bench.tuningStop(),
        bench.clustering());
  }
}
