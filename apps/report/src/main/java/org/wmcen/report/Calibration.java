package org.wmcen.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.io.internal.JsonTree;
import org.wmcen.report.internal.Page;

/** For a fit with a link: whether rows that are given a mean have that mean. */
final class Calibration {
  private static final int MOST_BINS = 10;
  private static final int FEWEST_ROWS = 5;

  /**
   * Rows with similar predictions.
   *
   * @param error the standard error of the weighted mean of their responses less their predictions
   */
  record Bin(double predicted, double observed, double error, int rows) {}

  private Calibration() {}

  static void addChart(Page page, Fit fit, Dataset data) {
    double[][] means = Residuals.means(fit, data);
    List<Object> byResponse = new ArrayList<>();
    for (int s = 0; s < means.length; s++) {
      List<String> classes = fit.classes().get(fit.responses().get(s));
      List<double[]> points =
          bins(Residuals.counted(data, s), means[s], data.weights()).stream()
              .map(bin -> new double[] {bin.predicted, bin.observed, bin.error, bin.rows})
              .toList();
      byResponse.add(
          JsonTree.object(
              "bins",
              points,
              "shares",
              fit.link().givesProbability(),
              "of",
              classes == null ? "1" : classes.get(1)));
    }
    page.chart(
        "calibration",
        "Calibration",
        "Rows in order of their prediction, in up to "
            + MOST_BINS
            + " bins, with bars of two standard errors. Calibrated"
            + " predictions lie on the line. These rows trained the fit, so new rows will do less well.",
        Map.of("byChoice", byResponse));
  }

  /** Bins of about equally many rows. Equal predictions share one, as their order means nothing. */
  static List<Bin> bins(double[] response, double[] means, double[] weights) {
    int[] order =
        IntStream.range(0, response.length)
            .filter(i -> !Double.isNaN(response[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> means[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    int size = Math.max(FEWEST_ROWS, (order.length + MOST_BINS - 1) / MOST_BINS);
    List<Bin> bins = new ArrayList<>();
    for (int from = 0, to; from < order.length; from = to) {
      to = Math.min(order.length, from + size);
      while (to < order.length
          && (means[order[to]] == means[order[to - 1]] || order.length - to < FEWEST_ROWS)) {
        to++;
      }
      bins.add(bin(Arrays.copyOfRange(order, from, to), response, means, weights));
    }
    return bins;
  }

  private static Bin bin(int[] rows, double[] response, double[] means, double[] weights) {
    double total = Arrays.stream(rows).mapToDouble(i -> weights[i]).sum();
    double predicted = 0;
    double observed = 0;
    double variance = 0;
    for (int i : rows) {
      double share = weights[i] / total;
      predicted += share * means[i];
      observed += share * response[i];
      variance += Math.pow(share * (response[i] - means[i]), 2);
    }
    return new Bin(predicted, observed, Math.sqrt(variance), rows.length);
  }
}
