package org.wmcen.internal.problem;

import java.util.stream.IntStream;
import org.wmcen.InvalidInputException;
import org.wmcen.term.L1RidgePenalty;

/**
 * The surrogate sum of l1 abs(b) + ridge b^2 / 2, with q columns of p weights each. Its conjugate
 * is the sum of max(abs(g) - l1, 0)^2 / (2 ridge), and needs abs(g) within l1 where ridge is 0.
 * There a g that points in a direction which the signs bar counts as 0.
 */
public record L1Ridge(double[][] l1, double[][] ridge, Signs[] signs) implements ConvexPenalty {
  public L1Ridge(double[][] l1, double[][] ridge) {
    this(l1, ridge, Signs.any(l1.length));
  }

  /** The penalty's majorizer at these slopes. */
  public static L1Ridge majorizing(L1RidgePenalty penalty, double[][] slopes, double[][] lambdas) {
    double[][] l1 = new double[slopes.length][slopes[0].length];
    double[][] ridge = new double[slopes.length][slopes[0].length];
    for (int s = 0; s < slopes.length; s++) {
      for (int j = 0; j < slopes[s].length; j++) {
        double size = Math.abs(slopes[s][j]);
        l1[s][j] = penalty.l1(size, lambdas[s][j]);
        ridge[s][j] = penalty.ridge(size, lambdas[s][j]);
        if (!(l1[s][j] >= 0 && ridge[s][j] >= 0)) {
          throw new InvalidInputException(
              "the penalty "
                  + penalty.describe()
                  + " gave a negative or NaN weight at size "
                  + size
                  + " and lambda "
                  + lambdas[s][j]);
        }
      }
    }
    return new L1Ridge(l1, ridge);
  }

  public L1Ridge within(Signs[] others) {
    return new L1Ridge(l1, ridge, others);
  }

  public double value(int response, double[] slopes) {
    double sum = 0;
    for (int j = 0; j < slopes.length; j++) {
      if (slopes[j] != 0) {
        sum +=
            l1[response][j] * Math.abs(slopes[j]) + ridge[response][j] * slopes[j] * slopes[j] / 2;
      }
    }
    return sum;
  }

  @Override
  public boolean isFree(int response, int predictor) {
    return isWeightless(response, predictor) && !signs[response].limits(predictor);
  }

  public boolean isWeightless(int response, int predictor) {
    return l1[response][predictor] == 0 && ridge[response][predictor] == 0;
  }

  @Override
  public L1Ridge freedAlong(int[] responses, double[][] directions) {
    Signs[] left = signs;
    for (int s : responses) {
      if (signs[s] == Signs.ANY) {
        continue;
      }
      int[] freed =
          IntStream.range(0, l1[s].length)
              .filter(j -> isWeightless(s, j) && signs[s].limits(j))
              .filter(j -> signs[s].clip(j, directions[s][j]) != 0)
              .toArray();
      if (freed.length > 0) {
        left = left.clone();
        left[s] = signs[s].lifted(freed);
      }
    }
    return left == signs ? this : within(left);
  }

  @Override
  public double dualNorm(int[] responses, double[][] dual) {
    double norm = 0;
    for (int s : responses) {
      for (int j = 0; j < dual[s].length; j++) {
        double size = Math.abs(signs[s].clip(j, dual[s][j]));
        if (size > norm * l1[s][j] && l1[s][j] > 0 && ridge[s][j] == 0) {
          norm = size / l1[s][j];
        }
      }
    }
    return norm;
  }

  @Override
  public double conjugate(int[] responses, double[][] dual, double factor) {
    double sum = 0;
    for (int s : responses) {
      for (int j = 0; j < dual[s].length; j++) {
        double excess = factor * Math.abs(signs[s].clip(j, dual[s][j])) - l1[s][j];
        if (excess > 0 && ridge[s][j] > 0) {
          sum += excess * excess / (2 * ridge[s][j]);
        }
      }
    }
    return sum;
  }
}
