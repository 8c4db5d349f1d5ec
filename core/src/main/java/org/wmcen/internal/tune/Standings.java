package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.wmcen.Trial;
import org.wmcen.Tuning;

/**
 * One column of a scoreboard, and its winner.
 *
 * @param response whose own lambda was tuned; empty for the overall score
 * @param candidates the points that could win
 * @param lambdaUnit what a point's lambda is multiplied by to be reported
 */
record Standings(
    Scoreboard board,
    OptionalInt response,
    int column,
    Predicate<GridPoint> candidates,
    GridPoint chosen,
    double lambdaUnit) {
  double score() {
    return board.estimate(chosen, column).score();
  }

  List<Trial> trials(String candidate, boolean wins) {
    List<Trial> trials = new ArrayList<>();
    for (GridPoint point : board.points()) {
      if (candidates.test(point)) {
        Scorer.Estimate estimate = board.estimate(point, column);
        Tuning.Point row =
            new Tuning.Point(
                response,
                lambdaUnit * point.lambda(),
                point.gamma(),
                point.k(),
                estimate.score(),
                estimate.standardError(),
                board.converged(point),
                wins && point.sameAs(chosen));
        trials.add(new Trial(candidate, row, !board.isComplete(point)));
      }
    }
    return trials;
  }
}
