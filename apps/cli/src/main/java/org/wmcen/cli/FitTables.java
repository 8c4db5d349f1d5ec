package org.wmcen.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.wmcen.Fit;
import org.wmcen.Member;
import org.wmcen.Skill;
import org.wmcen.Trial;
import org.wmcen.Tuning;
import org.wmcen.estimators.RankInference;
import org.wmcen.tables.internal.CsvOutput;

/** A fit's CSV files. */
final class FitTables {
  private static final String INTERCEPT = "(Intercept)";

  private FitTables() {}

  static void coefficients(Fit fit, Path file) throws IOException {
    try (CsvOutput csv = CsvOutput.to(file)) {
      csv.row("term", fit.responses());
      csv.row(INTERCEPT, fit.intercepts());
      double[][] slopes = fit.slopes();
      for (int j = 0; j < slopes.length; j++) {
        csv.row(fit.predictors().get(j), slopes[j]);
      }
    }
  }

  static void clusters(Fit fit, Path file) throws IOException {
    try (CsvOutput csv = CsvOutput.to(file)) {
      csv.row("response", "cluster");
      int[] clusters = fit.clusters();
      for (int s = 0; s < clusters.length; s++) {
        csv.row(fit.responses().get(s), clusters[s]);
      }
    }
  }

  static void memberships(Fit fit, Path file) throws IOException {
    try (CsvOutput csv = CsvOutput.to(file)) {
      csv.row("response", IntStream.rangeClosed(1, fit.k()).mapToObj(c -> "cluster" + c).toList());
      double[][] memberships = fit.memberships();
      for (int s = 0; s < memberships.length; s++) {
        csv.row(fit.responses().get(s), memberships[s]);
      }
    }
  }

  static void standardErrors(RankInference inference, Path file) throws IOException {
    try (CsvOutput csv = CsvOutput.to(file)) {
      csv.row("response", "term", "estimate", "se", "lower95", "upper95", "p_value");
      for (RankInference.Coefficient row : inference.coefficients()) {
        csv.row(
            row.response(),
            row.term(),
            row.estimate(),
            row.standardError(),
            row.lower(),
            row.upper(),
            row.pValue());
      }
    }
  }

  static void blend(Fit fit, Path file) throws IOException {
    try (CsvOutput csv = CsvOutput.to(file)) {
      csv.row(
          "member",
          "lambda",
          "gamma",
          "k",
          "weight",
          fit.responses().stream().map(name -> "weight:" + name).toList());
      for (Member member : fit.members()) {
        csv.row(
            member.estimator(),
            member.lambda(),
            member.gamma(),
            member.k(),
            member.weight(),
            member.weights());
      }
    }
  }

  static void skill(Fit fit, Path file) throws IOException {
    try (CsvOutput csv = CsvOutput.to(file)) {
      csv.row("response", "skill", "se", "learnt");
      for (Skill skill : fit.skill()) {
        csv.row(skill.response(), skill.skill(), skill.standardError(), skill.learnt());
      }
    }
  }

  static void trials(Fit fit, Path file) throws IOException {
    try (CsvOutput csv = CsvOutput.to(file)) {
      csv.row(
          "response",
          "lambda",
          "gamma",
          "k",
          "score",
          "se",
          "converged",
          "chosen",
          "cut_short",
          "candidate");
      for (Trial trial : fit.trials()) {
        Tuning.Point point = trial.point();
        String response =
            point.response().isPresent() ? fit.responses().get(point.response().getAsInt()) : "";
        csv.row(
            response,
            point.lambda(),
            point.gamma(),
            point.k(),
            point.score(),
            point.standardError(),
            point.converged(),
            point.chosen(),
            trial.cutShort(),
            trial.candidate());
      }
    }
  }
}
