package org.wmcen.internal.solve.admm;

import java.util.function.IntToDoubleFunction;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.Iterate;

/** Where a splitting stood after some step, to tell how far each of its parts has moved since. */
record Mark(int step, Iterate iterate, double[][] residuals, double[][] subgradient) {
  static Mark of(int step, Splitting splitting) {
    return new Mark(
        step,
        splitting.iterate.copy(),
        Matrices.copy(splitting.residuals),
        Matrices.copy(splitting.subgradient));
  }

  /** How far U moved, over how far E did. */
  double lossRatio(Mark before, double[] weights) {
    return distance(iterate.dual(), before.iterate.dual(), i -> 1 / weights[i])
        / distance(residuals, before.residuals, i -> weights[i]);
  }

  /** How far G moved, over how far Z did. */
  double penaltyRatio(Mark before) {
    return distance(subgradient, before.subgradient, j -> 1)
        / distance(iterate.slopes(), before.iterate.slopes(), j -> 1);
  }

  private static double distance(double[][] a, double[][] b, IntToDoubleFunction weight) {
    double sum = 0;
    for (int s = 0; s < a.length; s++) {
      for (int i = 0; i < a[s].length; i++) {
        sum += weight.applyAsDouble(i) * (a[s][i] - b[s][i]) * (a[s][i] - b[s][i]);
      }
    }
    return Math.sqrt(sum);
  }
}
