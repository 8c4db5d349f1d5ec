package org.wmcen.conformance;

import java.util.Arrays;
import org.wmcen.term.Quadratic;
import org.wmcen.term.Tensors;

/** A loss's quadratic written out in full, after checking that its weights are well formed. */
final class MajorizerAtPoint {
  private final double[][] rowWeights;

  /** At [s][i][j]. */
  private final double[][][] pairWeights;

  private final double[][] gradient;

  MajorizerAtPoint(Quadratic quadratic, double[][] at, Probe probe) {
    int n = at[0].length;
    rowWeights = quadratic.rowWeights().map(Tensors::columns).orElse(new double[at.length][n]);
    probe.requireWeights("row weights", rowWeights, at);
    pairWeights = new double[at.length][n][n];
    quadratic
        .pairWeights()
        .ifPresent(weights -> readPairs(weights, quadratic.sharesPairs(), at, probe));
    double[][] linear = quadratic.linear().map(Tensors::columns).orElse(new double[at.length][n]);
    probe.requireShape("linear coefficients", linear, at);
    gradient = Cells.zip(linear, hessianTimes(at), Double::sum);
  }

  private void readPairs(Quadratic.PairWeights source, boolean shared, double[][] at, Probe probe) {
    for (int s = 0; s < at.length; s++) {
      double[][] weights = pairWeights[s];
      for (int i = 0; i < weights.length; i++) {
        // Solvers reuse the buffer, so an entry that is not written must show.
        Arrays.fill(weights[i], Double.NaN);
        source.fill(s, i, weights[i]);
        weights[i][i] = 0;
      }
      probe.require(
          Cells.stream(weights).allMatch(weight -> Double.isFinite(weight) && weight >= 0),
          "pair weights are all written, finite and not negative",
          "at",
          at,
          "weights",
          weights);
      for (int i = 0; i < weights.length; i++) {
        for (int j = 0; j < i; j++) {
          probe.requireClose(
              weights[i][j],
              weights[j][i],
              1e-9,
              "a pair has the same weight from either row",
              "at",
              at,
              "weights",
              weights);
        }
      }
      probe.require(
          !shared || Arrays.deepEquals(weights, pairWeights[0]),
          "shared pair weights are the same for every response",
          "at",
          at,
          "first",
          pairWeights[0],
          "other",
          weights);
    }
  }

  /** The gradient where the quadratic was made, which is the smoothed loss's own if they touch. */
  double[][] gradient() {
    return gradient;
  }

  /** How much the quadratic rises over a step from where it was made. */
  double rise(double[][] step) {
    return Cells.dot(gradient, step) + Cells.dot(step, hessianTimes(step)) / 2;
  }

  private double[][] hessianTimes(double[][] e) {
    double[][] product = Cells.zip(rowWeights, e, (weight, cell) -> weight * cell);
    for (int s = 0; s < e.length; s++) {
      for (int i = 0; i < e[s].length; i++) {
        for (int j = 0; j < e[s].length; j++) {
          product[s][i] += pairWeights[s][i][j] * (e[s][i] - e[s][j]);
        }
      }
    }
    return product;
  }
}
