package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wmcen.Rule;
import org.wmcen.Score;
import org.wmcen.term.Criterion;
import org.wmcen.term.HeldOutScore;

/**
 * How candidates are judged. Nobody changes the array.
 *
 * @param folds their number, or 0 for the default
 * @param ownScore replaces {@code score}
 * @param criterion replaces the folds and the scores
 */
public record Validation(
    int folds,
    int[] foldIds,
    List<String> groups,
    Score score,
    @Nullable HeldOutScore ownScore,
    @Nullable Criterion criterion,
    Rule rule) {
  public boolean scoresByLoss() {
    return score == Score.LOSS && ownScore == null && criterion == null;
  }

  public String scoreName() {
    if (criterion != null) {
      return criterion.describe();
    }
    return ownScore != null ? ownScore.describe() : Names.of(score);
  }

  public Validation withScore(Score other) {
    return new Validation(folds, foldIds, groups, other, null, null, rule);
  }

  /** For these rows of the data. */
  public Validation select(int[] rows) {
    return new Validation(
        folds,
        foldIds.length == 0 ? foldIds : Arrays.stream(rows).map(i -> foldIds[i]).toArray(),
        groups.isEmpty() ? groups : Arrays.stream(rows).mapToObj(groups::get).toList(),
        score,
        ownScore,
        criterion,
        rule);
  }
}
