package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.wmcen.Estimator;
import org.wmcen.InvalidInputException;
import org.wmcen.PathPoint;
import org.wmcen.internal.problem.CouplingForm;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.Engine;
import org.wmcen.internal.solve.Solution;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.term.L1RidgePenalty;

/** Warm fits down a list of lambdas on the whole data set. */
public final class LambdaPath {
  private LambdaPath() {}

  /** Proven fits, as {@link Estimator#path} describes them. */
  public static List<PathPoint> of(Workbench bench, Training whole, int count, double ratio) {
    Plan plan = bench.plan;
    if (count < 1 || !(ratio > 0 && ratio <= 1)) {
      throw new InvalidInputException(
          "a path needs a count of at least 1 and a ratio above 0 and up to 1, not "
              + count
              + " and "
              + ratio);
    }
    if (plan.request().lambdaRule() != null || plan.request().responseLambdas().length > 0) {
      throw new InvalidInputException(
          "a path varies one shared lambda, so it takes no lambda rule and no lambdas per response");
    }
    GridPoint fixed =
        Grid.withLambdas(bench, whole, Axis.given(1))
            .onlyPoint(whole.problem().q())
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "a path tunes nothing: fix gamma and k, or use no clustering term"));
    List<PathPoint> path = new ArrayList<>();
    double[] lambdas = Grid.descending(plan.request().lambdas());
    Iterate iterate = Iterate.zero(whole.problem());
    if (lambdas.length == 0) {
      LargestLambda largest = LargestLambda.of(whole);
      lambdas =
          IntStream.range(0, count)
              .mapToDouble(i -> largest.lambda() * Math.pow(ratio, i / Math.max(1.0, count - 1)))
              .toArray();
      iterate = largest.start().iterate();
      L1RidgePenalty penalty = whole.problem().penalty().separable();
      boolean zeroesThere = penalty != null && penalty.l1(0, 1) >= LargestLambda.LEAST_L1;
      if (zeroesThere && fixed.gamma() == 0) {
        // At exactly this lambda other minimisers exist too, and a solver could return any of them.
        path.add(point(whole, lambdas[0], largest.start()));
      }
    }
    Engine engine = bench.parallelEngine(whole);
    Stopping stopping = bench.finalStop();
    Iterate unclustered = iterate.copy();
    for (double lambda : Arrays.copyOfRange(lambdas, path.size(), lambdas.length)) {
      Setting setting = whole.unclustered(lambda);
      if (fixed.gamma() == 0) {
        path.add(point(whole, lambda, engine.solve(setting, iterate, stopping)));
      } else {
        engine.solve(setting, unclustered, bench.tuningStop());
        CouplingForm start = engine.starts(unclustered, fixed.k(), plan.seed()).get(0);
        path.add(
            point(
                whole,
                lambda,
                engine.alternate(
                    new Setting(setting.lambdas(), fixed.gamma(), start), iterate, stopping)));
      }
    }
    return List.copyOf(path);
  }

  /** Fits to the tuning tolerance at a fit's gamma and state, for pictures. */
  public static List<PathPoint> through(Workbench bench, Choice choice, Solution fit) {
    Training whole = choice.whole();
    Engine engine = bench.parallelEngine(whole);
    Iterate iterate = Iterate.zero(whole.problem());
    List<PathPoint> path = new ArrayList<>();
    for (double lambda : choice.pathLambdas()) {
      Setting setting =
          new Setting(whole.lambdas(lambda), fit.setting().gamma(), fit.setting().form());
      path.add(
          point(
              whole,
              lambda,
              lambda == choice.point().lambda()
                  ? fit
                  : whole.problem().coupling().norm() == null
                      ? engine.solve(setting, iterate, bench.tuningStop())
                      : engine.alternate(setting, iterate, bench.tuningStop())));
      bench.meter.advance(1);
    }
    return path;
  }

  /** The whole data's coefficients at these grid points, to the tuning tolerance. */
  public static List<PathPoint> at(Workbench bench, Training whole, List<GridPoint> points) {
    WarmFits fits = new WarmFits(bench, () -> whole, 1, bench.tuningStop());
    Map<GridPoint, PathPoint> found = new TreeMap<>(GridPoint.SIMPLEST_FIRST);
    Set<GridPoint> due = new TreeSet<>(GridPoint.SIMPLEST_FIRST);
    due.addAll(points);
    due.forEach(point -> found.put(point, point(whole, point.lambda(), fits.fit(point))));
    return points.stream().map(point -> Objects.requireNonNull(found.get(point))).toList();
  }

  private static PathPoint point(Training whole, double lambda, Solution solution) {
    return whole
        .data()
        .unscale(solution.iterate())
        .asPathPoint(
            whole.reported(lambda),
            solution.objective(whole.problem()),
            solution.outcome().converged());
  }
}
