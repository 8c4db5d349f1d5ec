package org.wmcen.internal.solve.admm;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.proof.DerivedConjugate.Tangent;

/** Where a splitting stood after some step, to tell how far each of its parts has moved since. */
record Mark(int step, double[][] dual, double[][] residuals, List<Tangent> copies) {
  static Mark of(int step, Splitting splitting) {
    return new Mark(
        step,
        Matrices.copy(splitting.iterate.dual()),
        Matrices.copy(splitting.residuals),
        splitting.copies);
  }

  /** How far U moved, over how far E did. */
  double lossRatio(Mark before, double[] weights) {
    return distance(dual, before.dual, i -> 1 / weights[i])
        / distance(residuals, before.residuals, i -> weights[i]);
  }

  /** How far G moved, over how far Z did. */
  double penaltyRatio(Mark before) {
    return distance(stacked(Tangent::gradient), before.stacked(Tangent::gradient), j -> 1)
        / distance(stacked(Tangent::point), before.stacked(Tangent::point), j -> 1);
  }

  private double[][] stacked(Function<Tangent, double[][]> side) {
    return copies.stream().map(side).flatMap(Arrays::stream).toArray(double[][]::new);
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
