package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.LossEvaluator;
import org.wmcen.term.SmoothLoss;

/** A smooth loss of a whole response, which stands for itself. */
final class SmoothColumn implements StandIn {
  private final LossEvaluator loss;
  private final double stiffness;
  private SmoothLoss.@Nullable Expansion last;

  SmoothColumn(LossBlock block, SmoothLoss smooth) {
    loss = new LossEvaluator(block);
    stiffness = Arrays.stream(smooth.curvatureBounds(block.rows().length)).average().orElseThrow();
  }

  @Override
  public void restart(double[][] residuals, double[][] lastGradient) {}

  @Override
  public void evaluate(double[][] residuals, double[][] gradient) {
    last = loss.expand(residuals[0]);
    System.arraycopy(last.gradient(), 0, gradient[0], 0, gradient[0].length);
  }

  @Override
  public void curve(int column, double[] vector, double[] out) {
    Objects.requireNonNull(last).curve().accept(vector, out);
  }

  @Override
  public double conjugateAtGradient(double[][] residuals, double[][] gradient) {
    return Kernels.dot(gradient[0], residuals[0], residuals[0].length)
        - Objects.requireNonNull(last).value();
  }

  @Override
  public void sharpen(double[][] gradient, double factor) {}

  @Override
  public double stiffness() {
    return stiffness;
  }
}
