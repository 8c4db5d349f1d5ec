package org.wmcen.internal.problem;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wmcen.Bounds;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Matrices;

/** The user's bounds, and a penalty's signs, on one training set's scaled slopes. */
public final class Box {
  private final double[][] ownLower;
  private final double[][] ownUpper;
  private final double[][] lower;
  private final double[][] upper;
  private final boolean given;

  private Box(
      double[][] ownLower, double[][] ownUpper, double[][] lower, double[][] upper, boolean given) {
    this.ownLower = ownLower;
    this.ownUpper = ownUpper;
    this.lower = lower;
    this.upper = upper;
    this.given = given;
  }

  /** Null if no limit is finite. */
  static @Nullable Box of(Bounds bounds, boolean nonnegative, ScaledRows data) {
    if (bounds == Bounds.none() && !nonnegative) {
      return null;
    }
    double[][] lower = bounds.lower(data.source());
    double[][] upper = bounds.upper(data.source());
    boolean given =
        Stream.of(lower, upper)
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .anyMatch(Double::isFinite);
    if (nonnegative) {
      if (Arrays.stream(upper).flatMapToDouble(Arrays::stream).anyMatch(limit -> limit < 0)) {
        throw new InvalidInputException(
            "the penalty allows no slope below 0, and an upper bound is below 0: they contradict each other");
      }
      Arrays.stream(lower).forEach(column -> Arrays.setAll(column, j -> Math.max(0, column[j])));
    }
    return given || nonnegative
        ? new Box(lower, upper, scaled(lower, data), scaled(upper, data), given)
        : null;
  }

  /** Whether any limit is the user's, and so unknown to the penalty. */
  public boolean isGiven() {
    return given;
  }

  /** Each response's signs, if every limit is 0 or infinite. */
  Signs @Nullable [] asSigns() {
    Signs[] signs = new Signs[lower.length];
    for (int s = 0; s < signs.length; s++) {
      for (int j = 0; j < lower[s].length; j++) {
        if (!isSign(ownLower[s][j]) || !isSign(ownUpper[s][j])) {
          return null;
        }
      }
      signs[s] = Signs.of(ownLower[s], ownUpper[s]);
    }
    return signs;
  }

  private static boolean isSign(double limit) {
    return limit == 0 || Double.isInfinite(limit);
  }

  private static double[][] scaled(double[][] limits, ScaledRows data) {
    double[][] scaled = Matrices.copy(limits);
    for (int s = 0; s < scaled.length; s++) {
      for (int j = 0; j < scaled[s].length; j++) {
        scaled[s][j] *= data.xScales()[j] / data.yScales()[s];
      }
    }
    return scaled;
  }

  Box signs() {
    double[][] least = Matrices.copy(lower);
    double[][] most = Matrices.copy(upper);
    for (int s = 0; s < least.length; s++) {
      for (int j = 0; j < least[s].length; j++) {
        least[s][j] = least[s][j] < 0 ? Double.NEGATIVE_INFINITY : 0;
        most[s][j] = most[s][j] > 0 ? Double.POSITIVE_INFINITY : 0;
      }
    }
    return new Box(least, most, least, most, given);
  }

  public double clip(int s, int j, double slope) {
    return Math.max(lower[s][j], Math.min(upper[s][j], slope));
  }

  public boolean touches(int s, int j, double slope) {
    return slope <= lower[s][j] || slope >= upper[s][j];
  }

  /** 0 within the box, and infinity outside it. */
  double value(double[][] slopes) {
    for (int s = 0; s < slopes.length; s++) {
      for (int j = 0; j < slopes[s].length; j++) {
        if (slopes[s][j] < lower[s][j] || slopes[s][j] > upper[s][j]) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    return 0;
  }

  /** A slope in the data's units, rid of the rounding that would move it off or past a limit. */
  double exact(int s, int j, double scaled, double own) {
    if (touches(s, j, scaled)) {
      return scaled <= lower[s][j] ? ownLower[s][j] : ownUpper[s][j];
    }
    return Math.max(ownLower[s][j], Math.min(ownUpper[s][j], own));
  }
}
