package org.wmcen.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.SortedSum;
import org.wmcen.internal.math.Weights;
import org.wmcen.term.Loss;
import org.wmcen.term.RankLoss;

/**
 * A loss bound to some responses and to the rows that they observe.
 *
 * @param responses one response if the loss separates by response, and all of them if not
 * @param rows the observed rows, ascending
 */
public record LossBlock(BoundLoss loss, int[] responses, int[] rows) {
  /** Binds a loss to each response's observed rows, or to all responses at once. */
  public static List<LossBlock> bind(Loss loss, ScaledRows data) {
    double[][] y = data.y();
    int[] allRows = IntStream.range(0, y[0].length).toArray();
    if (!loss.separatesByResponse()) {
      int[] all = IntStream.range(0, y.length).toArray();
      return List.of(new LossBlock(BoundLoss.of(loss, data.view(all, allRows)), all, allRows));
    }
    List<LossBlock> blocks = new ArrayList<>();
    BoundLoss reusable = null;
    for (int s = 0; s < y.length; s++) {
      double[] response = y[s];
      int[] observed = Arrays.stream(allRows).filter(i -> !Double.isNaN(response[i])).toArray();
      boolean complete = observed.length == allRows.length;
      int[] rows = complete ? allRows : observed;
      BoundLoss bound = complete ? reusable : null;
      if (bound == null) {
        TrainingView training = data.view(new int[] {s}, rows);
        bound = BoundLoss.of(loss, training);

        // Binding can be slow, and one that never looked at Y serves every complete response.
        if (!training.close() && complete) {
          reusable = bound;
        }
      }
      blocks.add(new LossBlock(bound, new int[] {s}, rows));
    }
    return blocks;
  }

  /**
   * The rows' weights in the coupling: the data's, or those of a rank loss that lends its own.
   * Where missing cells make the responses differ, a row takes the least.
   */
  static double[] couplingWeights(List<LossBlock> blocks, double[] weights) {
    double[] lent = weights.clone();
    for (LossBlock block : blocks) {
      RankLoss ranks = block.loss.ranks();
      if (ranks == null || !ranks.weightsCoupling()) {
        return weights;
      }
      double[] own = ranks.rowWeights(block.rows.length);
      double mean = Arrays.stream(block.rows).mapToDouble(i -> weights[i]).average().orElseThrow();
      for (int k = 0; k < own.length; k++) {
        lent[block.rows[k]] = Math.min(lent[block.rows[k]], mean * own[k]);
      }
    }
    return Weights.of(lent, IntStream.range(0, lent.length).toArray());
  }

  /** A new evaluator of this block's loss, which must be a rank loss. */
  public SortedSum sortedSum() {
    RankLoss ranks = Objects.requireNonNull(loss.ranks());
    return new SortedSum(ranks.rowWeights(rows.length), ranks::cumulativeScore);
  }

  /** This block's columns and rows of an n-by-q matrix. Complete columns are shared, not copied. */
  public double[][] gather(double[][] matrix) {
    double[][] columns = new double[responses.length][];
    for (int c = 0; c < columns.length; c++) {
      double[] column = matrix[responses[c]];
      columns[c] = column.length == rows.length ? column : Matrices.select(column, rows);
    }
    return columns;
  }
}
