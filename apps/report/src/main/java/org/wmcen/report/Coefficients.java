package org.wmcen.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wmcen.Fit;
import org.wmcen.PathPoint;
import org.wmcen.io.internal.JsonTree;
import org.wmcen.report.internal.Page;

/** The slopes on the scale that the penalty saw, b_js * xScale_j / yScale_s, and their charts. */
final class Coefficients {
  private static final int MAX_LINES = 40;
  private static final int MIN_LINES = 5;
  private static final int LINES_ON_PAGE = 1200;

  private final Fit fit;
  private final double[] xScales;
  private final double[] yScales;
  private final double[][] scaled;

  Coefficients(Fit fit) {
    this.fit = fit;
    xScales = fit.xScales();
    yScales = fit.yScales();
    scaled = fit.slopes();
    for (int j = 0; j < scaled.length; j++) {
      for (int s = 0; s < yScales.length; s++) {
        scaled[j][s] = scale(j, s, scaled[j][s]);
      }
    }
  }

  private double scale(int predictor, int response, double slope) {
    return slope == 0 ? 0 : slope * xScales[predictor] / yScales[response];
  }

  int predictorsInUse() {
    int count = 0;
    for (double[] row : scaled) {
      boolean used = false;
      for (double slope : row) {
        used |= slope != 0;
      }
      count += used ? 1 : 0;
    }
    return count;
  }

  int predictorsInUse(int response) {
    int count = 0;
    for (double[] row : scaled) {
      count += row[response] != 0 ? 1 : 0;
    }
    return count;
  }

  void addHeatMap(Page page) {
    List<Integer> rows =
        HeatMap.strongestRows(
            relativeToLargest(), fit.clusters(), row -> Arrays.stream(row).map(Math::abs).sum());
    if (rows.isEmpty()) {
      page.paragraph("Every slope is 0: each response is predicted by its intercept alone.");
      return;
    }
    int used = predictorsInUse();
    String which =
        rows.size() < used
            ? "The " + rows.size() + " strongest of the " + used + " predictors in use"
            : "The predictors in use";
    page.chart(
        "heatMap",
        "Slopes by cluster",
        which + ", on the scaled data. White is exactly 0.",
        HeatMap.data(fit, scaled, rows, fit.predictors(), "scaled slope", false));
  }

  /** Each slope over its response's largest, so that no response crowds out the others. */
  private double[][] relativeToLargest() {
    double[][] relative = new double[scaled.length][yScales.length];
    for (int s = 0; s < yScales.length; s++) {
      double largest = Double.MIN_VALUE;
      for (double[] row : scaled) {
        largest = Math.max(largest, Math.abs(row[s]));
      }
      for (int j = 0; j < scaled.length; j++) {
        relative[j][s] = scaled[j][s] / largest;
      }
    }
    return relative;
  }

  void addPaths(Page page) {
    List<PathPoint> path = fit.path();
    if (path.size() < 2) {
      return;
    }
    int q = yScales.length;
    int limit = Math.max(MIN_LINES, Math.min(MAX_LINES, LINES_ON_PAGE / q));
    double[] lambdas = new double[path.size()];
    boolean converged = true;
    double[][][] lines = new double[q][scaled.length][];
    for (int t = 0; t < lambdas.length; t++) {
      lambdas[t] = path.get(t).lambda();
      converged &= path.get(t).converged();
      for (PathPoint.Slope slope : path.get(t).slopes()) {
        double[][] own = lines[slope.response()];
        if (own[slope.predictor()] == null) {
          own[slope.predictor()] = new double[lambdas.length];
        }
        own[slope.predictor()][t] = scale(slope.predictor(), slope.response(), slope.value());
      }
    }
    double[] chosen = fit.lambdas();
    List<Object> byResponse = new ArrayList<>();
    for (int s = 0; s < q; s++) {
      List<Integer> shown = Ranking.first(limit, byImportance(lines[s], s));
      byResponse.add(
          JsonTree.object(
              "names", Ranking.pick(fit.predictors(), shown),
              "lines", Ranking.pick(Arrays.asList(lines[s]), shown),
              "inUse", predictorsInUse(s),
              "chosen", chosen[s]));
    }
    page.chart(
        "paths",
        "Coefficient paths",
        "Up to "
            + limit
            + " predictors, at the chosen gamma and clusters. The strongest in the fit are named."
            + (converged ? "" : " Some points of the path did not converge."),
        JsonTree.object("lambdas", lambdas, "byChoice", byResponse));
  }

  /** The predictors in the fit, strongest first; then the others that enter the path. */
  private List<Integer> byImportance(double[][] lines, int response) {
    double[] inFit = new double[lines.length];
    double[] elsewhere = new double[lines.length];
    for (int j = 0; j < lines.length; j++) {
      if (lines[j] != null) {
        inFit[j] = Math.abs(scaled[j][response]);
        for (int t = 0; inFit[j] == 0 && t < lines[j].length; t++) {
          elsewhere[j] += Math.abs(lines[j][t]);
        }
      }
    }
    List<Integer> order = Ranking.largestFirst(inFit, 0);
    order.addAll(Ranking.largestFirst(elsewhere, 0));
    return order;
  }
}
