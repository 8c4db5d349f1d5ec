package org.wmcen.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wmcen.Convergence;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.Trial;
import org.wmcen.Tuning;
import org.wmcen.report.internal.Learnt;
import org.wmcen.tables.internal.Names;

/** The few lines that tell a user at the terminal what was fitted. */
final class Summary {
  private static final int SHOWN = 8;

  private final Fit fit;
  private final @Nullable Dataset data;
  private final PrintWriter out;

  /** Without the data, it leaves out the rows and the strongest predictors. */
  Summary(Fit fit, @Nullable Dataset data, PrintWriter out) {
    this.fit = fit;
    this.data = data;
    this.out = out;
  }

  void print(String pairing, Path folder, List<String> files) {
    sizes();
    line("Rows", pairing);
    findings();
    line("Files", folder + ": " + String.join(", ", files));
  }

  /** The same for a fit that has no files. */
  void print() {
    sizes();
    findings();
  }

  private void sizes() {
    line(
        "Data",
        (data == null ? "" : Names.count(data.rows(), "row") + ", ")
            + Names.count(fit.predictors().size(), "predictor")
            + ", "
            + Names.count(fit.responses().size(), "response"));
  }

  private void findings() {
    Learnt.responses(fit).ifPresent(text -> line("Learnt", text));
    Learnt.notLearnt(fit).ifPresent(text -> line("Not learnt", text));
    line(
        "Terms",
        Stream.of("loss", "penalty", "clustering")
            .map(fit.settings()::get)
            .filter(Objects::nonNull)
            .collect(Collectors.joining(" / ")));
    if (fit.members().isEmpty()) {
      line(fit.tuning().isPresent() ? "Chosen" : "Given", values());
      line("Proof", proof(fit.convergence()));
      clusters();
    } else {
      blend();
    }
    if (data != null) {
      predictors(data);
    }
  }

  private void line(String topic, String text) {
    out.printf("%-11s%s%n", topic, Names.printable(text));
  }

  private void blend() {
    line(
        "Blend",
        Names.count(fit.members().size(), "fit")
            + ", weighted on held-out rows"
            + (fit.convergence().converged() ? "" : "; NOT CONVERGED"));
    Map<String, Double> shares = new LinkedHashMap<>();
    fit.members().forEach(member -> shares.merge(member.estimator(), member.weight(), Double::sum));
    shares.forEach(
        (name, share) -> line("", String.format(Locale.ROOT, "%3.0f%% %s", 100 * share, name)));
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
        + fit.tuning().map(this::judge).orElse("");
  }

  private String judge(Tuning tuning) {
    long folds = tuning.folds().stream().filter(fold -> fold > 0).distinct().count();
    long candidates = fit.trials().stream().map(Trial::candidate).distinct().count();
    return ", by "
        + (folds == 0 ? tuning.score() : folds + "-fold cross-validation")
        + (candidates > 1
            ? "; "
                + fit.trials().stream()
                    .filter(trial -> trial.point().chosen())
                    .findFirst()
                    .orElseThrow()
                    .candidate()
                + " is the best of "
                + candidates
            : "");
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
    Optional<String> support = Learnt.clusters(fit);
    support.ifPresent(text -> line("Clusters", text));
    if (support.isPresent() && !fit.clustersSupported().orElseThrow()) {
      return;
    }
    Map<Integer, List<String>> members = new TreeMap<>();
    int[] clusters = fit.clusters();
    for (int s = 0; s < clusters.length; s++) {
      members.computeIfAbsent(clusters[s], key -> new ArrayList<>()).add(fit.responses().get(s));
    }
    if (members.size() == clusters.length) {
      if (support.isEmpty()) {
        line("Clusters", "none: each response is its own");
      }
      return;
    }
    members.entrySet().stream()
        .limit(SHOWN)
        .forEach(cluster -> line("Cluster " + cluster.getKey(), Learnt.some(cluster.getValue())));
    if (members.size() > SHOWN) {
      line("", "and " + Names.count(members.size() - SHOWN, "more cluster"));
    }
  }

  private void predictors(Dataset data) {
    List<String> matter = Learnt.predictorsThatMatter(fit, data);
    line("Selected", Learnt.selected(fit, matter.size()));
    if (!matter.isEmpty()) {
      line("Strongest", Learnt.some(matter));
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
