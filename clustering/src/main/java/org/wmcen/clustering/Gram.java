package org.wmcen.clustering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.wmcen.term.FittedValues;

/** The inner products of the responses' fitted values, in units that make the largest 1. */
final class Gram {
  private final double[][] products;

  Gram(FittedValues fitted) {
    products = new double[fitted.responses()][fitted.responses()];
    double largest = Double.MIN_NORMAL;
    for (int s = 0; s < products.length; s++) {
      for (int t = 0; t <= s; t++) {
        products[s][t] = fitted.product(s, t);
        products[t][s] = products[s][t];
      }
      largest = Math.max(largest, products[s][s]);
    }
    for (double[] row : products) {
      for (int t = 0; t < row.length; t++) {
        row[t] /= largest;
      }
    }
  }

  int responses() {
    return products.length;
  }

  double at(int s, int t) {
    return products[s][t];
  }

  /**
   * The leading right singular vectors of some responses' fitted values, each with a positive sum.
   * The identity is added first: that keeps the vectors, and spares the iteration a block of
   * eigenvalues at rounding level, on which it may not converge.
   */
  double[][] leading(int[] members, int count) {
    if (members.length == 1) {
      return new double[][] {{1}};
    }
    double size = Arrays.stream(members).mapToDouble(s -> products[s][s]).max().orElse(0);
    double[][] block = new double[members.length][members.length];
    for (int a = 0; a < members.length; a++) {
      for (int b = 0; b < members.length; b++) {
        // Where nothing is fitted, the responses count as equal, so that none is singled out.
        block[a][b] = size > 0 ? products[members[a]][members[b]] / size : 1;
      }
      block[a][a] += 1;
    }
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(block, false));
    return IntStream.range(0, count)
        .mapToObj(eigen::getEigenvector)
        .map(
            vector ->
                vector.mapMultiply(Arrays.stream(vector.toArray()).sum() < 0 ? -1 : 1).toArray())
        .toArray(double[][]::new);
  }
}
