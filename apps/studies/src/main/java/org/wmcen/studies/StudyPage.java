package org.wmcen.studies;

import java.util.Comparator;
import java.util.List;
import org.wmcen.io.internal.JsonTree;
import org.wmcen.report.internal.Page;

/** A study's page: the overall table, box plots for each setting, and each measure's means. */
final class StudyPage {
  private StudyPage() {}

  static Page of(StudyTables tables) {
    StudyResult result = tables.result();
    Page page = new Page("wmcen study").paragraph(tables.description());
    result.tally().warnings().forEach(warning -> page.callout(warning, true));
    tables.overall().addTo(page);

    List<Measure> measures =
        tables.measures().stream()
            .sorted(Comparator.comparing(measure -> measure != Measure.MSE))
            .toList();
    if (!measures.isEmpty()) {
      page.heading("The replicates")
          .chooser("Measure", measures.stream().map(Measure::title).toList());
      for (Setting setting : result.settings()) {
        page.chart(
            "boxPlot",
            tables.name(setting),
            "",
            JsonTree.object(
                "labels", result.methods(),
                "markName", "the paper's mean",
                "byChoice",
                    measures.stream().map(measure -> boxes(result, setting, measure)).toList()));
      }
    }
    page.heading("The means");
    measures.forEach(measure -> tables.means(measure).addTo(page));
    addDefinitions(page, result.plan().methods());
    return page;
  }

  private static Object boxes(StudyResult result, Setting setting, Measure measure) {
    return JsonTree.object(
        "axis", measure.column(),
        "samples",
            result.methods().stream()
                .map(method -> result.values(setting, method, measure))
                .toList(),
        "marks",
            result.methods().stream()
                .mapToDouble(method -> result.paper().of(setting, method, measure))
                .toArray());
  }

  static void addDefinitions(Page page, List<Method> methods) {
    page.heading("The methods")
        .table(
            List.of("label", "definition"),
            methods.stream().map(method -> List.of(method.label(), method.definition())).toList());
  }
}
