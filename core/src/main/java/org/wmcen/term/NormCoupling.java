package org.wmcen.term;

/**
 * A coupling whose value is a seminorm of the fitted values, whatever the state, as in convex
 * clustering. The gap then proves the optimum, and the term's labels along a path of gammas give a
 * dendrogram.
 *
 * <p>Where its states are made by {@link CouplingState#ofGraph}, the engine speeds the fit by also
 * trying the same edges with other weights.
 */
public interface NormCoupling extends Coupling {
  /**
   * An upper bound on the dual norm of a state's gradient at the anchor: a number r such that
   *
   * <pre>2 (the mean over rows of anchor C g') &lt;= r value(G)</pre>
   *
   * <p>for every G. It must be at most 1 at the fitted values from which {@link #majorize} made the
   * state.
   */
  double dualNorm(FittedValues anchor, CouplingState state);

  /**
   * The symmetric q-by-q weights w of a term whose value is
   *
   * <pre>2 times the sum over s &lt; t of w_st (the root mean square of f_s - f_t)</pre>
   *
   * <p>and none for any other. Given them, the fast route minimises the term in one solve.
   */
  default double[][] edges() {
    return new double[0][];
  }
}
