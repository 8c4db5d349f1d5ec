package org.wmcen.internal.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.term.ConvexLoss;
import org.wmcen.term.Loss;
import org.wmcen.term.RankLoss;
import org.wmcen.term.RowLoss;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.SmoothRowLoss;
import org.wmcen.term.TrainingSet;

/**
 * A loss on one training set, with what it offers the solvers. Each capability is the loss itself
 * under that interface, or null.
 */
public record BoundLoss(
    Loss term,
    @Nullable RankLoss ranks,
    @Nullable RowLoss cells,
    @Nullable SmoothRowLoss smoothCells,
    @Nullable ConvexLoss convex,
    @Nullable ShiftInvariant shiftInvariant) {
  static BoundLoss of(Loss loss, TrainingSet data) {
    Loss bound = loss.bind(data);
    RankLoss ranks = bound instanceof RankLoss offered ? offered : null;
    if (ranks != null) {
      double[] weights = ranks.rowWeights(data.rows());
      if (weights.length != data.rows()
          || !Arrays.stream(weights).allMatch(w -> w > 0 && Double.isFinite(w))) {
        throw new InvalidInputException(
            "the loss "
                + loss.describe()
                + " must give each of the "
                + data.rows()
                + " rows a positive weight");
      }
    }
    return new BoundLoss(
        bound,
        ranks,
        bound instanceof RowLoss offered ? offered : null,
        bound instanceof SmoothRowLoss offered ? offered : null,
        bound instanceof ConvexLoss offered ? offered : null,
        bound instanceof ShiftInvariant offered ? offered : null);
  }
}
