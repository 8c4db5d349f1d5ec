package org.wmcen.clustering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.registry.TermSpec;
import org.wmcen.term.Coupling;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;
import org.wmcen.term.Robust;
import org.wmcen.term.Tensors;
import org.wmcen.term.TrainingSet;

/**
 * Convex clustering of the responses' fitted values (Hocking, Joulin, Bach and Vert, 2011). As
 * gamma grows, responses fuse into clusters, so it needs no k, and the gap proves the optimum.
 *
 * <pre>value = 2 times the sum over edges of weight |X (b_s - b_t)| / sqrt(n)</pre>
 *
 * <p>The edges come from the training responses, unless a graph is given. With d the mean squared
 * difference of two responses, each clipped at two robust scales from its median, every response is
 * joined to its nearest neighbours, and a minimum spanning tree joins the rest. The weights are
 * proportional to exp(-decay d / the mean of d over edges), and the largest is 1 and the least
 * 0.001.
 *
 * @param graph edges and weights to use instead, or null
 */
public record ConvexClustering(int neighbours, double decay, @Nullable ResponseGraph graph)
    implements Coupling {
  private static final double CLIP = 2;
  private static final double LEAST_WEIGHT = 1e-3;

  public ConvexClustering {
    if (neighbours < 1 || !(decay >= 0) || Double.isInfinite(decay)) {
      throw new InvalidInputException(
          "convex needs at least 1 neighbour and a decay that is not negative, but has "
              + neighbours
              + " and "
              + decay);
    }
  }

  public ConvexClustering() {
    this(3, 2, null);
  }

  /** The same term along a graph's edges. */
  public ConvexClustering along(ResponseGraph edges) {
    return new ConvexClustering(neighbours, decay, edges);
  }

  @Override
  public Coupling bind(TrainingSet data) {
    return new FusedNorms(
        graph == null ? weights(distances(data)) : graph.state(data).weights(), describe());
  }

  @Override
  public CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing) {
    throw new IllegalStateException("convex clustering has no weights until it is bound to data");
  }

  /** A missing cell counts as its response's median. */
  private static double[][] distances(TrainingSet data) {
    double[][] columns = Tensors.columns(data.y());
    double[] rowWeights = data.weights();
    for (double[] column : columns) {
      int[] seen =
          IntStream.range(0, column.length).filter(i -> !Double.isNaN(column[i])).toArray();
      double[] values = Arrays.stream(seen).mapToDouble(i -> column[i]).toArray();
      double[] shares = Arrays.stream(seen).mapToDouble(i -> rowWeights[i]).toArray();
      double centre = Robust.median(values, shares);
      double reach = CLIP * Robust.scale(values, shares);
      Arrays.setAll(
          column,
          i -> Double.isNaN(column[i]) ? 0 : Math.max(-reach, Math.min(reach, column[i] - centre)));
    }
    return FittedValues.of(columns, rowWeights).squaredDistances();
  }

  private double[][] weights(double[][] distances) {
    int q = distances.length;
    List<int[]> edges = spanningTree(distances);
    for (int s = 0; s < q; s++) {
      int from = s;
      IntStream.range(0, q)
          .filter(t -> t != from)
          .boxed()
          .sorted(Comparator.comparingDouble(t -> distances[from][t]))
          .limit(neighbours)
          .forEach(t -> edges.add(new int[] {from, t}));
    }
    DoubleSummaryStatistics lengths =
        edges.stream().mapToDouble(edge -> distances[edge[0]][edge[1]]).summaryStatistics();
    double[][] weights = new double[q][q];
    for (int[] edge : edges) {
      double excess = distances[edge[0]][edge[1]] - lengths.getMin();
      double weight = excess > 0 ? Math.exp(-decay * excess / lengths.getAverage()) : 1;
      weights[edge[0]][edge[1]] = Math.max(LEAST_WEIGHT, weight);
      weights[edge[1]][edge[0]] = weights[edge[0]][edge[1]];
    }
    return weights;
  }

  /** By Prim's method. */
  private static List<int[]> spanningTree(double[][] distances) {
    List<int[]> edges = new ArrayList<>();
    int[] nearest = new int[distances.length];
    List<Integer> outside = new ArrayList<>(IntStream.range(1, distances.length).boxed().toList());
    while (!outside.isEmpty()) {
      int next =
          Collections.min(outside, Comparator.comparingDouble(s -> distances[s][nearest[s]]));
      outside.remove(Integer.valueOf(next));
      edges.add(new int[] {next, nearest[next]});
      for (int s : outside) {
        nearest[s] = distances[s][next] < distances[s][nearest[s]] ? next : nearest[s];
      }
    }
    return edges;
  }

  @Override
  public String describe() {
    return graph != null
        ? "convex along " + graph.describe()
        : TermSpec.named("convex").with("neighbours", neighbours).with("decay", decay).toString();
  }
}
