package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.wmcen.InvalidInputException;
import org.wmcen.Rule;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.LossEvaluator;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.solve.Solution;
import org.wmcen.term.Criterion;

/**
 * Goes down the lambdas on the whole data, and scores each fit by an information criterion.
 *
 * <p>As a fit nears interpolation its deviance falls without bound. So a fit in which a response
 * has more slopes than half its rows is not chosen, and ends an automatic grid.
 */
final class CriterionPath implements Scoreboard {
  /** A criterion jumps as slopes enter, so this many steps must lie beyond its best. */
  private static final int LOOK_AHEAD = 5;

  /** Smaller slopes, in robust scales of the response, are what a solver leaves of a 0. */
  private static final double DUST = 1e-6;

  private record Entry(double[] values, boolean converged, boolean eligible) {}

  private final Criterion criterion;
  private final Problem problem;
  private final boolean linked;
  private final double growth;
  private final Map<GridPoint, Entry> entries = new TreeMap<>(GridPoint.SIMPLEST_FIRST);

  /** Searches at the gamma and k of {@code chain}. */
  CriterionPath(
      Workbench bench, Criterion criterion, Training whole, Axis lambdas, GridPoint chain) {
    this.criterion = criterion;
    problem = whole.problem();
    linked = bench.plan.formulation().linkLoss() != null;
    growth = linked ? 1 : Measure.growth(problem, 0.5);
    WarmFits fits = new WarmFits(bench, () -> whole, 1, bench.searchStop());
    for (double lambda : lambdas.values()) {
      GridPoint point = chain.withLambda(lambda);
      entries.put(point, score(fits.fit(point)));
      bench.meter.advance(1);
      if (lambdas.automatic() && (!isComplete(point) || hasTurned(lambdas, lambda))) {
        break;
      }
    }
  }

  private boolean hasTurned(Axis lambdas, double lambda) {
    int step = lambdas.indexOf(lambda);
    return step >= lambdas.to() - 1
        && IntStream.rangeClosed(0, problem.q())
            .mapToDouble(column -> choose(point -> true, column, Rule.MINIMUM).lambda())
            .allMatch(best -> step - lambdas.indexOf(best) >= LOOK_AHEAD);
  }

  private Entry score(Solution solution) {
    Iterate fit = solution.iterate();
    double[][] residuals = Problem.residuals(problem.y(), problem.fitted(fit), fit.intercepts());
    int q = problem.q();
    double[] values = new double[q + 1];
    boolean sparse = true;
    for (LossBlock block : problem.blocks()) {
      int n = block.rows().length;
      double loss = new LossEvaluator(block).value(residuals) / block.responses().length;
      for (int s : block.responses()) {
        double exact = Math.pow(DUST, growth) * problem.robustScale(new int[] {s});
        double deviance = 2 * n * (linked ? loss : Math.log(Math.max(loss, exact)) / growth);
        double dust = DUST * problem.spread(s);
        double[] slopes =
            Arrays.stream(fit.slopes()[s]).map(b -> Math.abs(b) < dust ? 0 : b).toArray();
        sparse &= Arrays.stream(slopes).filter(b -> b != 0).count() <= n / 2;
        values[s] = criterion.value(deviance, slopes, n);
        if (!Double.isFinite(values[s])) {
          throw new InvalidInputException(
              "the criterion " + criterion.describe() + " gave " + values[s]);
        }
        values[q] += values[s] / q;
      }
    }
    return new Entry(values, solution.outcome().converged(), sparse || entries.isEmpty());
  }

  @Override
  public List<GridPoint> points() {
    return List.copyOf(entries.keySet());
  }

  @Override
  public boolean isComplete(GridPoint point) {
    return entry(point).eligible();
  }

  @Override
  public boolean converged(GridPoint point) {
    return entry(point).converged();
  }

  @Override
  public Scorer.Estimate estimate(GridPoint point, int column) {
    return new Scorer.Estimate(entry(point).values()[column], 0);
  }

  private Entry entry(GridPoint point) {
    return Objects.requireNonNull(entries.get(point));
  }
}
