package org.wmcen.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.tables.Inspection;
import org.wmcen.tables.Inspection.ColumnView;
import org.wmcen.tables.Inspection.FileView;
import org.wmcen.tables.internal.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wmcen inspect}. */
@Command(
    name = "inspect",
    description = "Show how the files are understood, without fitting. Takes the options of fit.",
    modelTransformer = InspectCommand.OptionalOut.class,
    customSynopsis = {
      "wmcen inspect --x FILE --y FILE [options]",
      "       wmcen inspect --data FILE --responses a,b,c [options]"
    })
final class InspectCommand implements Callable<Integer> {
  /** Of the columns that share a role and a type, so many are listed. */
  private static final int SHOWN = 20;

  private static final int WIDEST_NAME = 40;

  @Spec private @Nullable CommandSpec command;

  @Option(names = "--all-columns", description = "List every column, however many there are.")
  private boolean allColumns;

  @Mixin private FitCommand fit = new FitCommand();

  /** A command line of fit works as it is, but nothing is written. */
  static final class OptionalOut implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
      OptionSpec out = spec.findOption("--out");
      return spec.remove(out)
          .addOption(out.toBuilder().required(false).description("Accepted, and unused.").build());
    }
  }

  @Override
  public Integer call() {
    PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
    List<String> notes = new ArrayList<>();
    try {
      Inspection inspection = fit.inspect(notes::add);
      inspection.files().forEach(file -> print(file, out));
      inspection.pairing().ifPresent(pairing -> line(out, "Rows", pairing));
      Dataset data = inspection.samples().data();
      line(
          out,
          "Data",
          Names.count(data.rows(), "row")
              + ", "
              + Names.count(data.predictors().size(), "predictor")
              + ", "
              + Names.count(data.responses().size(), "response"));
      return 0;
    } finally {
      notes.forEach(note -> line(out, "Note", note));
      out.flush();
    }
  }

  private void print(FileView file, PrintWriter out) {
    line(out, "File", file.name());
    line(out, "Form", file.form());
    line(out, "Header", file.headerLine() == 0 ? "none" : "line " + file.headerLine());
    line(
        out,
        "Size",
        Names.count(file.rows(), "row") + ", " + Names.count(file.columns().size(), "column"));
    Map<String, Integer> counts = new LinkedHashMap<>();
    List<ColumnView> shown = new ArrayList<>();
    for (ColumnView column : file.columns()) {
      String kind =
          column.role() + "; " + column.type() + (column.missing() > 0 ? ", with gaps" : "");
      if (counts.merge(kind, 1, Integer::sum) <= SHOWN || allColumns) {
        shown.add(column);
      }
    }
    int names = shown.stream().mapToInt(column -> name(column).length()).max().orElse(0);
    int roles = shown.stream().mapToInt(column -> column.role().length()).max().orElse(0);
    String topic = "Columns";
    for (ColumnView column : shown) {
      line(
          out,
          topic,
          padded(name(column), Math.min(names, WIDEST_NAME))
              + padded(column.role(), roles)
              + column.type()
              + (column.missing() > 0 ? ", " + column.missing() + " missing" : ""));
      topic = "";
    }
    counts.forEach(
        (kind, count) -> {
          if (count > SHOWN && !allColumns) {
            line(
                out,
                "",
                "and " + (count - SHOWN) + " more: " + kind + " (--all-columns lists them)");
          }
        });
    out.println();
  }

  private static String name(ColumnView column) {
    return column.name().isEmpty() ? "(no name)" : column.name();
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()) + 2);
  }

  private static void line(PrintWriter out, String topic, String text) {
    out.println(padded(topic, 9) + Names.printable(text));
  }
}
