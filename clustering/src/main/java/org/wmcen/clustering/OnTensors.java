package org.wmcen.clustering;

import java.util.AbstractList;
import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Coupling;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;

/**
 * The tensor methods of a {@link Clustering} that works on {@link FittedValues}. A fit calls only
 * the latter, as the first tensor costs half a second of start-up.
 */
final class OnTensors {
  private OnTensors() {}

  static List<ClusterState> starts(Coupling term, INDArray fitted, int k, long seed) {
    return clusters(term.starts(FittedValues.of(fitted), k, seed));
  }

  static ClusterState update(Coupling term, INDArray fitted, ClusterState last) {
    return term.majorize(FittedValues.of(fitted), CouplingState.of(last), 1).clusters();
  }

  static List<ClusterState> neighbours(Coupling term, INDArray fitted, ClusterState state) {
    return clusters(term.neighbours(FittedValues.of(fitted), CouplingState.of(state)));
  }

  private static List<ClusterState> clusters(List<CouplingState> states) {
    return new AbstractList<>() {
      @Override
      public ClusterState get(int index) {
        return states.get(index).clusters();
      }

      @Override
      public int size() {
        return states.size();
      }
    };
  }
}
