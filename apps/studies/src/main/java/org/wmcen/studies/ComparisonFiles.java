package org.wmcen.studies;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wmcen.io.internal.AtomicFile;
import org.wmcen.report.internal.Page;

/**
 * Writes a comparison's result files. Only the timings and the checkpoint differ from run to run.
 */
final class ComparisonFiles {
  static final List<String> NAMES =
      List.of(
          "summary.csv",
          "responses.csv",
          "predictions.csv",
          "fits.csv",
          "timings.csv",
          "tables.tex",
          "report.html");

  private static final List<String> FIGURES = List.of("value", "se", "difference", "difference_se");
  private static final int MOST_PLOTTED = 1001;

  private ComparisonFiles() {}

  static void write(ComparisonResult result, List<String> rowLabels, Path folder)
      throws IOException {
    ComparisonTables tables = new ComparisonTables(result);
    Table fits = new Table("repeat", "fold", Attempt.COLUMNS);
    Table timings = new Table("repeat", "fold", "method", "seconds");
    for (ComparisonPlan.HeldOut fit : result.fits()) {
      fits.add(fit.repeat(), fit.fold(), fit.attempt().cells());
      timings.add(fit.repeat(), fit.fold(), fit.attempt().method(), fit.attempt().seconds());
    }
    fits.writeCsv(folder.resolve("fits.csv"));
    timings.writeCsv(folder.resolve("timings.csv"));
    predictions(result, rowLabels).writeCsv(folder.resolve("predictions.csv"));
    responses(result).writeCsv(folder.resolve("responses.csv"));
    AtomicFile.writeString(
        folder.resolve("tables.tex"),
        Exhibit.latex(
            Stream.concat(Stream.of(tables.overall()), tables.byResponse().stream()).toList()));
    page(tables).write(folder.resolve("report.html"));
    summary(result).writeCsv(folder.resolve("summary.csv"));
  }

  /** The cells under {@link #FIGURES}; the difference is from the first method. */
  private static List<Double> figures(
      ComparisonResult result, int method, HeldOutScores.Figure figure) {
    Estimate own = result.scores().of(method, figure);
    Estimate difference = result.scores().difference(method, 0, figure);
    return List.of(
        own.value(), own.standardError(), difference.value(), difference.standardError());
  }

  private static Table summary(ComparisonResult result) {
    Table table =
        new Table("method", "relative_error", FIGURES.subList(1, FIGURES.size()), Tally.COLUMNS);
    for (int m = 0; m < result.methods().size(); m++) {
      String method = result.methods().get(m);
      List<Attempt> attempts =
          result.fits().stream()
              .map(ComparisonPlan.HeldOut::attempt)
              .filter(attempt -> attempt.method().equals(method))
              .toList();
      table.add(
          method, figures(result, m, HeldOutScores.Figure.RELATIVE), Tally.of(attempts).cells());
    }
    return table;
  }

  private static Table responses(ComparisonResult result) {
    List<String> responses = result.plan().sample().responses();
    Table table = new Table("response", "method", "measure", FIGURES);
    for (int s = 0; s < responses.size(); s++) {
      for (HeldOutScores.Kind kind : HeldOutScores.Kind.values()) {
        for (int m = 0; m < result.methods().size(); m++) {
          table.add(
              responses.get(s),
              result.methods().get(m),
              kind.column,
              figures(result, m, HeldOutScores.Figure.of(s, kind)));
        }
      }
    }
    return table;
  }

  private static Table predictions(ComparisonResult result, List<String> rowLabels) {
    Table table = new Table("id", "method", "repeat", "fold", result.plan().sample().responses());
    for (String method : result.methods()) {
      double[][][] predictions = result.predictions(method);
      for (int repeat = 1; repeat <= predictions.length; repeat++) {
        int[] foldOfRow = result.plan().foldOfRow(repeat);
        for (int i = 0; i < foldOfRow.length; i++) {
          table.add(
              rowLabels.get(i),
              method,
              repeat,
              foldOfRow[i],
              Arrays.stream(predictions[repeat - 1][i]).boxed().toList());
        }
      }
    }
    return table;
  }

  private static Page page(ComparisonTables tables) {
    ComparisonResult result = tables.result();
    List<String> methods = result.methods();
    List<String> responses = result.plan().sample().responses();
    Page page = new Page("wmcen compare").paragraph(tables.description());
    result.tally().warnings().forEach(warning -> page.callout(warning, true));
    tables.overall().addTo(page);
    page.heading("Held-out errors of each response");
    if (result.repeats() * result.plan().sample().x().length > MOST_PLOTTED) {
      page.paragraph(
          "Each box is drawn from " + MOST_PLOTTED + " evenly spaced quantiles of the errors.");
    }
    for (int s = 0; s < responses.size(); s++) {
      int response = s;
      page.boxPlot(
          responses.get(s),
          "absolute error",
          methods,
          IntStream.range(0, methods.size())
              .mapToObj(m -> thinned(result.scores().errors(m, response)))
              .toList(),
          IntStream.range(0, methods.size())
              .mapToDouble(
                  m ->
                      result
                          .scores()
                          .of(m, HeldOutScores.Figure.of(response, HeldOutScores.Kind.MAE))
                          .value())
              .toArray(),
          "mean");
    }
    page.heading("Scores of each response");
    tables.byResponse().forEach(exhibit -> exhibit.addTo(page));
    StudyPage.addDefinitions(page, result.plan().methods());
    return page;
  }

  private static double[] thinned(double[] errors) {
    double[] sorted = Arrays.stream(Samples.present(errors)).sorted().toArray();
    return sorted.length <= MOST_PLOTTED
        ? sorted
        : IntStream.range(0, MOST_PLOTTED)
            .mapToDouble(i -> sorted[(int) ((sorted.length - 1L) * i / (MOST_PLOTTED - 1))])
            .toArray();
  }
}
