package org.wmcen.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wmcen.term.ClusterState;

/**
 * The parameters that one solve holds fixed.
 *
 * @param lambdas q columns of p lambdas
 */
public record Setting(double[][] lambdas, double gamma, ClusterState state) {
  public Setting withState(ClusterState other) {
    return new Setting(lambdas, gamma, other);
  }

  /** Whether the clustering term can be other than 0. */
  public boolean couples() {
    return gamma > 0 && state.k() < state.responses();
  }

  /** The sets of responses that the clustering term ties together. */
  public List<int[]> groups() {
    int q = lambdas.length;
    int[] labels =
        couples() ? state.labels().orElseGet(() -> new int[q]) : IntStream.range(0, q).toArray();
    return Arrays.stream(labels)
        .distinct()
        .mapToObj(label -> IntStream.range(0, q).filter(s -> labels[s] == label).toArray())
        .toList();
  }
}
