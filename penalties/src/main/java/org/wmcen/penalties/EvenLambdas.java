package org.wmcen.penalties;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wmcen.InvalidInputException;
import org.wmcen.term.Penalty;

/**
 * Slopes under a penalty that mixes them, and so has no simple proximal map for uneven lambdas.
 *
 * @param lambda the one lambda above 0, or 0 if there is none
 * @param rows the predictors that have it
 */
record EvenLambdas(double lambda, int[] rows) {
  /** Refuses these responses' lambdas unless each predictor has the same one in all, or 0. */
  static EvenLambdas of(Penalty penalty, String scope, double[]... lambdas) {
    double[] first = lambdas[0];
    int[] rows = IntStream.range(0, first.length).filter(j -> first[j] != 0).toArray();
    double lambda = rows.length == 0 ? 0 : first[rows[0]];
    for (double[] column : lambdas) {
      for (int j = 0; j < column.length; j++) {
        if (column[j] != (first[j] == 0 ? 0 : lambda)) {
          throw new InvalidInputException(
              "the penalty "
                  + penalty.describe()
                  + " needs one lambda for "
                  + scope
                  + ". Penalty factors must be 0 or all alike. The method adaptive makes them uneven,"
                  + " so it needs another penalty");
        }
      }
    }
    return new EvenLambdas(lambda, rows);
  }

  double[] gather(double[] column) {
    double[] cells = new double[rows.length];
    Arrays.setAll(cells, k -> column[rows[k]]);
    return cells;
  }
}
