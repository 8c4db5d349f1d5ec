package org.wmcen.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.wmcen.Fit;
import org.wmcen.io.internal.JsonTree;

/** The data of heat maps whose columns are the responses, grouped by cluster. */
final class HeatMap {
  /** More rows than this cannot be labelled. */
  static final int MAX_ROWS = 40;

  private HeatMap() {}

  /** The responses in the order of their clusters. */
  static List<Integer> byCluster(int[] clusters) {
    double[] negated = new double[clusters.length];
    for (int s = 0; s < clusters.length; s++) {
      negated[s] = -clusters[s];
    }
    return Ranking.largestFirst(negated, Double.NEGATIVE_INFINITY);
  }

  /** The rows of the largest measure, in the order of the cluster where each is largest. */
  static List<Integer> strongestRows(
      double[][] matrix, int[] clusters, ToDoubleFunction<double[]> measure) {
    double[] strength = new double[matrix.length];
    int[] home = new int[matrix.length];
    for (int j = 0; j < matrix.length; j++) {
      strength[j] = measure.applyAsDouble(matrix[j]);
      double largest = 0;
      for (int s = 0; s < clusters.length; s++) {
        if (Math.abs(matrix[j][s]) > largest) {
          largest = Math.abs(matrix[j][s]);
          home[j] = clusters[s];
        }
      }
    }
    List<Integer> rows =
        new ArrayList<>(Ranking.first(MAX_ROWS, Ranking.largestFirst(strength, 0)));
    rows.sort(Comparator.comparingInt(j -> home[j]));
    return rows;
  }

  /**
   * The given rows of a matrix with a column per response.
   *
   * @param shares whether the entries run from 0 to 1, rather than about 0
   */
  static Object data(
      Fit fit,
      double[][] matrix,
      List<Integer> rows,
      List<String> rowNames,
      String measure,
      boolean shares) {
    int[] clusters = fit.clusters();
    List<Integer> columns = byCluster(clusters);
    List<double[]> values = new ArrayList<>();
    for (int j : rows) {
      double[] row = new double[columns.size()];
      for (int c = 0; c < row.length; c++) {
        row[c] = matrix[j][columns.get(c)];
      }
      values.add(row);
    }
    Arrays.sort(clusters);
    return JsonTree.object(
        "rows",
        Ranking.pick(rowNames, rows),
        "columns",
        Ranking.pick(fit.responses(), columns),
        "clusters",
        clusters,
        "values",
        values,
        "measure",
        measure,
        "shares",
        shares);
  }
}
