package org.wmcen.report;

import static org.wmcen.report.internal.Page.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wmcen.Convergence;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.Link;
import org.wmcen.Skill;
import org.wmcen.report.internal.Learnt;
import org.wmcen.report.internal.Page;

/** The report's words and tables, and the course of the final solve. */
final class Summary {
  private static final int MAX_TRACE_POINTS = 500;
  private static final int NAMED_ROWS = 5;

  private Summary() {}

  static void addOverview(Page page, Fit fit, Dataset data, Coefficients coefficients) {
    StringBuilder line =
        new StringBuilder(count(data.rows(), "row"))
            .append(", ")
            .append(count(fit.predictors().size(), "predictor"))
            .append(" and ")
            .append(count(fit.responses().size(), "response"));
    for (String term : List.of("loss", "penalty", "clustering")) {
      if (fit.settings().containsKey(term)) {
        line.append(" · ").append(term).append(' ').append(fit.settings().get(term));
      }
    }
    double[] lambdas = fit.lambdas();
    Arrays.sort(lambdas);
    double largest = lambdas[lambdas.length - 1];
    Map<String, String> tiles = new LinkedHashMap<>();
    tiles.put(
        "lambda",
        lambdas[0] == largest ? number(largest) : number(lambdas[0]) + " to " + number(largest));
    tiles.put("gamma", number(fit.gamma()));
    tiles.put("k", fit.gamma() == 0 ? "not used" : Integer.toString(fit.k()));
    tiles.put(
        "predictors in use", coefficients.predictorsInUse() + " of " + fit.predictors().size());
    fit.tuning()
        .filter(tuning -> fit.link() != Link.IDENTITY && !tuning.folds().isEmpty())
        .ifPresent(
            tuning ->
                tuning.points().stream()
                    .filter(point -> point.chosen() && point.response().isEmpty())
                    .forEach(
                        point -> tiles.put("held-out " + tuning.score(), number(point.score()))));
    tiles.put("objective", number(fit.convergence().objective()));
    page.paragraph(line.toString());
    addFindings(page, fit, data);
    if (fit.members().isEmpty()) {
      page.tiles(tiles).callout(verdict(fit.convergence()), !fit.convergence().converged());
    } else {
      page.callout(Members.verdict(fit), !fit.convergence().converged());
    }
    for (String note : fit.notes()) {
      page.paragraph("Note: " + note);
    }
  }

  private static void addFindings(Page page, Fit fit, Dataset data) {
    StringBuilder text = new StringBuilder();
    Learnt.responses(fit).ifPresent(learnt -> text.append("Learnt ").append(learnt).append(". "));
    Learnt.notLearnt(fit)
        .ifPresent(names -> text.append("Not learnt: ").append(names).append(". "));
    Learnt.clusters(fit)
        .ifPresent(how -> text.append("The clusters are ").append(how).append(". "));
    List<String> matter = Learnt.predictorsThatMatter(fit, data);
    text.append("Selected ").append(Learnt.selected(fit, matter.size())).append('.');
    if (!matter.isEmpty()) {
      text.append(" Strongest: ").append(Learnt.some(matter)).append('.');
    }
    page.callout(
        text.toString(), !fit.skill().isEmpty() && fit.skill().stream().noneMatch(Skill::learnt));
  }

  static void addSkill(Page page, Fit fit) {
    if (fit.skill().isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    for (Skill own : fit.skill()) {
      rows.add(
          List.of(
              own.response(),
              number(own.skill()),
              number(own.standardError()),
              own.learnt() ? "yes" : "no"));
    }
    page.paragraph(
            "Skill is 1 less the held-out loss over a constant's: 0 is nothing, and 1 is exact.")
        .table(List.of("response", "skill", "standard error", "learnt"), rows);
  }

  /** What was proven, and no more. */
  static String verdict(Convergence convergence) {
    String status =
        convergence.converged()
            ? "The fit converged. "
            : "The fit did not converge, so its coefficients may be far from the best ones. ";
    double gap = convergence.gap().orElse(Double.NaN);
    if (!Double.isFinite(gap)) {
      return status + "No bound on its distance from the minimum was proven.";
    }
    boolean clustersFixed = convergence.gapScope().contains("clusters-fixed");
    boolean majorized = convergence.gapScope().contains("majorizer");
    StringBuilder text =
        new StringBuilder(status)
            .append("Its objective is proven to be within ")
            .append(number(gap))
            .append(" of the minimum");
    if (clustersFixed) {
      text.append(" for this clustering");
    }
    if (majorized) {
      text.append(", with the penalty replaced by its final convex bound");
    }
    if (clustersFixed) {
      text.append(". That no other clustering is better is not proven");
    }
    if (majorized) {
      text.append(". The penalty is not convex, so a better fit may exist");
    }
    return text.append('.').toString();
  }

  static void addResponses(
      Page page, Fit fit, Coefficients coefficients, List<Residuals> residuals) {
    int[] clusters = fit.clusters();
    double[] lambdas = fit.lambdas();
    List<List<String>> rows = new ArrayList<>();
    // Under a link the residuals have no one scale, so none is called outlying.
    int shown = fit.link() == Link.IDENTITY ? 7 : 5;
    for (int s : HeatMap.byCluster(clusters)) {
      Residuals own = residuals.get(s);
      List<String> outlying = own.outlyingLabels();
      String named = String.join(", ", outlying.subList(0, Math.min(NAMED_ROWS, outlying.size())));
      List<String> cells =
          List.of(
              fit.responses().get(s),
              Integer.toString(clusters[s]),
              number(lambdas[s]),
              Integer.toString(coefficients.predictorsInUse(s)),
              Integer.toString(own.rows()),
              number(own.scale()),
              outlying.size() > NAMED_ROWS
                  ? named + " and " + (outlying.size() - NAMED_ROWS) + " more"
                  : named);
      rows.add(cells.subList(0, shown));
    }
    page.table(
        List.of(
                "response",
                "cluster",
                "lambda",
                "predictors",
                "rows",
                "residual scale",
                "outlying rows, farthest first")
            .subList(0, shown),
        rows);
  }

  static void addConvergence(Page page, Convergence convergence) {
    page.paragraph(
        "The solver \""
            + convergence.solver()
            + "\" took "
            + count(convergence.iterations(), "step")
            + ".");
    List<Double> trace =
        convergence.trace().isEmpty() ? List.of(convergence.objective()) : convergence.trace();
    int shown = Math.min(trace.size(), MAX_TRACE_POINTS);
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < shown; i++) {
      int step = (int) ((long) i * (trace.size() - 1) / Math.max(1, shown - 1));
      points.add(new double[] {step + 1, trace.get(step)});
    }
    page.chart(
        "convergence",
        "Convergence",
        "The objective as the final solve went on.",
        Map.of("points", points));
  }

  static void addSettings(Page page, Fit fit) {
    List<List<String>> rows = new ArrayList<>();
    for (Map.Entry<String, String> setting : fit.settings().entrySet()) {
      rows.add(List.of(setting.getKey(), setting.getValue()));
    }
    page.table(List.of("setting", "value"), rows);
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
