package org.wmcen.clustering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;
import org.wmcen.term.NormCoupling;

/**
 * {@link ConvexClustering} with its weights w, on one training set.
 *
 * <p>At the smoothing h a distance d counts as d - h log(1 + d/h), whose majorizer is the graph
 * with weights w / (d + h). Every edge then pulls with a little less than its weight, which leaves
 * the proof some room.
 */
final class FusedNorms implements NormCoupling {
  /** Joined responses count as fused within this share of the fitted values' root mean square. */
  private static final double FUSED_WITHIN = 1e-3;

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
                  * 2
                  * (smoothing > 0
                      ? distance - smoothing * Math.log1p(distance / smoothing)
                      : distance);
        }
      }
    }
    return sum;
  }

  @Override
  public CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing) {
    double[][] ties = new double[weights.length][weights.length];
    int[] labels = IntStream.range(0, weights.length).toArray();
    double size =
        Math.sqrt(
            IntStream.range(0, weights.length).mapToDouble(s -> fitted.product(s, s)).sum()
                / weights.length);
    // Where the fit shrinks to nothing, its own size is no yardstick.
    double fused = FUSED_WITHIN * Math.max(size, smoothing);
    for (int s = 0; s < weights.length; s++) {
      for (int t = 0; t < s; t++) {
        if (weights[s][t] > 0) {
          double distance = Math.sqrt(fitted.squaredDistance(s, t));
          ties[s][t] = weights[s][t] / (distance + smoothing);
          ties[t][s] = ties[s][t];
          if (distance <= fused) {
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
  public double[][] edges() {
    return Arrays.stream(weights).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public String describe() {
    return name;
  }
}
