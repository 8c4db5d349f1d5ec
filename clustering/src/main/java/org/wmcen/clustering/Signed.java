package org.wmcen.clustering;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Clustering;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;

/**
 * Clusters in which each response has its own sign and scale.
 *
 * <pre>spread = sum over responses s of the least |X b_s - a_s f_cluster(s)|^2 over a_s</pre>
 *
 * <p>A cluster's profile f and its loadings a are the leading singular vectors of its fitted
 * values. An update alternates between finding them and giving each response its nearest profile.
 */
public record Signed() implements Clustering {
  private static final int MOST_ROUNDS = 50;

  /** A move must gain this share of the response's own sum of squares. */
  private static final double LEAST_GAIN = 1e-12;

  @Override
  public List<ClusterState> starts(INDArray fitted, int k, long seed) {
    return OnTensors.starts(this, fitted, k, seed);
  }

  @Override
  public List<CouplingState> starts(FittedValues fitted, int k, long seed) {
    Gram gram = new Gram(fitted);
    int q = gram.responses();
    double[][] apart = new double[q][q];
    for (int s = 0; s < q; s++) {
      for (int t = 0; t < q; t++) {
        double shared = gram.at(t, t) == 0 ? 0 : gram.at(s, t) * gram.at(s, t) / gram.at(t, t);
        apart[s][t] = Math.max(0, gram.at(s, s) - shared);
      }
    }
    return Starts.best(apart, k, seed, labels -> descend(gram, labels, k)).stream()
        .map(labels -> state(gram, labels, k))
        .toList();
  }

  @Override
  public ClusterState update(INDArray fitted, ClusterState last) {
    return OnTensors.update(this, fitted, last);
  }

  @Override
  public CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing) {
    Gram gram = new Gram(fitted);
    int[] labels = Moves.labelsOf(last.clusters());
    descend(gram, labels, last.clusters().k());
    return state(gram, labels, last.clusters().k());
  }

  @Override
  public List<ClusterState> neighbours(INDArray fitted, ClusterState state) {
    return OnTensors.neighbours(this, fitted, state);
  }

  @Override
  public List<CouplingState> neighbours(FittedValues fitted, CouplingState state) {
    Gram gram = new Gram(fitted);
    int[] labels = Moves.labelsOf(state.clusters());
    double[][] explained = explained(gram, labels, state.clusters().k());
    return new Moves(
        labels,
        state.clusters().k(),
        (s, cluster) -> explained[labels[s]][s] - explained[cluster][s],
        moved -> state(gram, moved, state.clusters().k()));
  }

  /** Changes the labels in place, and returns their spread in the Gram matrix's units. */
  private static double descend(Gram gram, int[] labels, int k) {
    int[] sizes = Moves.sizes(labels, k);
    double spread = 0;
    boolean moved = true;
    for (int round = 0; moved && round < MOST_ROUNDS; round++) {
      double[][] explained = explained(gram, labels, k);
      moved = false;
      spread = 0;
      for (int s = 0; s < labels.length; s++) {
        for (int cluster = 0; cluster < k; cluster++) {
          double gain = explained[cluster][s] - explained[labels[s]][s];
          if (sizes[labels[s]] > 1 && gain > LEAST_GAIN * gram.at(s, s)) {
            sizes[labels[s]]--;
            sizes[cluster]++;
            labels[s] = cluster;
            moved = true;
          }
        }
        spread += gram.at(s, s) - explained[labels[s]][s];
      }
    }
    return spread;
  }

  /** At [c][s], the squared length of response s along the profile of cluster c. */
  private static double[][] explained(Gram gram, int[] labels, int k) {
    int q = labels.length;
    double[] loadings = loadings(gram, labels, k);
    double[][] along = new double[k][q];
    double[] squaredLength = new double[k];
    for (int s = 0; s < q; s++) {
      for (int t = 0; t < q; t++) {
        along[labels[t]][s] += loadings[t] * gram.at(s, t);
      }
      squaredLength[labels[s]] += loadings[s] * along[labels[s]][s];
    }
    for (int cluster = 0; cluster < k; cluster++) {
      double[] row = along[cluster];
      double square = squaredLength[cluster];
      Arrays.setAll(row, s -> square > 0 ? row[s] * row[s] / square : 0);
    }
    return along;
  }

  private static CouplingState state(Gram gram, int[] labels, int k) {
    return CouplingState.of(ClusterState.ofLoadings(labels, loadings(gram, labels, k)));
  }

  private static double[] loadings(Gram gram, int[] labels, int k) {
    double[] loadings = new double[labels.length];
    for (int cluster = 0; cluster < k; cluster++) {
      int label = cluster;
      int[] members = IntStream.range(0, labels.length).filter(s -> labels[s] == label).toArray();
      double[] vector = gram.leading(members, 1)[0];
      for (int a = 0; a < members.length; a++) {
        loadings[members[a]] = vector[a];
      }
    }
    return loadings;
  }

  @Override
  public String describe() {
    return "signed";
  }
}
