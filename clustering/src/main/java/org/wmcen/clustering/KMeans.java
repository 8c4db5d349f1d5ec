package org.wmcen.clustering;

import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Clustering;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;

/**
 * The paper's clusters: k-means on the responses' fitted values.
 *
 * <pre>spread = sum over responses s of |X (b_s - v_cluster(s))|^2</pre>
 *
 * <p>v is the mean of the cluster's slopes. Starts come from k-means++, updates are Hartigan's
 * moves, and no cluster is ever empty.
 */
public record KMeans() implements Clustering {
  @Override
  public List<ClusterState> starts(INDArray fitted, int k, long seed) {
    return OnTensors.starts(this, fitted, k, seed);
  }

  @Override
  public List<CouplingState> starts(FittedValues fitted, int k, long seed) {
    double[][] distances = fitted.squaredDistances();
    return Starts.best(distances, k, seed, labels -> new Hartigan(distances, labels, k).descend())
        .stream()
        .map(KMeans::state)
        .toList();
  }

  @Override
  public ClusterState update(INDArray fitted, ClusterState last) {
    return OnTensors.update(this, fitted, last);
  }

  @Override
  public CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing) {
    int[] labels = Moves.labelsOf(last.clusters());
    new Hartigan(fitted.squaredDistances(), labels, last.clusters().k()).descend();
    return state(labels);
  }

  @Override
  public List<ClusterState> neighbours(INDArray fitted, ClusterState state) {
    return OnTensors.neighbours(this, fitted, state);
  }

  @Override
  public List<CouplingState> neighbours(FittedValues fitted, CouplingState state) {
    int[] labels = Moves.labelsOf(state.clusters());
    Hartigan partition = new Hartigan(fitted.squaredDistances(), labels, state.clusters().k());
    return new Moves(labels, state.clusters().k(), partition::rise, KMeans::state);
  }

  private static CouplingState state(int[] labels) {
    return CouplingState.of(ClusterState.ofLabels(labels));
  }

  @Override
  public String describe() {
    return "kmeans";
  }
}
