package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;

/**
 * Responses that the loss or the clustering term ties together, with the smooth stand-ins for their
 * terms, during one solve.
 */
final class Group {
  final Problem problem;
  final List<BlockModel> blocks;
  final ResponseStep[] steps;
  final int[] responses;
  final L1Ridge weights;
  final Setting setting;
  final Iterate iterate;
  final @Nullable CouplingModel coupling;
  final double robustScale;

  /** F, its penalty, and a bound on loss*(U), at the last {@link #measure}. */
  double objective;

  double penalty;
  double conjugate;

  /** The part of the gap that is loss(E) + loss*(U) - U.E, and that plus the coupling's like it. */
  double lossSlack;

  double slack;

  Group(
      Problem problem, List<BlockModel> blocks, L1Ridge weights, Setting setting, Iterate iterate) {
    this.problem = problem;
    this.blocks = blocks;
    this.weights = weights;
    this.setting = setting;
    this.iterate = iterate;
    steps =
        blocks.stream().flatMap(block -> Arrays.stream(block.steps)).toArray(ResponseStep[]::new);
    responses = Arrays.stream(steps).mapToInt(step -> step.response).toArray();
    robustScale = problem.robustScale(responses);
    double stiffness = 0;
    for (BlockModel block : blocks) {
      block.restart(iterate, weights);
      stiffness += block.loss.stiffness() / blocks.size();
    }
    for (ResponseStep step : steps) {
      Arrays.fill(step.coupling, 0);
    }
    coupling =
        Arrays.stream(responses).anyMatch(setting::couples)
            ? CouplingModel.of(problem, steps, setting, stiffness)
            : null;
  }

  /** Makes the next pricing look at every predictor. */
  void watchAll() {
    for (ResponseStep step : steps) {
      step.set.pricing.watchAll();
    }
  }

  void measure() {
    objective = coupling == null ? 0 : coupling.value();
    conjugate = 0;
    lossSlack = 0;
    for (BlockModel block : blocks) {
      double value = block.value();
      double blockConjugate = block.conjugate();
      objective += value;
      conjugate += blockConjugate;
      lossSlack += Math.abs(value + blockConjugate - block.pairing());
    }
    slack = lossSlack + (coupling == null ? 0 : coupling.slack());
    penalty = 0;
    for (ResponseStep step : steps) {
      penalty += step.set.penalty();
    }
    objective += penalty;
    if (!Double.isFinite(objective)) {
      throw new InvalidInputException(
          "the objective overflowed: rescale the data, or check the terms with the conformance kit");
    }
  }

  /** Leaves U in the iterate, as the next solve's first multiplier. */
  void keepDual() {
    for (ResponseStep step : steps) {
      System.arraycopy(step.gradient, 0, iterate.dual()[step.response], 0, problem.n());
    }
  }
}
