package org.wmcen.clustering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;
import org.wmcen.term.NormCoupling;

/**
 * {@link ConvexClustering} with its weights w, on one training set.
 *
 * <p>A distance d below the smoothing h counts as (d^2/h + h)/2, less h/2 at any distance. So the
 * majorizer at d is the graph with weights w / max(d, h).
 */
final class FusedNorms implements NormCoupling {
  /** Responses are reported as fused within this many smoothings, which is what rounding leaves. */
  private static final double FUSED_WITHIN = 2;

  private final double[][] weights;
  private final String name;

  FusedNorms(double[][] weights, String name) {
    this.weights = weights;
    this.name = name;
  }

  @Override
  public double value(FittedValues fitted, CouplingState state, double smoothing) {
    double sum = 0;
    for (int s = 0; s < weights.length; s++) {
      for (int t = 0; t < s; t++) {
        if (weights[s][t] > 0) {
          double distance = Math.sqrt(fitted.squaredDistance(s, t));
          sum +=
              weights[s][t]
                  * (distance < smoothing
                      ? distance * distance / smoothing
                      : 2 * distance - smoothing);
        }
      }
    }
    return sum;
  }

  @Override
  public CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing) {
    double[][] ties = new double[weights.length][weights.length];
    int[] labels = IntStream.range(0, weights.length).toArray();
    for (int s = 0; s < weights.length; s++) {
      for (int t = 0; t < s; t++) {
        if (weights[s][t] > 0) {
          double distance = Math.sqrt(fitted.squaredDistance(s, t));
          ties[s][t] = weights[s][t] / Math.max(distance, smoothing);
          ties[t][s] = ties[s][t];
          if (distance <= FUSED_WITHIN * smoothing) {
            int from = labels[s];
            int to = labels[t];
            Arrays.setAll(labels, u -> labels[u] == from ? to : labels[u]);
          }
        }
      }
    }
    return CouplingState.ofGraph(ties).withLabels(labels);
  }

  /** The largest force along an edge, over that edge's weight. */
  @Override
  public double dualNorm(FittedValues anchor, CouplingState state) {
    double[][] ties = state.weights();
    double largest = 0;
    for (int s = 0; s < weights.length; s++) {
      for (int t = 0; t < s; t++) {
        if (ties[s][t] > 0) {
          largest =
              Math.max(
                  largest, ties[s][t] * Math.sqrt(anchor.squaredDistance(s, t)) / weights[s][t]);
        }
      }
    }
    return largest;
  }

  @Override
  public String describe() {
    return name;
  }
}
