package org.wmcen.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.wmcen.Convergence;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.tables.internal.Names;

/** The few lines that tell a user at the terminal what was fitted. */
final class Summary {
  private static final int SHOWN = 8;

  private final Fit fit;
  private final Dataset data;
  private final PrintWriter out;

  Summary(Fit fit, Dataset data, PrintWriter out) {
    this.fit = fit;
    this.data = data;
    this.out = out;
  }

  void print(Path folder, List<String> files) {
    line(
        "Data",
        Names.count(data.rows(), "row")
            + ", "
            + Names.count(fit.predictors().size(), "predictor")
            + ", "
            + Names.count(fit.responses().size(), "response"));
    line(
        "Terms",
        Stream.of("loss", "penalty", "clustering")
            .map(fit.settings()::get)
            .filter(Objects::nonNull)
            .collect(Collectors.joining(" / ")));
    line(fit.tuning().isPresent() ? "Chosen" : "Given", values());
    line("Proof", proof(fit.convergence()));
    clusters();
    predictors();
    line("Files", folder + ": " + String.join(", ", files));
  }

  private void line(String topic, String text) {
    out.printf("%-11s%s%n", topic, Names.printable(text));
  }

  private String values() {
    double least = Arrays.stream(fit.lambdas()).min().orElseThrow();
    double most = Arrays.stream(fit.lambdas()).max().orElseThrow();
    return "lambda "
        + rounded(least)
        + (least == most ? "" : " to " + rounded(most))
        + ", gamma "
        + rounded(fit.gamma())
        + ", k "
        + fit.k()
        + fit.tuning()
            .map(
                tuning -> ", by " + new HashSet<>(tuning.folds()).size() + "-fold cross-validation")
            .orElse("");
  }

  private static String proof(Convergence convergence) {
    String text =
        (convergence.converged() ? "converged" : "NOT CONVERGED")
            + "; objective "
            + rounded(convergence.objective());
    if (convergence.gap().isEmpty()) {
      return text + "; these terms offer no bound on the minimum";
    }
    return text
        + ", at most "
        + rounded(convergence.gap().getAsDouble())
        + " above the minimum"
        + (convergence.gapScope().contains("majorizer") ? " of the final majorizer" : "")
        + (convergence.gapScope().contains("clusters") ? " for these clusters" : "");
  }

  private void clusters() {
    Map<Integer, List<String>> members = new TreeMap<>();
    int[] clusters = fit.clusters();
    for (int s = 0; s < clusters.length; s++) {
      members.computeIfAbsent(clusters[s], key -> new ArrayList<>()).add(fit.responses().get(s));
    }
    if (members.size() == clusters.length) {
      line("Clusters", "none: each response is its own");
      return;
    }
    members.entrySet().stream()
        .limit(SHOWN)
        .forEach(cluster -> line("Cluster " + cluster.getKey(), some(cluster.getValue())));
    if (members.size() > SHOWN) {
      line("", "and " + Names.count(members.size() - SHOWN, "more cluster"));
    }
  }

  private static String some(List<String> names) {
    return names.size() <= SHOWN
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, SHOWN)) + " and " + (names.size() - SHOWN) + " more";
  }

  /** Ranks by slopes in standard units, whatever scaling the fit itself used. */
  private void predictors() {
    double[][] slopes = fit.slopes();
    int[] used =
        IntStream.range(0, slopes.length)
            .filter(j -> Arrays.stream(slopes[j]).anyMatch(slope -> slope != 0))
            .toArray();
    line("Selected", used.length + " of " + Names.count(slopes.length, "predictor"));
    double[] yScales = fit.yScales();
    double[] strengths = new double[slopes.length];
    for (int j : used) {
      double spread =
          new StandardDeviation(false)
              .evaluate(Arrays.stream(data.predictor(j)).filter(x -> !Double.isNaN(x)).toArray());
      for (int s = 0; s < yScales.length; s++) {
        strengths[j] = Math.hypot(strengths[j], slopes[j][s] * spread / yScales[s]);
      }
    }
    if (used.length > 0) {
      line(
          "Strongest",
          Arrays.stream(used)
              .boxed()
              .sorted(Comparator.comparingDouble(j -> -strengths[j]))
              .limit(SHOWN)
              .map(fit.predictors()::get)
              .collect(Collectors.joining(", ")));
    }
  }

  private static String rounded(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    if (value != 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e9)) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
