package org.wmcen.internal.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Weights;
import org.wmcen.term.ConvexLoss;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Loss;
import org.wmcen.term.RankLoss;
import org.wmcen.term.RowLoss;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.SmoothLoss;

/**
 * A loss on one training set, with what it offers the solvers. Each capability is null if the loss
 * lacks it.
 *
 * @param own the loss as it bound itself
 * @param term what is minimised: the own loss as one of residuals, with the rows' weights
 */
public record BoundLoss(
    Loss own,
    Loss term,
    @Nullable RankLoss ranks,
    @Nullable Cells cells,
    @Nullable LinkLoss link,
    @Nullable SmoothLoss smooth,
    @Nullable ConvexLoss convex,
    @Nullable ShiftInvariant shiftInvariant) {
  static BoundLoss of(Loss loss, TrainingView data) {
    Loss own = loss.bind(data);
    boolean weighsItself = data.readWeights();
    double[] weights = data.weights();
    boolean equal = Weights.areEqual(weights);
    LinkLoss link = own instanceof LinkLoss offered ? offered : null;
    RankLoss ranks = own instanceof RankLoss offered ? weighted(offered, weights) : null;
    Cells cells = own instanceof RowLoss offered ? new Cells(offered, weights) : null;
    Loss term = own;
    if (link != null) {
      cells = new Cells(link, data.yColumn(0), weights);
      term = cells;
    } else if (ranks != null) {
      term = ranks;
    } else if (!equal && cells != null) {
      term = cells;
    } else if (!equal && !weighsItself) {
      throw new InvalidInputException(
          "the loss "
              + loss.describe()
              + " cannot fit weighted rows: it is no loss on rows or ranks, and does not read"
              + " TrainingSet.weights() when it is bound");
    }
    return new BoundLoss(
        own,
        term,
        ranks,
        cells,
        link,
        term instanceof SmoothLoss offered ? offered : null,
        term instanceof ConvexLoss offered ? offered : null,
        own instanceof ShiftInvariant offered ? offered : null);
  }

  /** The cells, if they have no kinks. */
  public @Nullable Cells smoothCells() {
    return cells != null && cells.isSmooth() ? cells : null;
  }

  private static RankLoss weighted(RankLoss loss, double[] weights) {
    double[] own = loss.rowWeights(weights.length);
    if (own.length != weights.length
        || !Arrays.stream(own).allMatch(w -> w > 0 && Double.isFinite(w))) {
      throw new InvalidInputException(
          "the loss "
              + loss.describe()
              + " must give each of the "
              + weights.length
              + " rows a positive weight");
    }
    double[] products = new double[own.length];
    Arrays.setAll(products, i -> own[i] * weights[i]);
    return Weights.areEqual(weights) ? loss : new WeightedRanks(loss, products);
  }

  private record WeightedRanks(RankLoss loss, double[] weights) implements RankLoss {
    @Override
    public double cumulativeScore(double mass, double total) {
      return loss.cumulativeScore(mass, total);
    }

    @Override
    public double[] rowWeights(int rows) {
      return weights.clone();
    }

    @Override
    public boolean weightsCoupling() {
      return loss.weightsCoupling();
    }

    @Override
    public String describe() {
      return loss.describe();
    }
  }
}
