package org.wmcen.conformance;

import java.util.Arrays;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.term.Minimizer;

/** The promise of {@link Minimizer}: on tall and on wide data, the engine accepts its answers. */
final class MinimizerChecks {
  private static final int[][] SIZES = {{6, 1, 1}, {12, 3, 3}, {6, 8, 2}};
  private static final double[] LAMBDAS = {0.1, 5};

  private MinimizerChecks() {}

  static void run(Minimizer solver, Estimator estimator, Probe probe) {
    for (int[] size : SIZES) {
      double[][] x = probe.matrix(size[0], size[1]);
      double[][] y = Cells.map(probe.matrix(size[0], size[2]), cell -> Math.abs(cell) + 0.1);
      Dataset data = Dataset.ofColumns(x, y);
      for (double lambda : LAMBDAS) {
        Estimator own =
            estimator.toBuilder()
                .solver(solver)
                .lambda(lambda)
                .gamma(0.5)
                .k(Math.max(1, size[2] - 1))
                .build();
        Fit fit = own.fit(data);
        Object[] facts = {
          "x",
          x,
          "y",
          y,
          "lambda",
          lambda,
          "objective",
          fit.convergence().objective(),
          "gap",
          fit.convergence().gap()
        };
        probe.require(
            fit.convergence().converged(),
            "its answer is the minimum, within the tolerance",
            facts);
        probe.require(
            size != SIZES[0] || Arrays.deepEquals(fit.slopes(), own.fit(data).slopes()),
            "the same problem gets the same answer",
            facts);
      }
    }
  }
}
