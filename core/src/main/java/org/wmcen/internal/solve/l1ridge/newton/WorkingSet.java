package org.wmcen.internal.solve.l1ridge.newton;

import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Signs;
import org.wmcen.internal.solve.l1ridge.screening.Pricing;

/**
 * The predictors of one response that a step may move: first those whose slope is not 0, then those
 * that the last pricing found.
 */
final class WorkingSet {
  final Pricing pricing;

  /** The predictors, and their columns with room for one more. */
  final int[] predictors;

  final double[][] columns;
  int size;

  /** The iterate's own slopes, and their weights, by predictor. */
  double[] slopes = {};

  double[] l1 = {};
  double[] ridge = {};
  Signs signs = Signs.ANY;

  private final double[][] x;

  WorkingSet(Problem problem) {
    x = problem.x();
    pricing = new Pricing(x, problem.inverseNorms());
    pricing.watchAll();
    predictors = new int[x.length];
    columns = new double[x.length + 1][];
  }

  void load(int response, Iterate iterate, L1Ridge weights) {
    slopes = iterate.slopes()[response];
    l1 = weights.l1()[response];
    ridge = weights.ridge()[response];
    signs = weights.signs()[response];
    pricing.keep(signs);
    size = 0;
    for (int j = 0; j < slopes.length; j++) {
      // A start that the user gave may break the signs.
      slopes[j] = signs.clip(j, slopes[j]);
      if (slopes[j] != 0) {
        add(j);
      }
    }
  }

  /** Swaps the slopes that are 0 for those of the last pricing, and returns where these begin. */
  int renew() {
    int before = size;
    size = 0;
    for (int k = 0; k < before; k++) {
      if (slopes[predictors[k]] != 0) {
        add(predictors[k]);
      }
    }
    int active = size;
    for (int k = 0; k < pricing.violatorCount; k++) {
      add(pricing.violators[k]);
    }
    return active;
  }

  private void add(int predictor) {
    predictors[size] = predictor;
    columns[size++] = x[predictor];
  }

  void swap(int first, int second) {
    int predictor = predictors[first];
    predictors[first] = predictors[second];
    predictors[second] = predictor;
    columns[first] = columns[second];
    columns[second] = x[predictor];
  }

  /** fitted += XB. */
  void addFitted(double[] fitted) {
    double[] factors = new double[size];
    for (int k = 0; k < size; k++) {
      factors[k] = slopes[predictors[k]];
    }
    Kernels.combine(columns, size, factors, fitted, fitted.length);
  }

  double penalty() {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      int j = predictors[k];
      sum +=
          slopes[j] == 0 ? 0 : l1[j] * Math.abs(slopes[j]) + ridge[j] * slopes[j] * slopes[j] / 2;
    }
    return sum;
  }
}
