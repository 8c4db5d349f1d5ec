package org.example.plugin;

import java.util.Arrays;
import java.util.List;
import org.wmcen.clustering.KMeans;
import org.wmcen.term.Coupling;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;

/**
 * K-medians (Cardot, Cenac and Monnez 2012): the sum of each response's distance from its cluster's
 * centre. Distances are not squared, so a stray response barely moves the centre. A distance is
 * concave in its square, so weighted k-means majorizes it, with the weights 1 / (2 distance).
 */
public record KMedians() implements Coupling {
  private static final int MOST_STEPS = 1000;

  @Override
  public boolean takesK() {
    return true;
  }

  @Override
  public List<CouplingState> starts(FittedValues fitted, int k, long seed) {
    return new KMeans().starts(fitted, k, seed).stream().map(KMedians::evenly).toList();
  }

  private static CouplingState evenly(CouplingState start) {
    int[] labels = start.clusters().labels().orElseThrow();
    double[][] weights = new double[labels.length][start.clusters().k()];
    for (int s = 0; s < labels.length; s++) {
      weights[s][labels[s]] = 1;
    }
    return CouplingState.ofCentroids(weights).withLabels(labels);
  }

  @Override
  public double value(FittedValues fitted, CouplingState state, double smoothing) {
    double[][] weights = state.weights();
    double[][] squares = fitted.squaredDistancesToCentroids(weights);
    double sum = 0;
    for (int s = 0; s < weights.length; s++) {
      for (int c = 0; c < weights[s].length; c++) {
        sum += weights[s][c] > 0 ? Math.sqrt(squares[s][c] + smoothing * smoothing) - smoothing : 0;
      }
    }
    return sum;
  }

  /**
   * Assigns and reweights until nothing changes, which takes each centre to its cluster's median.
   */
  @Override
  public CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing) {
    double[][] weights = last.weights();
    int[] labels = new int[weights.length];
    double change = 1;
    for (int step = 0; step < MOST_STEPS && change > 1e-12; step++) {
      double[][] squares = fitted.squaredDistancesToCentroids(weights);
      change = 0;
      for (int s = 0; s < weights.length; s++) {
        for (int c = 0; c < squares[s].length; c++) {
          labels[s] = squares[s][c] < squares[s][labels[s]] ? c : labels[s];
        }
        double weight = 0.5 / Math.sqrt(squares[s][labels[s]] + smoothing * smoothing);
        change = Math.max(change, Math.abs(weights[s][labels[s]] / weight - 1));
        Arrays.fill(weights[s], 0);
        weights[s][labels[s]] = weight;
      }
    }
    return CouplingState.ofCentroids(weights).withLabels(labels);
  }

  @Override
  public String describe() {
    return "kmedians";
  }
}
