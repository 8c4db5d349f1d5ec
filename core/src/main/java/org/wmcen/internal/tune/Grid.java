package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.wmcen.internal.problem.Problem;

/**
 * The values that tuning chooses among: lambdas descending, gammas above 0 and ks ascending.
 *
 * @param unclustered whether gamma = 0 is a candidate
 */
record Grid(Axis lambdas, Axis gammas, Axis ks, boolean unclustered) {
  private static final double LAMBDA_RATIO = 0.72;
  private static final double SMALLEST_LAMBDA = 1e-6;

  /** At exactly the largest lambda, fits other than the empty one are optimal too. */
  private static final double CLEAR_OF_EDGE = 1.001;

  /** Where the first stretch of lambdas ends, with more rows than predictors and with fewer. */
  private static final double FIRST_END_TALL = 1e-2;

  private static final double FIRST_END_WIDE = 0.2;
  private static final double[] GAMMAS = {0.03, 0.1, 0.3, 1, 3, 10, 30, 100};

  static Grid of(Workbench bench, Training whole) {
    return withLambdas(bench, whole, lambdas(bench.plan, whole));
  }

  static Grid withLambdas(Workbench bench, Training whole, Axis lambdas) {
    Plan plan = bench.plan;
    if (!bench.clusters()) {
      return new Grid(lambdas, Axis.given(), Axis.given(), true);
    }
    boolean unclustered =
        plan.request().gammas().length == 0
            || Arrays.stream(plan.request().gammas()).anyMatch(gamma -> gamma == 0);
    return new Grid(lambdas, gammas(plan, whole.problem()), ks(bench), unclustered);
  }

  private static Axis lambdas(Plan plan, Training whole) {
    if (plan.request().lambdaRule() != null || plan.request().responseLambdas().length > 0) {
      return Axis.given(1);
    }
    if (plan.request().lambdas().length > 0) {
      return Axis.given(descending(plan.request().lambdas()));
    }
    double largest = LargestLambda.forGrid(whole);
    double[] values =
        IntStream.range(0, stepsDownTo(SMALLEST_LAMBDA))
            .mapToDouble(i -> largest * (i == 0 ? CLEAR_OF_EDGE : Math.pow(LAMBDA_RATIO, i)))
            .toArray();
    return new Axis(
        values,
        0,
        stepsDownTo(whole.problem().n() > whole.problem().p() ? FIRST_END_TALL : FIRST_END_WIDE),
        true);
  }

  static double[] descending(double[] values) {
    return Arrays.stream(values)
        .map(value -> value + 0.0)
        .boxed()
        .distinct()
        .sorted(Comparator.reverseOrder())
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private static int stepsDownTo(double ratio) {
    return 1 + (int) Math.ceil(Math.log(ratio) / Math.log(LAMBDA_RATIO));
  }

  /** In units of loss per squared response, so that the grid suits any loss and scaling. */
  private static Axis gammas(Plan plan, Problem problem) {
    if (plan.request().gammas().length > 0) {
      return Axis.given(
          Arrays.stream(plan.request().gammas())
              .filter(gamma -> gamma > 0)
              .distinct()
              .sorted()
              .toArray());
    }
    double unit = gammaUnit(problem);
    return new Axis(Arrays.stream(GAMMAS).map(gamma -> gamma * unit).toArray(), 2, 5, true);
  }

  static double gammaUnit(Problem problem) {
    double squares =
        IntStream.range(0, problem.q())
            .mapToDouble(s -> problem.spread(s) * problem.spread(s))
            .sum();
    return problem.coupling().gammaUnit(problem)
        * problem.robustScale(problem.allResponses())
        / squares;
  }

  private static Axis ks(Workbench bench) {
    int q = bench.data.responses().size();
    OptionalInt fixed = bench.fixedK();
    if (fixed.isPresent()) {
      return Axis.given(fixed.getAsInt());
    }
    if (bench.plan.request().ks().length > 0) {
      return Axis.given(
          Arrays.stream(bench.plan.request().ks()).distinct().sorted().asDoubleStream().toArray());
    }
    double[] values =
        IntStream.iterate(1, k -> k < q, k -> k + Math.max(1, k / 3)).asDoubleStream().toArray();
    return new Axis(values, values.length > 2 ? 1 : 0, Math.min(3, values.length), true);
  }

  /** Every combination of these values. */
  static List<GridPoint> product(double[] lambdas, double[] gammas, double[] ks) {
    List<GridPoint> points = new ArrayList<>();
    for (double gamma : gammas) {
      for (double k : ks) {
        for (double lambda : lambdas) {
          points.add(new GridPoint(lambda, gamma, (int) k));
        }
      }
    }
    return points;
  }

  /** This grid's gammas and ks, at the responses' own lambdas. */
  Grid withOneLambda() {
    return new Grid(Axis.given(1), gammas, ks, unclustered);
  }

  /** The only point, if there is nothing to choose. */
  Optional<GridPoint> onlyPoint(int responses) {
    List<GridPoint> points = product(lambdas.values(), gammas.values(), ks.values());
    if (unclustered) {
      points.addAll(product(lambdas.values(), new double[] {0}, new double[] {responses}));
    }
    return points.size() == 1 ? Optional.of(points.get(0)) : Optional.empty();
  }
}
