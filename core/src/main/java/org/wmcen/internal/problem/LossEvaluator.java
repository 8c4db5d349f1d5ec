package org.wmcen.internal.problem;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.SortedSum;
import org.wmcen.term.RowLoss;
import org.wmcen.term.Tensors;

/** A block's exact loss and conjugate, without tensors where the loss allows. Not thread-safe. */
public final class LossEvaluator {
  private final LossBlock block;
  private final @Nullable SortedSum sorted;

  public LossEvaluator(LossBlock block) {
    this.block = block;
    sorted = block.loss().ranks() == null ? null : block.sortedSum();
  }

  /** The loss of this block's part of the n-by-q residuals. */
  public double value(double[][] residuals) {
    return valueOf(block.gather(residuals));
  }

  /** The loss of columns that were already gathered. */
  public double valueOf(double[][] columns) {
    if (sorted != null) {
      return sorted.value(columns[0]);
    }
    RowLoss loss = block.loss().cells();
    if (loss != null) {
      double sum = 0;
      for (double residual : columns[0]) {
        sum += loss.rho(residual);
      }
      return sum / columns[0].length;
    }
    return block.loss().term().value(Tensors.ofColumns(columns), 0);
  }

  /** The largest factor by which a dual is known to stay in the conjugate's domain, up to 1. */
  public double largestFactor(double[][] dual) {
    return sorted == null ? 1 : 1 / Math.max(1, sorted.gauge(block.gather(dual)[0]));
  }

  /** The conjugate at factor * dual, for a factor no larger than {@link #largestFactor}. */
  public double conjugate(double[][] dual, double factor) {
    if (sorted != null) {
      return 0;
    }
    double[][] columns = block.gather(dual);
    RowLoss loss = block.loss().cells();
    if (loss != null) {
      int n = columns[0].length;
      double sum = 0;
      for (double u : columns[0]) {
        sum += loss.rhoConjugate(factor * n * u);
      }
      return sum / n;
    }
    return Objects.requireNonNull(block.loss().convex())
        .conjugate(Tensors.map(Tensors.ofColumns(columns), u -> factor * u));
  }
}
