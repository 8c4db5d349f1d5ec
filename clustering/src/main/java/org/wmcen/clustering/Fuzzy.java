package org.wmcen.clustering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wmcen.InvalidInputException;
import org.wmcen.registry.TermSpec;
import org.wmcen.term.Coupling;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;

/**
 * Fuzzy k-means on the responses' fitted values (Bezdek, 1981). Each response has memberships u
 * that sum to 1.
 *
 * <pre>value = sum over responses s and clusters c of u_sc^m |X (b_s - v_c)|^2 / n</pre>
 *
 * <p>The centroid v_c is the mean under the weights u^m, and the best u_sc is proportional to the
 * squared distance to the power -1/(m - 1). An update alternates the two. The gap proves the
 * optimum given the memberships.
 *
 * @param fuzziness m, above 1; near 1 it is k-means
 */
public record Fuzzy(double fuzziness) implements Coupling {
  private static final int MOST_ROUNDS = 200;
  private static final double SETTLED = 1e-7;

  public Fuzzy {
    if (!(fuzziness > 1) || Double.isInfinite(fuzziness)) {
      throw new InvalidInputException("fuzzy's m must be above 1, but is " + fuzziness);
    }
  }

  public Fuzzy() {
    this(1.5);
  }

  @Override
  public boolean takesK() {
    return true;
  }

  /** From the starts of k-means. */
  @Override
  public List<CouplingState> starts(FittedValues fitted, int k, long seed) {
    List<CouplingState> starts = new ArrayList<>();
    for (CouplingState hard : new KMeans().starts(fitted, k, seed)) {
      int[] labels = Moves.labelsOf(hard.clusters());
      double[][] memberships = new double[labels.length][k];
      for (int s = 0; s < labels.length; s++) {
        memberships[s][labels[s]] = 1;
      }
      CouplingState start = settle(fitted, memberships);
      if (starts.stream().noneMatch(other -> other.clusters().equals(start.clusters()))) {
        starts.add(start);
      }
    }
    return starts;
  }

  @Override
  public CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing) {
    return settle(
        fitted,
        last.memberships()
            .orElseThrow(() -> new InvalidInputException("fuzzy needs a state with memberships")));
  }

  /** Changes the memberships in place, until they hardly move. */
  private CouplingState settle(FittedValues fitted, double[][] memberships) {
    double moved = 1;
    for (int round = 0; round < MOST_ROUNDS && moved > SETTLED; round++) {
      double[][] distances = fitted.squaredDistancesToCentroids(weights(memberships));
      moved = 0;
      for (int s = 0; s < memberships.length; s++) {
        double[] best = bestShares(distances[s], memberships[s]);
        for (int c = 0; c < best.length; c++) {
          moved = Math.max(moved, Math.abs(best[c] - memberships[s][c]));
        }
        memberships[s] = best;
      }
    }
    return CouplingState.ofCentroids(weights(memberships)).withMemberships(memberships);
  }

  /** Where a response lies on every centroid, as when nothing is fitted, it keeps what it has. */
  private double[] bestShares(double[] distances, double[] last) {
    if (Arrays.stream(distances).allMatch(distance -> distance == 0)) {
      return last;
    }
    double nearest = Arrays.stream(distances).min().orElseThrow();
    double[] shares =
        Arrays.stream(distances)
            .map(
                distance ->
                    distance == nearest ? 1 : Math.pow(nearest / distance, 1 / (fuzziness - 1)))
            .toArray();
    double sum = Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> share / sum).toArray();
  }

  private double[][] weights(double[][] memberships) {
    return Arrays.stream(memberships)
        .map(row -> Arrays.stream(row).map(share -> Math.pow(share, fuzziness)).toArray())
        .toArray(double[][]::new);
  }

  @Override
  public String describe() {
    return TermSpec.named("fuzzy").with("m", fuzziness).toString();
  }
}
