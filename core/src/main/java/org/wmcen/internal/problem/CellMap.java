package org.wmcen.internal.problem;

import org.jspecify.annotations.Nullable;

/** All that acts on single slopes: an L1 and ridge surrogate, and then the bounds. */
record CellMap(L1Ridge weights, @Nullable Box box) implements ProximalMap {
  @Override
  public double[][] prox(double[][] point, double step) {
    double[][] nearest = new double[point.length][point[0].length];
    for (int s = 0; s < point.length; s++) {
      for (int j = 0; j < point[s].length; j++) {
        double excess = Math.abs(point[s][j]) - step * weights.l1()[s][j];
        double slope =
            excess <= 0
                ? 0
                : Math.copySign(excess, point[s][j]) / (1 + step * weights.ridge()[s][j]);
        nearest[s][j] = box == null ? slope : box.clip(s, j, slope);
      }
    }
    return nearest;
  }

  @Override
  public double value(double[][] slopes) {
    double sum = box == null ? 0 : box.value(slopes);
    for (int s = 0; s < slopes.length; s++) {
      sum += weights.value(s, slopes[s]);
    }
    return sum;
  }
}
