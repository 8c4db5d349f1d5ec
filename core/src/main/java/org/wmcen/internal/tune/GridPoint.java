package org.wmcen.internal.tune;

import java.util.Comparator;

/** A point of the tuning grid. At gamma = 0, k is the number of responses. */
public record GridPoint(double lambda, double gamma, int k) {
  /** The simplest model first, so that it wins a tie. */
  static final Comparator<GridPoint> SIMPLEST_FIRST =
      Comparator.comparingDouble(GridPoint::gamma)
          .thenComparingInt(GridPoint::k)
          .thenComparing(Comparator.comparingDouble(GridPoint::lambda).reversed());

  /** Roughly how many steps of the automatic grids lie between two points. */
  double distanceTo(GridPoint other) {
    double steps = lambda == other.lambda ? 0 : 3 * Math.abs(Math.log(lambda / other.lambda));
    if (gamma == 0 != (other.gamma == 0)) {
      return steps + 3;
    }
    return steps
        + (gamma == other.gamma ? 0 : Math.abs(Math.log(gamma / other.gamma)))
        + (k == other.k ? 0 : 1.5);
  }

  GridPoint withLambda(double other) {
    return new GridPoint(other, gamma, k);
  }

  boolean sameAs(GridPoint other) {
    return lambda == other.lambda && sharesChainWith(other);
  }

  boolean sharesChainWith(GridPoint other) {
    return gamma == other.gamma && k == other.k;
  }
}
