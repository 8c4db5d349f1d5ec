package org.wmcen.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.MemoryTable;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.roles.ModelColumns;
import picocli.CommandLine;

/** What a {@link Bridge} can be asked to do, with the inputs and outputs of one such call. */
final class BridgeTasks {
  MemoryTable x = new MemoryTable("x");
  MemoryTable y = new MemoryTable("y");
  final Answer answer = new Answer();

  /** A {@link FitResult}, or a {@link Fit} that came without its data. */
  @Nullable Object model;

  /** The content of a model file or a report. */
  byte[] file = new byte[0];

  private final Path directory;
  private final List<String> notes = new ArrayList<>();

  /** Paths start at this directory, since a JVM does not follow its process's. */
  BridgeTasks(Path directory) {
    this.directory = directory;
  }

  private interface FileUse {
    void accept(Path file) throws IOException;
  }

  void run(String task, String[] words) throws IOException, InterruptedException {
    notes.clear();
    answer.clear();
    switch (task) {
      case "fit" -> fit(words);
      case "load" -> load(directory.resolve(words[0]));
      case "restore" -> withScratch(path -> load(Files.write(path, file)));
      case "at" -> adopt(fit().at(Double.parseDouble(words[0])));
      case "predict" -> predict(words[0].equals("link"));
      case "summary" -> summarise();
      case "save" -> fit().save(directory.resolve(words[0]));
      case "model" -> capture(fit()::save);
      case "report" -> capture(result().report()::write);
      case "write" -> write(directory.resolve(words[0]));
      case "command" -> command(words);
      default -> throw new IllegalArgumentException("there is no task " + task);
    }
    answer.put("notes", notes.stream().map(Names::printable).toList());
  }

  /** The caller's collector cannot see how much a call holds, and may keep it for long. */
  void dropTables() {
    x = new MemoryTable("x");
    y = new MemoryTable("y");
  }

  private Fit fit() {
    return model instanceof FitResult result ? result.fit() : (Fit) Objects.requireNonNull(model);
  }

  private FitResult result() {
    if (model instanceof FitResult result) {
      return result;
    }
    throw new InvalidInputException(
        "this needs the fit's data, which a saved model does not keep; fit again");
  }

  private void fit(String[] words) throws IOException {
    MemoryFit request = new MemoryFit();
    CommandLine parser = new CommandLine(request).setExpandAtFiles(false);
    Converters.register(parser);
    parser.registerConverter(Path.class, directory::resolve).parseArgs(words);
    StringWriter warnings = new StringWriter();
    FitResult result = request.fit(x.table(), y.table(), notes::add, new PrintWriter(warnings));
    notes.addAll(warnings.toString().lines().toList());
    model = result;
    answer.describe(result.fit());
    answer.put("rows", result.data().rows());
    result.stability().ifPresent(halves -> answer.put("selection", halves.selection()));
  }

  private void load(Path path) throws IOException {
    adopt(Fit.load(Files.isDirectory(path) ? path.resolve("model.json") : path));
  }

  private void adopt(Fit fit) {
    model = fit;
    answer.describe(fit);
  }

  private void predict(boolean linear) {
    Fit fit = fit();
    fit.factors().forEach(factor -> x.readAsLevels(factor.name(), factor.levels()));
    ModelColumns.Rows rows = new ModelColumns(fit).read(x.table(), MemoryFit.inOrder(), notes::add);
    answer.put(
        "predictions",
        linear ? fit.linearPredictor(rows.x, rows.offsets) : fit.predict(rows.x, rows.offsets));
  }

  private void summarise() {
    StringWriter text = new StringWriter();
    new Summary(
            fit(), model instanceof FitResult result ? result.data() : null, new PrintWriter(text))
        .print();
    answer.put("summary", text.toString().lines().toList());
  }

  private void write(Path path) throws IOException, InterruptedException {
    FitResult result = result();
    ResultFolder folder = new ResultFolder(path, FitResult.FILES);
    folder.checkWritable();
    folder.check(List.of());
    answer.put("files", folder.replace(draft -> result.write(draft, true, notes::add), notes::add));
  }

  private void command(String[] words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    CommandLine parser = Main.parser(words).registerConverter(Path.class, directory::resolve);
    answer.put("status", Main.run(parser, new PrintWriter(out), new PrintWriter(err), words));
    answer.put("out", List.of(out.toString()));
    answer.put("err", List.of(err.toString().strip()));
  }

  private void capture(FileUse writer) throws IOException {
    withScratch(
        path -> {
          writer.accept(path);
          file = Files.readAllBytes(path);
        });
  }

  private static void withScratch(FileUse use) throws IOException {
    Path folder = Files.createTempDirectory("wmcen");
    try {
      use.accept(folder.resolve("content"));
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }
}
