package org.wmcen.clustering;

import java.util.List;
import java.util.OptionalInt;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Clustering;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;

/** Each response is its own cluster, so the clustering term is 0 whatever gamma is. */
public record NoClustering() implements Clustering {
  @Override
  public List<ClusterState> starts(INDArray fitted, int k, long seed) {
    return OnTensors.starts(this, fitted, k, seed);
  }

  @Override
  public List<CouplingState> starts(FittedValues fitted, int k, long seed) {
    return List.of(CouplingState.none(fitted.responses()));
  }

  @Override
  public ClusterState update(INDArray fitted, ClusterState last) {
    return last;
  }

  @Override
  public CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing) {
    return last;
  }

  @Override
  public OptionalInt fixedK(int responses) {
    return OptionalInt.of(responses);
  }

  @Override
  public String describe() {
    return "none";
  }
}
