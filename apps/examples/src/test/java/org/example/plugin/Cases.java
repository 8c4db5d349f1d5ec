package org.example.plugin;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.ScaleX;
import org.wmcen.ScaleY;
import org.wmcen.losses.Squared;
import org.wmcen.penalties.Lasso;

/** Normal predictors and errors around planted slopes. */
record Cases(double[][] x, double[][] y) {
  static Cases planted(int n, double noise, double[]... slopes) {
    Random random = new Random(1);
    double[][] x = new double[n][slopes.length];
    double[][] y = new double[n][slopes[0].length];
    for (int i = 0; i < n; i++) {
      Arrays.setAll(x[i], j -> random.nextGaussian());
      for (int s = 0; s < y[i].length; s++) {
        y[i][s] = fitted(x[i], slopes, s) + noise * random.nextGaussian();
      }
    }
    return new Cases(x, y);
  }

  /** One response, whose first slopes are these and whose others, up to p, are 0. */
  static Cases sparse(int n, int p, double noise, double... first) {
    double[][] slopes = new double[p][];
    Arrays.setAll(slopes, j -> new double[] {j < first.length ? first[j] : 0});
    return planted(n, noise, slopes);
  }

  static double fitted(double[] row, double[][] slopes, int s) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += row[j] * slopes[j][s];
    }
    return sum;
  }

  /** The least-squares lasso in the data's own units, with no intercept. */
  static Estimator.Builder raw() {
    return Estimator.builder()
        .loss(new Squared())
        .penalty(new Lasso())
        .scaleX(ScaleX.NONE)
        .scaleY(ScaleY.NONE)
        .intercept(false)
        .tolerance(1e-9);
  }

  Fit fit(Estimator.Builder builder) {
    Fit fit = builder.build().fit(x, y);
    assertTrue(fit.convergence().converged(), fit.notes().toString());
    return fit;
  }

  /** Half the mean squared residual, summed over responses. */
  double squares(double[][] slopes) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      for (int s = 0; s < y[i].length; s++) {
        sum += Math.pow(y[i][s] - fitted(x[i], slopes, s), 2);
      }
    }
    return sum / (2 * x.length);
  }

  /** Holds a fit to an objective that the test has written out: no step from it goes lower. */
  static void assertMinimises(ToDoubleFunction<double[][]> objective, Fit fit) {
    double least = objective.applyAsDouble(fit.slopes());
    assertTrue(
        Math.abs(least / fit.convergence().objective() - 1) < 1e-6,
        "the fit's objective is not " + least);
    Random random = new Random(2);
    for (int trial = 0; trial < 3000; trial++) {
      double[][] moved = fit.slopes();
      for (int cell = 0; cell <= trial % 3; cell++) {
        moved[random.nextInt(moved.length)][random.nextInt(moved[0].length)] +=
            random.nextGaussian() * Math.pow(10, -random.nextInt(4));
      }
      assertTrue(objective.applyAsDouble(moved) > least * (1 - 1e-6), Arrays.deepToString(moved));
    }
  }

  static int[] support(Fit fit) {
    double[][] slopes = fit.slopes();
    return IntStream.range(0, slopes.length).filter(j -> slopes[j][0] != 0).toArray();
  }
}
