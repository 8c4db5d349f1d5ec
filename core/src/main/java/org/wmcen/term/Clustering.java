package org.wmcen.term;

import java.util.AbstractList;
import java.util.List;
import java.util.OptionalInt;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The coupling whose quadratic is a projection. It chooses the basis A of the term gamma/(2n) |XB
 * (I - AA')|^2 from the n-by-q fitted values XB, whose rows are multiplied by the roots of their
 * weights if they have any. No method may change its arguments.
 */
public interface Clustering extends Coupling {
  /** One or more states of size k to start from, the same for the same seed. */
  List<ClusterState> starts(INDArray fitted, int k, long seed);

  @Override
  default List<CouplingState> starts(FittedValues fitted, int k, long seed) {
    return starts(Tensors.ofColumns(fitted.unshared()), k, seed).stream()
        .map(CouplingState::of)
        .toList();
  }

  /**
   * A state of the same size whose {@link ClusterState#spread} is no larger than the last one's.
   */
  ClusterState update(INDArray fitted, ClusterState last);

  @Override
  default CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing) {
    return CouplingState.of(update(Tensors.ofColumns(fitted.unshared()), last.clusters()));
  }

  /** States near this one that are worth a refit, the most promising first. */
  default List<ClusterState> neighbours(INDArray fitted, ClusterState state) {
    return List.of();
  }

  @Override
  default List<CouplingState> neighbours(FittedValues fitted, CouplingState state) {
    List<ClusterState> near = neighbours(Tensors.ofColumns(fitted.unshared()), state.clusters());
    // There may be thousands, each built only when it is read.
    return new AbstractList<>() {
      @Override
      public CouplingState get(int index) {
        return CouplingState.of(near.get(index));
      }

      @Override
      public int size() {
        return near.size();
      }
    };
  }

  @Override
  default boolean takesK() {
    return true;
  }

  /**
   * The k that this term imposes on q responses, if it does not take one from the user. A term that
   * imposes q ties no responses together, so gamma is not tuned.
   */
  default OptionalInt fixedK(int responses) {
    return OptionalInt.empty();
  }
}
