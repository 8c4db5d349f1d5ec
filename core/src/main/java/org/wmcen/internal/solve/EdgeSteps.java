package org.wmcen.internal.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wmcen.internal.proof.Points;
import org.wmcen.term.CouplingState;

/**
 * Lengthens the MM steps of a norm whose states are graphs. Near its fusion an edge's weight
 * changes by a nearly constant factor a round, for thousands of rounds. So the logarithms of the
 * weights get Nesterov's momentum, which is dropped for a round whenever it opposes the step.
 */
final class EdgeSteps {
  /** The logarithm of the largest factor by which a weight goes beyond the majorizer's. */
  private static final double FURTHEST = 1;

  private EdgeSteps() {}

  /** Whether a state was made of a graph's weights. */
  static boolean isGraph(CouplingState state) {
    double[][] weights = state.weights();
    double[][] matrix = state.matrix();
    return weights.length == matrix.length
        && weights[0].length == matrix.length
        && IntStream.range(0, matrix.length)
            .allMatch(
                s ->
                    IntStream.range(0, s)
                        .allMatch(t -> weights[s][t] >= 0 && weights[s][t] == -matrix[s][t]));
  }

  /**
   * The graph beyond the next one, with no weight above the stiffest's.
   *
   * @param before the majorizer of the round before
   * @param last the graph that was minimised in this round
   */
  static CouplingState beyond(
      CouplingState before, CouplingState last, CouplingState next, CouplingState stiffest) {
    double[][] momentum = logRatios(next, before);
    if (!(Points.dot(momentum, logRatios(next, last)) > 0)) {
      return next;
    }
    double length =
        Math.min(
            1,
            FURTHEST
                / Arrays.stream(momentum)
                    .flatMapToDouble(Arrays::stream)
                    .map(Math::abs)
                    .max()
                    .orElseThrow());
    double[][] weights = next.weights();
    double[][] most = stiffest.weights();
    for (int s = 0; s < weights.length; s++) {
      for (int t = 0; t < weights.length; t++) {
        weights[s][t] =
            Math.min(
                Math.max(most[s][t], weights[s][t]),
                weights[s][t] * Math.exp(length * momentum[s][t]));
      }
    }
    CouplingState graph = CouplingState.ofGraph(weights);
    return next.clusters().labels().map(graph::withLabels).orElse(graph);
  }

  private static double[][] logRatios(CouplingState top, CouplingState bottom) {
    double[][] ratios = top.weights();
    double[][] below = bottom.weights();
    for (int s = 0; s < ratios.length; s++) {
      for (int t = 0; t < ratios.length; t++) {
        ratios[s][t] =
            ratios[s][t] > 0 && below[s][t] > 0 ? Math.log(ratios[s][t] / below[s][t]) : 0;
      }
    }
    return ratios;
  }
}
