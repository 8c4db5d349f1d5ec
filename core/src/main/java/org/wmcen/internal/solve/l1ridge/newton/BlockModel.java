package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.LossEvaluator;
import org.wmcen.internal.problem.Problem;

/** One loss block's smooth stand-in, with the steps of its responses. Kept between solves. */
final class BlockModel {
  final ResponseStep[] steps;
  final StandIn loss;

  /** How many solves pass before sweeps are tried again, and how many did the last time. */
  int sweepPause;

  int lastSweepPause;

  private final LossBlock block;
  private final LossEvaluator exact;
  private final double[][] residuals;
  private final double[][] gradients;
  private final double[][] trials;
  private final double[][] trialGradients;
  private final double[][] byResponse;

  BlockModel(Problem problem, LossBlock block) {
    this.block = block;
    StandIn smooth = StandIn.of(problem, block);
    loss = smooth;
    exact = new LossEvaluator(block);
    steps =
        IntStream.range(0, block.responses().length)
            .mapToObj(c -> new ResponseStep(problem, block.responses()[c], smooth, c))
            .toArray(ResponseStep[]::new);
    residuals = columns(steps, step -> step.residual);
    gradients = columns(steps, step -> step.gradient);
    trials = columns(steps, step -> step.trial);
    trialGradients = columns(steps, step -> step.trialGradient);
    byResponse = new double[problem.q()][];
    for (ResponseStep step : steps) {
      byResponse[step.response] = step.residual;
    }
  }

  private static double[][] columns(ResponseStep[] steps, Function<ResponseStep, double[]> column) {
    return Arrays.stream(steps).map(column).toArray(double[][]::new);
  }

  void restart(Iterate iterate, L1Ridge weights) {
    for (ResponseStep step : steps) {
      step.load(iterate, weights);
    }
    loss.restart(residuals, gradients);
    evaluate();
  }

  void evaluate() {
    loss.evaluate(residuals, gradients);
  }

  void tryLength(double length) {
    for (ResponseStep step : steps) {
      step.tryLength(length);
    }
    loss.evaluate(trials, trialGradients);
  }

  void sharpen(double factor) {
    loss.sharpen(gradients, factor);
    evaluate();
  }

  double value() {
    return exact.valueOf(block.gather(byResponse));
  }

  double conjugate() {
    return loss.conjugateAtGradient(residuals, gradients);
  }

  /** U.E. */
  double pairing() {
    double sum = 0;
    for (ResponseStep step : steps) {
      sum += Kernels.dot(step.gradient, step.residual, step.residual.length);
    }
    return sum;
  }
}
