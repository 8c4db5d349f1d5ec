package org.wmcen.clustering;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.wmcen.InvalidInputException;
import org.wmcen.term.ClusterState;
import org.wmcen.term.CouplingState;

/**
 * The states one move away from a partition, cheapest first. Each is built only when it is read.
 */
final class Moves extends AbstractList<CouplingState> {
  /** What the term rises by when a response joins another cluster. */
  @FunctionalInterface
  interface Cost {
    double of(int response, int cluster);
  }

  private record Move(int response, int cluster, double cost) {}

  private final int[] labels;
  private final Function<int[], CouplingState> toState;
  private final List<Move> moves = new ArrayList<>();

  /** Moves that would empty a cluster are left out. */
  Moves(int[] labels, int k, Cost cost, Function<int[], CouplingState> toState) {
    this.labels = labels;
    this.toState = toState;
    int[] sizes = sizes(labels, k);
    for (int s = 0; s < labels.length; s++) {
      for (int cluster = 0; cluster < k; cluster++) {
        if (cluster != labels[s] && sizes[labels[s]] > 1) {
          moves.add(new Move(s, cluster, cost.of(s, cluster)));
        }
      }
    }
    moves.sort(Comparator.comparingDouble(Move::cost));
  }

  static int[] sizes(int[] labels, int k) {
    int[] sizes = new int[k];
    for (int label : labels) {
      sizes[label]++;
    }
    return sizes;
  }

  static int[] labelsOf(ClusterState state) {
    return state
        .labels()
        .orElseThrow(
            () -> new InvalidInputException("this clustering term needs a state with labels"));
  }

  @Override
  public CouplingState get(int index) {
    Move move = moves.get(index);
    int[] moved = labels.clone();
    moved[move.response()] = move.cluster();
    return toState.apply(moved);
  }

  @Override
  public int size() {
    return moves.size();
  }
}
