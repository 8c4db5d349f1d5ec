package org.wmcen.internal.tune;

import java.util.Comparator;

/** A point of the tuning grid. At gamma = 0, k is the number of responses. */
public record GridPoint(double lambda, double gamma, int k) {
  /** The simplest model first, so that it wins a tie. */
  static final Comparator<GridPoint> SIMPLEST_FIRST =
      Comparator.comparingDouble(GridPoint::gamma)
          .thenComparingInt(GridPoint::k)
          .thenComparing(Comparator.comparingDouble(GridPoint::lambda).reversed());

  boolean sharesChainWith(GridPoint other) {
    return gamma == other.gamma && k == other.k;
  }
}
