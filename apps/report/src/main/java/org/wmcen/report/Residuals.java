package org.wmcen.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.io.internal.JsonTree;
import org.wmcen.report.internal.Page;

/**
 * One response's residuals r, on the rows where it was observed.
 *
 * <p>With d = |r - median(r)|, their scale is max(Q50(d) / 0.6745, Q75(d) / 1.1503). Both terms
 * match the standard deviation of normal data; the second holds up when a rank fit ties half of the
 * residuals. A row is outlying when d exceeds 3.5 scales, and is more than the solver's noise.
 */
final class Residuals {
  private static final double OUTLYING_SCALES = 3.5;
  private static final double NORMAL_Q50 = 0.6745;
  private static final double NORMAL_Q75 = 1.1503;
  private static final double NOISE_IN_SPREADS = 1e-3;
  private static final double NOISE_IN_ULPS = 1024;
  private static final int MAX_POINTS = 2500;
  private static final int MIN_POINTS = 100;
  private static final int POINTS_ON_PAGE = 30_000;

  private final List<String> labels;
  private final int[] rows;
  private final double[] observed;
  private final double[] fitted;
  private final double centre;
  private final double scale;
  private final double limit;
  private final List<Integer> outlying;

  Residuals(double[] response, double[] predictions, List<String> labels) {
    this.labels = labels;
    int[] present = new int[response.length];
    int count = 0;
    for (int i = 0; i < response.length; i++) {
      if (!Double.isNaN(response[i])) {
        present[count++] = i;
      }
    }
    rows = Arrays.copyOf(present, count);
    observed = Arrays.stream(rows).mapToDouble(i -> response[i]).toArray();
    fitted = Arrays.stream(rows).mapToDouble(i -> predictions[i]).toArray();
    double[] residuals = new double[count];
    for (int i = 0; i < count; i++) {
      residuals[i] = observed[i] - fitted[i];
    }
    centre = median(residuals);
    double[] distances = distances(residuals, centre);
    scale = spread(distances);
    double level = median(observed);
    double noise =
        NOISE_IN_SPREADS * spread(distances(observed, level)) + NOISE_IN_ULPS * Math.ulp(level);
    limit = Math.max(OUTLYING_SCALES * scale, noise);
    outlying = Ranking.largestFirst(distances, limit);
  }

  /** The residuals of each response. */
  static List<Residuals> of(Fit fit, Dataset data) {
    double[][] fitted = means(fit, data);
    List<Residuals> all = new ArrayList<>();
    for (int s = 0; s < fitted.length; s++) {
      all.add(new Residuals(counted(data, s), fitted[s], data.rowLabels()));
    }
    return all;
  }

  /** A response, with NaN also in a row of weight 0. */
  static double[] counted(Dataset data, int response) {
    double[] values = data.response(response);
    double[] weights = data.weights();
    Arrays.setAll(values, i -> weights[i] > 0 ? values[i] : Double.NaN);
    return values;
  }

  /** Each response's column of predictions. */
  static double[][] means(Fit fit, Dataset data) {
    double[] intercepts = fit.intercepts();
    double[][] slopes = fit.slopes();
    double[][] fitted = new double[intercepts.length][data.rows()];
    // By column, since Fit.predict would need a second copy of all of X.
    for (int j = 0; j < slopes.length; j++) {
      double[] x = data.predictor(j);
      for (int i = 0; i < x.length && !fit.fills().isEmpty(); i++) {
        x[i] = Double.isNaN(x[i]) ? fit.fills().get(j) : x[i];
      }
      for (int s = 0; s < intercepts.length; s++) {
        for (int i = 0; slopes[j][s] != 0 && i < x.length; i++) {
          fitted[s][i] += slopes[j][s] * x[i];
        }
      }
    }
    double[] offset = data.offset();
    for (int s = 0; s < intercepts.length; s++) {
      for (int i = 0; i < offset.length; i++) {
        fitted[s][i] = fit.link().mean(fitted[s][i] + intercepts[s] + offset[i]);
      }
    }
    return fitted;
  }

  int rows() {
    return rows.length;
  }

  double scale() {
    return scale;
  }

  /** The outlying rows' labels, farthest first. */
  List<String> outlyingLabels() {
    return labelsOf(outlying);
  }

  static void addCharts(Page page, List<Residuals> all) {
    int room = Math.max(MIN_POINTS, Math.min(MAX_POINTS, POINTS_ON_PAGE / all.size()));
    List<Object> byResponse = new ArrayList<>();
    boolean thinned = false;
    for (Residuals residuals : all) {
      byResponse.add(residuals.points(room));
      thinned |= residuals.rows() > room;
    }
    String sample =
        thinned
            ? " Drawn are the farthest outlying rows and an even sample of " + room + " rows."
            : "";
    page.chart(
        "fitted",
        "Fitted against observed",
        "A perfect fit lies on the line. A triangle lies beyond the chart's edge." + sample,
        Map.of("byChoice", byResponse));
    page.chart(
        "residuals",
        "Residuals",
        "Rows outside the dashed lines are outlying: more than "
            + OUTLYING_SCALES
            + " robust scales from the median residual. The farthest are named.",
        Map.of("sameAsPrevious", true));
  }

  /** The farthest outlying rows, then an even sample of all rows. */
  private Object points(int room) {
    Set<Integer> shown =
        new LinkedHashSet<>(rows() > room ? Ranking.first(room / 25, outlying) : outlying);
    int sampled = Math.min(room, rows());
    for (int i = 0; i < sampled; i++) {
      shown.add((int) ((long) i * rows() / sampled));
    }
    List<double[]> points = new ArrayList<>();
    for (int i : shown) {
      points.add(new double[] {fitted[i], observed[i]});
    }
    return JsonTree.object(
        "labels", labelsOf(shown), "points", points, "centre", centre, "limit", limit);
  }

  private List<String> labelsOf(Iterable<Integer> positions) {
    List<String> picked = new ArrayList<>();
    for (int i : positions) {
      picked.add(labels.get(rows[i]));
    }
    return picked;
  }

  private static double[] distances(double[] values, double centre) {
    double[] distances = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      distances[i] = Math.abs(values[i] - centre);
    }
    return distances;
  }

  private static double median(double[] values) {
    return quantile(sorted(values), 0.5);
  }

  private static double spread(double[] distances) {
    double[] sorted = sorted(distances);
    return Math.max(quantile(sorted, 0.5) / NORMAL_Q50, quantile(sorted, 0.75) / NORMAL_Q75);
  }

  private static double[] sorted(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  /** The lower order statistic: interpolating would let one wild neighbour in. */
  private static double quantile(double[] sorted, double share) {
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
  }
}
