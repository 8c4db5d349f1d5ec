package org.wmcen.internal.solve.l1ridge.newton;

import org.wmcen.term.Quadratic;

/**
 * The second derivatives of a loss that sums a function of each pair's difference d, from its
 * majorizers alone. The derivative is w(d) d, so the second is w + d w'(d), and stretching all the
 * residuals gives every d w'(d) at once. Away from a kink that is far below the majorizer's w,
 * whose steps are too short by as much.
 */
final class PairBends implements Quadratic.PairWeights {
  static final double STRETCH = 1e-4;

  /** Each pair keeps this share of its weight, which bounds the step. */
  private static final double FLOOR = 0.003;

  /** Below this share of its weight, a second derivative is negative by more than rounding. */
  private static final double CONCAVE = -0.1;

  private final Quadratic.PairWeights here;
  private final Quadratic.PairWeights stretched;
  private final double[] other;
  private boolean concave;

  /** From the weights at some residuals, and at 1 + {@link #STRETCH} times them. */
  PairBends(Quadratic.PairWeights here, Quadratic.PairWeights stretched, int n) {
    this.here = here;
    this.stretched = stretched;
    other = new double[n];
  }

  @Override
  public void fill(int response, int row, double[] weights) {
    here.fill(response, row, weights);
    stretched.fill(response, row, other);
    weights[row] = 0;
    other[row] = 0;
    bend(weights, other.length);
  }

  @Override
  public void fillBefore(int response, int row, double[] weights) {
    here.fillBefore(response, row, weights);
    stretched.fillBefore(response, row, other);
    bend(weights, row);
  }

  private void bend(double[] weights, int count) {
    for (int j = 0; j < count; j++) {
      double bend = weights[j] + (other[j] - weights[j]) * (1 / STRETCH);
      concave |= bend < CONCAVE * weights[j];
      weights[j] = Math.min(weights[j], Math.max(FLOOR * weights[j], bend));
    }
  }

  /** Whether the loss has shown that it is not convex. */
  boolean metConcavity() {
    return concave;
  }
}
