package org.wmcen.internal.problem;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Ordering;
import org.wmcen.internal.math.SortedSum;
import org.wmcen.internal.math.TensorSlot;
import org.wmcen.term.SmoothLoss;
import org.wmcen.term.Tensors;

/** A block's exact loss and conjugate, without tensors where the loss allows. Not thread-safe. */
public final class LossEvaluator {
  private final LossBlock block;
  private final @Nullable SortedSum sorted;
  private final TensorSlot slot = new TensorSlot();
  private @Nullable Ordering ordering;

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
    Cells cells = block.loss().cells();
    if (cells != null) {
      return cells.value(columns[0]);
    }
    if (block.loss().smooth() != null) {
      return expand(columns[0]).value();
    }
    return block.loss().term().value(slot.hold(columns), 0);
  }

  /** A smooth loss at a gathered column. */
  public SmoothLoss.Expansion expand(double[] residuals) {
    if (ordering == null) {
      ordering = new Ordering(residuals.length);
    }
    ordering.sort(residuals);
    return Objects.requireNonNull(block.loss().smooth()).expand(residuals, ordering.index);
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
    Cells cells = block.loss().cells();
    if (cells != null) {
      return cells.conjugate(columns[0], factor);
    }
    SmoothLoss smooth = block.loss().smooth();
    if (smooth != null) {
      return smooth.conjugate(Arrays.stream(columns[0]).map(u -> factor * u).toArray());
    }
    return Objects.requireNonNull(block.loss().convex())
        .conjugate(Tensors.map(Tensors.ofColumns(columns), u -> factor * u));
  }
}
