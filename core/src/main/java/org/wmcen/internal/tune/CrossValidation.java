package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.wmcen.Rule;
import org.wmcen.internal.solve.Solution;

/**
 * Fits grid points in the folds, and keeps their held-out predictions. Each fold is a task that
 * takes its points in a fixed order, so nothing depends on the number of threads.
 */
final class CrossValidation implements Scoreboard {
  /**
   * A point that is behind on the first folds is cut short, unless this many standard errors of
   * luck would put it ahead by {@link #WORTH} of the score.
   */
  private static final double HOPE = 1;

  private static final double WORTH = 0.003;

  /** A race begins with this share of the folds, or with one fold if it holds many rows. */
  private static final double FIRST_SHARE = 0.4;

  private static final int MANY_ROWS = 2000;

  /** The top of an automatic grid stands for the empty fit, which a fold may need more to reach. */
  private static final double EMPTYING = 10;

  /** The work of a coupled fit, in uncoupled ones. */
  static final double COUPLED_WORK = 2;

  /** One point's predictions, of the rows of the first {@code folds} folds. */
  private static final class Entry {
    final double[][] predictions;
    int folds;
    volatile boolean converged = true;
    Scorer.Estimate guess = new Scorer.Estimate(Double.POSITIVE_INFINITY, 0);

    Entry(double[][] predictions) {
      this.predictions = predictions;
    }
  }

  /** The column of the overall score. */
  final int overall;

  private final Workbench bench;
  private final List<Fold> folds;
  private final List<WarmFits> fits = new ArrayList<>();
  private final int foldCount;
  private final Scorer scorer;
  private final double emptyLambda;
  private final Map<GridPoint, Entry> entries = new TreeMap<>(GridPoint.SIMPLEST_FIRST);

  CrossValidation(Workbench bench, Grid grid, List<Fold> folds, Scorer scorer) {
    this.bench = bench;
    this.folds = new ArrayList<>(folds);
    foldCount = folds.size();
    this.scorer = scorer;
    overall = bench.data.responses().size();
    emptyLambda = grid.lambdas().automatic() ? grid.lambdas().values()[0] : Double.NaN;
    folds.forEach(
        fold -> fits.add(new WarmFits(bench, fold::training, foldCount, bench.tuningStop())));
  }

  @Override
  public List<GridPoint> points() {
    return List.copyOf(entries.keySet());
  }

  @Override
  public boolean isComplete(GridPoint point) {
    Entry entry = entries.get(point);
    return entry != null && entry.folds == foldCount;
  }

  boolean wasTried(GridPoint point) {
    return entries.containsKey(point);
  }

  @Override
  public boolean converged(GridPoint point) {
    return entry(point).converged;
  }

  double[][] predictions(GridPoint point) {
    return entry(point).predictions;
  }

  @Override
  public Scorer.Estimate estimate(GridPoint point, int column) {
    return isComplete(point)
        ? scorer.score(predictions(point)).estimate(column)
        : entry(point).guess;
  }

  /** How much worse one complete point is than another. */
  Scorer.Estimate deficit(GridPoint point, GridPoint rival, int column) {
    return deficit(predictions(point), predictions(rival), column);
  }

  private Scorer.Estimate deficit(double[][] first, double[][] second, int column) {
    return new Scorer.Estimate(
        scorer.pooled(first)[column] - scorer.pooled(second)[column],
        scorer.differenceError(first, second, column));
  }

  boolean hasSlopesToEnter(GridPoint point) {
    return fits.get(0).hasSlopesToEnter(point);
  }

  /** Fits these points in every fold, and says whether any needed it. */
  boolean evaluate(List<GridPoint> points) {
    return fit(points, folds.size());
  }

  /**
   * Fits points in the first folds, and in the rest only those that keep up with the best so far:
   * at first the {@code leader}. Returns the best.
   */
  GridPoint race(List<GridPoint> points, GridPoint leader) {
    int first =
        folds.get(0).heldOutRows.length >= MANY_ROWS
            ? 1
            : (int) Math.ceil(FIRST_SHARE * folds.size());
    fit(points, first);
    List<GridPoint> running = new ArrayList<>(points);
    GridPoint best = leader;
    while (true) {
      GridPoint rival = best;
      running.removeIf(point -> isComplete(point) || fallsBehind(point, rival));
      if (running.isEmpty()) {
        return best;
      }
      running.sort((a, b) -> Double.compare(entry(a).guess.score(), entry(b).guess.score()));
      GridPoint next = running.get(0);
      evaluate(List.of(next));
      best = choose(point -> point.sameAs(rival) || point.sameAs(next), overall, Rule.MINIMUM);
    }
  }

  /** The rival's predictions stand in for the folds that are left, so that any score applies. */
  private boolean fallsBehind(GridPoint point, GridPoint rival) {
    Entry entry = entry(point);
    double[][] spliced = new double[overall][];
    int rows = 0;
    for (int s = 0; s < overall; s++) {
      spliced[s] = predictions(rival)[s].clone();
      rows = 0;
      for (Fold fold : folds.subList(0, entry.folds)) {
        rows += fold.heldOutRows.length;
        for (int row : fold.heldOutRows) {
          spliced[s][row] = entry.predictions[s][row];
        }
      }
    }
    Scorer.Estimate known = estimate(rival, overall);
    Scorer.Estimate deficit = deficit(spliced, predictions(rival), overall);
    double stretch = (double) bench.data.rows() / rows;
    entry.guess =
        new Scorer.Estimate(
            known.score() + stretch * deficit.score(),
            Math.hypot(known.standardError(), stretch * deficit.standardError()));
    double hopedGain = stretch * (HOPE * deficit.standardError() - deficit.score());
    return deficit.score() > 0 && hopedGain <= WORTH * Math.abs(known.score());
  }

  private boolean fit(List<GridPoint> points, int upTo) {
    Map<GridPoint, Entry> due = new TreeMap<>(GridPoint.SIMPLEST_FIRST);
    int from = upTo;
    for (GridPoint point : points) {
      Entry entry =
          entries.computeIfAbsent(point, key -> new Entry(new double[overall][bench.data.rows()]));
      if (entry.folds < upTo) {
        due.put(point, entry);
        from = Math.min(from, entry.folds);
      }
    }
    bench.workers.map(IntStream.range(from, upTo).boxed().toList(), fold -> fitInFold(fold, due));
    for (Entry entry : due.values()) {
      entry.folds = upTo;
      if (upTo == foldCount) {
        scorer.admit(entry.predictions);
      }
    }
    return !due.isEmpty();
  }

  private int fitInFold(int fold, Map<GridPoint, Entry> due) {
    due.forEach(
        (point, entry) -> {
          if (entry.folds <= fold) {
            Solution solution = solve(fold, point);
            folds.get(fold).predict(solution.iterate(), entry.predictions);
            if (!solution.outcome().converged()) {
              entry.converged = false;
            }
            bench.meter.advance(point.gamma() > 0 ? COUPLED_WORK : 1);
          }
        });
    return fold;
  }

  /** One fold's fit at a point. Different folds may be asked at once. */
  Solution solve(int fold, GridPoint point) {
    return fits.get(fold)
        .fit(point.lambda() == emptyLambda ? point.withLambda(EMPTYING * emptyLambda) : point);
  }

  /** The rule's choice if it had not seen one fold's rows. */
  GridPoint chooseWithout(int fold, Predicate<GridPoint> among, int column, Rule rule) {
    Map<GridPoint, Scorer.Estimate> scores = new TreeMap<>(GridPoint.SIMPLEST_FIRST);
    for (GridPoint point : entries.keySet()) {
      if (isComplete(point) && among.test(point)) {
        Scorer.Scores all = scorer.score(predictions(point));
        scores.put(
            point,
            new Scorer.Estimate(
                all.without().get(fold)[column], all.estimate(column).standardError()));
      }
    }
    return Selection.choose(scores, rule);
  }

  /** Frees the folds' data. The predictions and scores stay. */
  void release() {
    folds.clear();
    fits.clear();
  }

  private Entry entry(GridPoint point) {
    return Objects.requireNonNull(entries.get(point));
  }
}
