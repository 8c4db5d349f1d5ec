package org.wmcen.clustering;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Clustering;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;

/** Clusters that the user gives: a label for each response, in column order. */
public final class KnownClusters implements Clustering {
  private final ClusterState state;

  private KnownClusters(ClusterState state) {
    this.state = state;
  }

  /** Responses with the same number share a cluster. */
  public static KnownClusters of(int... labels) {
    return new KnownClusters(ClusterState.ofLabels(labels));
  }

  /** Responses with the same text share a cluster. */
  public static KnownClusters of(List<String> labels) {
    if (labels.stream().anyMatch(String::isBlank)) {
      throw new InvalidInputException("a cluster label is empty in " + labels);
    }
    return of(labels.stream().mapToInt(labels::indexOf).toArray());
  }

  @Override
  public List<ClusterState> starts(INDArray fitted, int k, long seed) {
    return OnTensors.starts(this, fitted, k, seed);
  }

  @Override
  public List<CouplingState> starts(FittedValues fitted, int k, long seed) {
    if (k != fixedK(fitted.responses()).orElseThrow()) {
      throw new InvalidInputException(
          "k is " + k + ", but the labels name " + state.k() + " clusters");
    }
    return List.of(CouplingState.of(state));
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
  public List<CouplingState> neighbours(FittedValues fitted, CouplingState from) {
    return List.of();
  }

  @Override
  public OptionalInt fixedK(int responses) {
    if (responses != state.responses()) {
      throw new InvalidInputException(
          state.responses() + " cluster labels were given for " + responses + " responses");
    }
    return OptionalInt.of(state.k());
  }

  @Override
  public String describe() {
    return Arrays.stream(Moves.labelsOf(state))
        .mapToObj(label -> Integer.toString(label + 1))
        .collect(Collectors.joining("-", "known:labels=", ""));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KnownClusters known && state.equals(known.state);
  }

  @Override
  public int hashCode() {
    return state.hashCode();
  }
}
