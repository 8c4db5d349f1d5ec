package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import org.wmcen.internal.problem.BoundLoss;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Problem;

/**
 * A smooth stand-in for one block's loss, which is sharpened by degrees. Matrices hold the block's
 * columns. Not thread-safe.
 */
interface StandIn {
  static StandIn of(Problem problem, LossBlock block) {
    int n = block.rows().length;
    double spread =
        Arrays.stream(block.responses()).mapToDouble(problem::spread).min().orElseThrow();
    StandIn smooth;
    BoundLoss loss = block.loss();
    if (loss.ranks() != null) {
      smooth = new RankEnvelope(block.sortedSum(), n, spread);
    } else if (loss.smoothCells() != null) {
      smooth = new SmoothRows(loss.smoothCells(), n, loss.link() != null);
    } else if (loss.smooth() != null) {
      smooth = new SmoothColumn(block, loss.smooth());
    } else if (loss.cells() != null) {
      smooth = new RowEnvelope(loss.cells(), n, spread);
    } else {
      smooth = new MajorizedLoss(loss.term(), n, spread);
    }
    return n == problem.n() ? smooth : new ObservedRows(smooth, block.rows());
  }

  /** Begins a solve at these residuals, with the last solve's gradient as a guess. */
  void restart(double[][] residuals, double[][] lastGradient);

  /** Writes the gradient with respect to the residuals. */
  void evaluate(double[][] residuals, double[][] gradient);

  /** Writes the Hessian at the last evaluation, or that of a majorizer, times a vector. */
  void curve(int column, double[] vector, double[] out);

  /** An upper bound on the exact loss's conjugate at the last evaluation's gradient. */
  double conjugateAtGradient(double[][] residuals, double[][] gradient);

  /**
   * Comes closer to the exact loss by about this factor, given the gradient at this stand-in's
   * minimum.
   */
  void sharpen(double[][] gradient, double factor);

  /** The size of the Hessian's entries. */
  double stiffness();

  /** A bound on the curvature at any residuals, which {@link Sweeps} need; infinite if unknown. */
  default double steepest() {
    return Double.POSITIVE_INFINITY;
  }

  /** Whether the Hessian is a majorizer's, so that a full step always descends. */
  default boolean majorizes() {
    return false;
  }

  /** Whether the Hessian may be far below the curvature that a step meets. */
  default boolean needsDamping() {
    return !majorizes();
  }
}
