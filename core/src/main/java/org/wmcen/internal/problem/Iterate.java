package org.wmcen.internal.problem;

import org.wmcen.internal.math.Matrices;

/**
 * The variables of a problem, which a route changes in place.
 *
 * @param slopes q columns of p slopes
 * @param intercepts all 0 unless the problem solves for them
 * @param dual q columns of n multipliers of the loss, kept as a warm start; 0 in a missing cell
 */
public record Iterate(double[][] slopes, double[] intercepts, double[][] dual) {
  public static Iterate zero(Problem problem) {
    return new Iterate(
        new double[problem.q()][problem.p()],
        new double[problem.q()],
        new double[problem.q()][problem.n()]);
  }

  public Iterate copy() {
    return new Iterate(Matrices.copy(slopes), intercepts.clone(), Matrices.copy(dual));
  }
}
