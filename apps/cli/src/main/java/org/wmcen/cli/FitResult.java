package org.wmcen.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.Tuning;
import org.wmcen.estimators.RankInference;
import org.wmcen.report.FitReport;
import org.wmcen.studies.StabilityResult;
import org.wmcen.tables.internal.Names;

/** A fit with its data and whatever else was asked for, and the files that they make. */
record FitResult(
    Fit fit, Dataset data, Optional<Trace> trace, Optional<StabilityResult> stability) {
  /** Every file that a fit may write. The model comes last, as it marks a whole result. */
  static final List<String> FILES =
      List.of(
          "coefficients.csv",
          "clusters.csv",
          "memberships.csv",
          "skill.csv",
          "blend.csv",
          "cv.csv",
          "cv-folds.csv",
          "standard-errors.csv",
          "stability.csv",
          "stability-clusters.csv",
          "stability-fits.csv",
          "trace.csv",
          "report.html",
          "model.json");

  private static boolean isUnpenalisedWilcoxon(Fit fit) {
    return fit.members().isEmpty()
        && "wilcoxon".equals(fit.settings().get("loss"))
        && Arrays.stream(fit.lambdas()).allMatch(lambda -> lambda == 0);
  }

  void write(Path draft, boolean withReport, Consumer<String> notes) throws IOException {
    FitTables.coefficients(fit, draft.resolve("coefficients.csv"));
    FitTables.clusters(fit, draft.resolve("clusters.csv"));
    if (fit.memberships().length > 0) {
      FitTables.memberships(fit, draft.resolve("memberships.csv"));
    }
    if (!fit.members().isEmpty()) {
      FitTables.blend(fit, draft.resolve("blend.csv"));
    }
    if (fit.tuning().isPresent()) {
      FitTables.trials(fit, draft.resolve("cv.csv"));
    }
    List<Integer> folds = fit.tuning().map(Tuning::folds).orElse(List.of());
    if (!folds.isEmpty()) {
      FitTables.skill(fit, draft.resolve("skill.csv"));
      FoldFile.write(draft.resolve("cv-folds.csv"), data.rowLabels(), folds);
    }
    if (isUnpenalisedWilcoxon(fit)) {
      try {
        RankInference inference = RankInference.of(fit, data);
        FitTables.standardErrors(inference, draft.resolve("standard-errors.csv"));
        List<String> tied = inference.tiedResponses();
        if (!tied.isEmpty()) {
          notes.accept(
              "standard-errors.csv gives no standard errors for "
                  + Names.count(tied.size(), "response")
                  + ", first '"
                  + tied.get(0)
                  + "', as ties make them too small; the p-values there come from a regression on the ranks");
        }
      } catch (InvalidInputException unavailable) {
        notes.accept("no standard-errors.csv: " + unavailable.getMessage());
      }
    }
    if (trace.isPresent()) {
      trace.get().write(draft.resolve("trace.csv"));
    }
    if (stability.isPresent()) {
      stability.get().write(draft);
    }
    if (withReport) {
      report().write(draft.resolve("report.html"));
    }
    fit.save(draft.resolve("model.json"));
  }

  FitReport report() {
    FitReport report = FitReport.of(fit, data);
    return stability
        .map(
            halves ->
                report.withStability(halves.selection(), halves.together(), halves.subsamples()))
        .orElse(report);
  }
}
