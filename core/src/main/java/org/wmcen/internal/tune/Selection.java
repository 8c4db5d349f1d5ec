package org.wmcen.internal.tune;

import java.util.List;
import java.util.Map;
import org.wmcen.Rule;

/** The rules that pick a grid point from its scores. */
final class Selection {
  /** Scores closer than this share differ only by rounding. */
  private static final double TIE = 1e-9;

  private Selection() {}

  static GridPoint choose(Map<GridPoint, Scorer.Estimate> scores, Rule rule) {
    List<Map.Entry<GridPoint, Scorer.Estimate>> entries =
        scores.entrySet().stream()
            .sorted(Map.Entry.comparingByKey(GridPoint.SIMPLEST_FIRST))
            .toList();
    Map.Entry<GridPoint, Scorer.Estimate> lowest = entries.get(0);
    for (Map.Entry<GridPoint, Scorer.Estimate> entry : entries) {
      if (entry.getValue().score()
          < lowest.getValue().score() - TIE * Math.abs(lowest.getValue().score())) {
        lowest = entry;
      }
    }
    GridPoint best = lowest.getKey();
    double limit = lowest.getValue().score() + lowest.getValue().standardError();
    return rule == Rule.MINIMUM
        ? best
        : entries.stream()
            .filter(
                entry -> entry.getKey().sharesChainWith(best) && entry.getValue().score() <= limit)
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(best);
  }
}
