package org.wmcen.conformance;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;

/** The data on which a term is tried: made up in the size that a check asks for, or the user's. */
@FunctionalInterface
interface Shape {
  /** A training set of about this size. What the user has fixed prevails. */
  Sample sample(int rows, int predictors, int responses, SplittableRandom random);

  static Shape any() {
    return (n, p, q, random) -> new Sample(madeUp(n, p, q, random), all(n));
  }

  static Shape named(List<String> predictors, List<String> responses) {
    return (n, p, q, random) ->
        new Sample(
            madeUp(n, predictors.size(), responses.size(), random).withNames(predictors, responses),
            all(n));
  }

  /** Rows drawn from those without a missing cell, in their order, as a fold holds them. */
  static Shape of(Dataset data) {
    double[][] x = data.x();
    double[][] y = data.y();
    int[] whole =
        IntStream.range(0, data.rows())
            .filter(i -> Cells.stream(new double[][] {x[i], y[i]}).allMatch(Double::isFinite))
            .toArray();
    if (whole.length < 2) {
      throw new InvalidInputException("the kit needs two rows without a missing cell");
    }
    return (n, p, q, random) -> {
      IntStream drawn = random.ints(0, whole.length).distinct().limit(Math.min(n, whole.length));
      return new Sample(data, drawn.map(i -> whole[i]).sorted().toArray());
    };
  }

  /** The first predictor's last row lies far out. */
  private static Dataset madeUp(int n, int p, int q, SplittableRandom random) {
    double[][] x = Cells.random(n, p, random);
    x[0][n - 1] = 12;
    return Dataset.ofColumns(x, Cells.random(n, q, random));
  }

  private static int[] all(int rows) {
    return IntStream.range(0, rows).toArray();
  }
}
