package org.wmcen.clustering;

import java.util.List;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Clustering;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;
import org.wmcen.term.Tensors;

/**
 * Pulls the fitted values towards a matrix of rank k. It gives no labels.
 *
 * <pre>spread = the sum of the squared singular values of XB beyond the k largest</pre>
 *
 * <p>The basis is the k leading right singular vectors of XB, which is the exact minimum.
 */
public record ReducedRank() implements Clustering {
  @Override
  public List<ClusterState> starts(INDArray fitted, int k, long seed) {
    return OnTensors.starts(this, fitted, k, seed);
  }

  @Override
  public List<CouplingState> starts(FittedValues fitted, int k, long seed) {
    return List.of(best(fitted, k));
  }

  @Override
  public ClusterState update(INDArray fitted, ClusterState last) {
    return OnTensors.update(this, fitted, last);
  }

  @Override
  public CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing) {
    return best(fitted, last.clusters().k());
  }

  private static CouplingState best(FittedValues fitted, int k) {
    Starts.requireK(k, fitted.responses());
    int[] all = IntStream.range(0, fitted.responses()).toArray();
    return CouplingState.of(
        ClusterState.ofBasis(Tensors.ofColumns(new Gram(fitted).leading(all, k))));
  }

  @Override
  public String describe() {
    return "reduced-rank";
  }
}
