package org.wmcen.conformance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Clustering;
import org.wmcen.term.Tensors;

/** The promises of {@link Clustering}. */
final class ClusteringChecks {
  private static final int ROWS = 3;
  private static final int SIZES_TRIED = 6;
  private static final int MOST_RESPONSES = 1000;
  private static final int MOST_K = 4;

  private final Clustering term;
  private final Probe probe;

  private ClusteringChecks(Clustering term, Probe probe) {
    this.term = term;
    this.probe = probe;
  }

  static void run(Clustering term, Probe probe) {
    new ClusteringChecks(term, probe).checkAll();
  }

  private void checkAll() {
    int[] sizes =
        IntStream.rangeClosed(1, MOST_RESPONSES)
            .filter(this::accepts)
            .limit(SIZES_TRIED)
            .map(q -> probe.sample(ROWS, 1, q).q())
            .distinct()
            .toArray();
    probe.require(
        sizes.length > 0, "fixedK accepts some number of responses", "tried up to", MOST_RESPONSES);
    for (int q : sizes) {
      OptionalInt fixed = term.fixedK(q);
      int first = fixed.orElse(1);
      probe.require(
          first >= 1 && first <= q,
          "a fixed k is from 1 to the number of responses",
          "responses",
          q,
          "k",
          first);
      for (int k = first; k <= fixed.orElse(Math.min(q, MOST_K)); k++) {
        List<double[][]> cases = new ArrayList<>(probe.matrices(ROWS, q));
        cases.add(Collections.nCopies(q, probe.matrix(ROWS, 1)[0]).toArray(double[][]::new));
        for (double[][] fitted : cases) {
          check(fitted, k, cases);
        }
      }
    }
  }

  /** A term such as known clusters suits only one number of responses. */
  private boolean accepts(int responses) {
    try {
      term.fixedK(responses);
      return true;
    } catch (InvalidInputException refused) {
      return false;
    }
  }

  private void check(double[][] fitted, int k, List<double[][]> later) {
    List<ClusterState> starts = probe.call("starts", fitted, f -> term.starts(f, k, 7));
    probe.require(!starts.isEmpty(), "there is a start", "fitted", fitted, "k", k);
    List<ClusterState> again = probe.call("starts", fitted, f -> term.starts(f, k, 7));
    probe.require(
        starts.equals(again),
        "the same seed gives the same starts",
        "fitted",
        fitted,
        "first",
        starts,
        "second",
        again);
    for (ClusterState start : starts) {
      requireSize("a start", start, fitted, k);
      for (ClusterState neighbour :
          probe.call("neighbours", fitted, f -> List.copyOf(term.neighbours(f, start)))) {
        requireSize("a neighbour", neighbour, fitted, k);
      }
      later.forEach(moved -> checkUpdate(moved, start));
    }
  }

  private void checkUpdate(double[][] fitted, ClusterState last) {
    ClusterState next = probe.call("update", fitted, f -> term.update(f, last));
    requireSize("an update", next, fitted, last.k());
    INDArray tensor = Tensors.ofColumns(fitted);
    probe.requireAtMost(
        next.spread(tensor),
        last.spread(tensor) + 1e-12 * Cells.dot(fitted, fitted),
        "an update never raises the spread",
        "fitted",
        fitted,
        "last",
        last,
        "updated",
        next);
  }

  private void requireSize(String what, ClusterState state, double[][] fitted, int k) {
    probe.require(
        state.k() == k && state.responses() == fitted.length,
        what + " has size k and covers every response",
        "fitted",
        fitted,
        "k",
        k,
        "state",
        state);
  }
}
