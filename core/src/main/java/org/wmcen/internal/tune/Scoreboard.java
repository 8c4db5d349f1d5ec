package org.wmcen.internal.tune;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.wmcen.Rule;

/** The grid points that were tried. Scores come by column: each response's, and last overall. */
interface Scoreboard {
  /** The simplest first. */
  List<GridPoint> points();

  /** Whether a point was scored in full, and so may be chosen. */
  boolean isComplete(GridPoint point);

  boolean converged(GridPoint point);

  /** A point's score; if it was cut short, an estimate of the overall one. */
  Scorer.Estimate estimate(GridPoint point, int column);

  /** The rule's choice among these of the complete points. */
  default GridPoint choose(Predicate<GridPoint> among, int column, Rule rule) {
    Map<GridPoint, Scorer.Estimate> scores = new TreeMap<>(GridPoint.SIMPLEST_FIRST);
    for (GridPoint point : points()) {
      if (isComplete(point) && among.test(point)) {
        scores.put(point, estimate(point, column));
      }
    }
    return Selection.choose(scores, rule);
  }
}
