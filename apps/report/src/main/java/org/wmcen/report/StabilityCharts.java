package org.wmcen.report;

import java.util.Arrays;
import java.util.List;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.report.internal.Page;

/** How often, over subsamples, each slope was selected and each two responses shared a cluster. */
final class StabilityCharts {
  private final Fit fit;
  private final double[][] selection;
  private final double[][] together;
  private final int subsamples;

  StabilityCharts(Fit fit, double[][] selection, double[][] together, int subsamples) {
    if (subsamples < 1) {
      throw new InvalidInputException("stability needs 1 subsample or more, not " + subsamples);
    }
    int q = fit.responses().size();
    this.fit = fit;
    this.selection = checkedCopy("selection", selection, fit.predictors().size(), q);
    this.together = checkedCopy("together", together, q, q);
    this.subsamples = subsamples;
  }

  private static double[][] checkedCopy(String name, double[][] shares, int rows, int columns) {
    boolean valid = shares.length == rows;
    for (double[] row : shares) {
      valid &= row.length == columns;
      for (double share : row) {
        valid &= share >= 0 && share <= 1;
      }
    }
    if (!valid) {
      throw new InvalidInputException(
          "'" + name + "' must be " + rows + " by " + columns + ", with shares from 0 to 1");
    }
    return Arrays.stream(shares).map(double[]::clone).toArray(double[][]::new);
  }

  void addTo(Page page) {
    page.heading("Stability over " + Summary.count(subsamples, "subsample"));
    List<Integer> rows =
        HeatMap.strongestRows(
            selection, fit.clusters(), shares -> Arrays.stream(shares).max().orElse(0));
    if (rows.isEmpty()) {
      page.paragraph("No predictor was selected in any subsample.");
    } else {
      page.chart(
          "heatMap",
          "How often each slope was selected",
          "The "
              + Summary.count(rows.size(), "predictor")
              + " selected most often for some response.",
          HeatMap.data(fit, selection, rows, fit.predictors(), "share of subsamples", true));
    }
    if (together.length > 1) {
      page.chart(
          "heatMap",
          "How often two responses shared a cluster",
          "Dark blocks on the diagonal are stable clusters.",
          HeatMap.data(
              fit,
              together,
              HeatMap.byCluster(fit.clusters()),
              fit.responses(),
              "share of subsamples",
              true));
    }
  }
}
