package org.wmcen.studies;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wmcen.io.internal.AtomicFile;

/** Writes a study's result files. Only the timings and the checkpoint differ from run to run. */
final class StudyFiles {
  static final List<String> NAMES =
      List.of(
          "summary.csv",
          "paired.csv",
          "ratios.csv",
          "replicates.csv",
          "timings.csv",
          "tables.tex",
          "report.html");

  private static final List<Measure> MEASURES = List.of(Measure.values());

  private StudyFiles() {}

  static void write(StudyResult result, Path folder) throws IOException {
    StudyTables tables = new StudyTables(result);
    writeReplicates(result, folder);
    paired(result).writeCsv(folder.resolve("paired.csv"));
    ratios(tables).writeCsv(folder.resolve("ratios.csv"));
    List<Exhibit> exhibits =
        Stream.concat(tables.measures().stream().map(tables::means), Stream.of(tables.overall()))
            .toList();
    AtomicFile.writeString(folder.resolve("tables.tex"), Exhibit.latex(exhibits));
    StudyPage.of(tables).write(folder.resolve("report.html"));
    summary(result).writeCsv(folder.resolve("summary.csv"));
  }

  private static List<String> factors(StudyResult result) {
    return List.copyOf(result.plan().scenario().factors().keySet());
  }

  private static List<String> columns(String suffix) {
    return MEASURES.stream().map(measure -> measure.column() + suffix).toList();
  }

  /** It begins with the columns of the paper's tables, in their order. */
  private static Table summary(StudyResult result) {
    List<String> columns = new ArrayList<>(columns(""));
    int afterApe = MEASURES.indexOf(Measure.MEDIAN_APE) + 1;
    columns.add(afterApe, "ape_sd");
    Table table = new Table(factors(result), "method", columns, columns("_se"), Tally.COLUMNS);
    for (Setting setting : result.settings()) {
      for (String method : result.methods()) {
        List<Estimate> means =
            MEASURES.stream().map(measure -> result.mean(setting, method, measure)).toList();
        List<Double> values = new ArrayList<>(means.stream().map(Estimate::value).toList());
        values.add(
            afterApe,
            Samples.standardDeviation(result.values(setting, method, Measure.MEDIAN_APE)));
        table.add(
            setting.levels(),
            method,
            values,
            means.stream().map(Estimate::standardError).toList(),
            Tally.of(result.trials(setting, method).stream().map(Replicate.Trial::attempt).toList())
                .cells());
      }
    }
    return table;
  }

  private static Table paired(StudyResult result) {
    String first = result.methods().get(0);
    Table table = new Table(factors(result), "method", "baseline", columns(""), columns("_se"));
    for (Setting setting : result.settings()) {
      for (String method : result.methods().subList(1, result.methods().size())) {
        List<Estimate> differences =
            MEASURES.stream()
                .map(measure -> result.difference(setting, method, first, measure))
                .toList();
        table.add(
            setting.levels(),
            method,
            first,
            differences.stream().map(Estimate::value).toList(),
            differences.stream().map(Estimate::standardError).toList());
      }
    }
    return table;
  }

  private static Table ratios(StudyTables tables) {
    Table table = new Table("method", "relative_to", "mse_ratio", "mse_ratio_se");
    for (String method : tables.result().methods()) {
      Map<String, Estimate> ratios = new LinkedHashMap<>();
      ratios.put(tables.result().methods().get(0), tables.toFirst(method));
      if (!tables.result().paper().isEmpty()) {
        ratios.put(
            "paper's " + PaperFigures.PROPOSED, tables.toPaper(method, PaperFigures.PROPOSED));
        if (tables.isPrinted(method, Measure.MSE)) {
          ratios.put("paper's " + method, tables.toPaper(method, method));
        }
      }
      ratios.forEach(
          (base, ratio) -> table.add(method, base, ratio.value(), ratio.standardError()));
    }
    return table;
  }

  private static void writeReplicates(StudyResult result, Path folder) throws IOException {
    Table replicates = new Table(factors(result), "replicate", Attempt.COLUMNS, columns(""));
    Table timings = new Table(factors(result), "replicate", "method", "seconds");
    for (Setting setting : result.settings()) {
      for (String method : result.methods()) {
        int number = 0;
        for (Replicate.Trial trial : result.trials(setting, method)) {
          number++;
          replicates.add(
              setting.levels(),
              number,
              trial.attempt().cells(),
              MEASURES.stream().map(trial::measure).toList());
          timings.add(setting.levels(), number, method, trial.attempt().seconds());
        }
      }
    }
    replicates.writeCsv(folder.resolve("replicates.csv"));
    timings.writeCsv(folder.resolve("timings.csv"));
  }
}
