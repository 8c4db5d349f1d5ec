package org.wmcen.estimators;

import java.util.Random;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.Tuning;

/** Normal data with a few true slopes, for the tests of tuning. */
final class Sparse {
  private Sparse() {}

  /** Response s is effects[s] times the sum of predictors 2s and 2s + 1, plus noise. */
  static Dataset draw(long seed, int n, int p, double... effects) {
    Random random = new Random(seed);
    double[][] x = new double[n][p];
    double[][] y = new double[n][effects.length];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < p; j++) {
        x[i][j] = random.nextGaussian();
      }
      for (int s = 0; s < effects.length; s++) {
        y[i][s] = effects[s] * (x[i][2 * s % p] + x[i][(2 * s + 1) % p]) + random.nextGaussian();
      }
    }
    return Dataset.of(x, y);
  }

  static int[] folds(int n, int count) {
    return IntStream.range(0, n).map(i -> i % count).toArray();
  }

  static Tuning.Point chosen(Fit fit) {
    return fit.tuning().orElseThrow().points().stream()
        .filter(Tuning.Point::chosen)
        .findFirst()
        .orElseThrow();
  }
}
