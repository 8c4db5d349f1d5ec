package org.example.plugin;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.wmcen.InvalidInputException;
import org.wmcen.term.HeldOutScore;

/**
 * The root trimmed mean squared prediction error (Alfons, Croux and Gelper 2013), which outliers
 * among the held-out rows do not sway.
 *
 * @param kept the share of the rows' weight that is scored, from the smallest errors up
 */
public record TrimmedError(double kept) implements HeldOutScore {
  public TrimmedError {
    if (!(kept > 0 && kept <= 1)) {
      throw new InvalidInputException(
          "kept of trimmed must be above 0 and at most 1, but is " + kept);
    }
  }

  @Override
  public double value(double[] observed, double[] predicted, double[] weights) {
    double[] squares = new double[observed.length];
    Arrays.setAll(squares, i -> Math.pow(observed[i] - predicted[i], 2));
    double whole = kept * Arrays.stream(weights).sum();
    double left = whole;
    double sum = 0;
    Comparator<Integer> bySize = Comparator.comparingDouble(i -> squares[i]);
    for (int i : IntStream.range(0, squares.length).boxed().sorted(bySize).toList()) {
      double taken = Math.min(weights[i], left);
      sum += taken * squares[i];
      left -= taken;
    }
    return Math.sqrt(sum / whole);
  }

  @Override
  public String describe() {
    return "trimmed:kept=" + kept;
  }
}
