package org.wmcen.internal.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the best proofs of one solve show about F without its coupling, h. With D the gradient of
 * the coupling's quadratic at the anchor,
 *
 * <pre>h(B) + D.XB &gt;= bound, for every B</pre>
 *
 * <p>It starts from an anchor and a bound of 0, as h is never negative. Disjoint groups of
 * responses may record at once.
 */
public final class Witness {
  private final double[][] anchor;
  private final double[] proven;
  private final double[] bounds;

  public Witness(Problem problem) {
    anchor = new double[problem.q()][problem.n()];
    proven = new double[problem.q()];
    bounds = new double[problem.q()];
  }

  /**
   * Keeps a group's proof if it is its best so far.
   *
   * @param lowerBound on the group's F with the quadratic
   * @param quadratic the group's quadratic at the shrunken anchor
   */
  public void record(
      int[] group,
      double @Nullable [][] at,
      double shrinking,
      double lowerBound,
      double quadratic) {
    if (lowerBound > proven[group[0]]) {
      proven[group[0]] = lowerBound;
      bounds[group[0]] = lowerBound + quadratic;
      for (int s : group) {
        Arrays.setAll(anchor[s], i -> at == null ? 0 : shrinking * at[s][i]);
      }
    }
  }

  public double[][] anchor() {
    return anchor;
  }

  public double bound() {
    return Arrays.stream(bounds).sum();
  }
}
