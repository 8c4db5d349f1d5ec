package org.wmcen.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.cli.options.FormatOptions;
import org.wmcen.tables.Predictions;
import org.wmcen.tables.TableReader;
import org.wmcen.tables.internal.CsvOutput;
import org.wmcen.tables.internal.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wmcen predict}. */
@Command(
    name = "predict",
    description = "Predict the responses of new rows, as CSV.",
    customSynopsis = "wmcen predict --model DIR/model.json --x FILE [--out FILE] [options]")
final class PredictCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "FILE",
      description = "A fit's model.json, or its folder.")
  private Path model = Path.of("");

  @Option(
      names = {"--x", "--data"},
      required = true,
      paramLabel = "FILE",
      description = "The new rows. Columns are matched by name, and others are ignored.")
  private Path x = Path.of("");

  @Option(names = "--out", paramLabel = "FILE", description = "Default: standard output.")
  private @Nullable Path out;

  @Option(names = "--link", description = "Give the linear predictor, not the probability or mean.")
  private boolean linear;

  @Option(
      names = "--lambda",
      paramLabel = "L",
      description = "Predict from this stored point of a tuned fit's path.")
  private @Nullable Double lambda;

  @Mixin private FormatOptions format = new FormatOptions();

  @Option(
      names = {"-q", "--quiet"},
      description = "Do not say which class a probability is for.")
  private boolean quiet;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = Objects.requireNonNull(command).commandLine().getErr();
    Path modelFile = Files.isDirectory(model) ? model.resolve("model.json") : model;
    Fit fit = lambda == null ? Fit.load(modelFile) : Fit.load(modelFile).at(lambda);
    if (!fit.convergence().converged()) {
      err.println("warning: the fit in " + modelFile + " had not converged");
    }
    TableReader reader = format.reader().notes(note -> err.println("note: " + note));
    Predictions predictions = linear ? reader.linearPredictor(fit, x) : reader.predict(fit, x);
    if (!quiet && !fit.classes().isEmpty()) {
      err.println("note: " + Names.printable(classes(fit)));
    }
    if (out == null) {
      write(fit, predictions, new CsvOutput(command.commandLine().getOut()));
    } else if (Files.isDirectory(out)) {
      throw new InvalidInputException("--out " + out + " is a folder; name a file");
    } else if (Files.exists(out)
        && ((Files.exists(x) && Files.isSameFile(out, x)) || Files.isSameFile(out, modelFile))) {
      throw new InvalidInputException("--out " + out + " would replace an input");
    } else if (Files.exists(out) && !Files.isRegularFile(out)) {
      writeFile(fit, predictions, out);
    } else {
      replace(fit, predictions, Files.exists(out) ? out.toRealPath() : out.toAbsolutePath());
    }
    return 0;
  }

  private static String classes(Fit fit) {
    return fit.classes().entrySet().stream()
        .map(response -> response.getKey() + " = " + response.getValue().get(1))
        .collect(Collectors.joining(", ", "the predictions are for the classes ", ""));
  }

  private static void replace(Fit fit, Predictions predictions, Path file) throws IOException {
    Path folder = Objects.requireNonNull(file.getParent());
    if (!Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InvalidInputException(
          "--out " + file + ": " + folder + " is not a writable folder");
    }
    Path draft = folder.resolve(".wmcen-" + UUID.randomUUID());
    draft.toFile().deleteOnExit();
    try {
      writeFile(fit, predictions, draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void writeFile(Fit fit, Predictions predictions, Path file) throws IOException {
    try (CsvOutput csv = CsvOutput.to(file)) {
      write(fit, predictions, csv);
    }
  }

  private static void write(Fit fit, Predictions predictions, CsvOutput csv) throws IOException {
    csv.row(fit.responses().contains("id") ? "" : "id", fit.responses());
    for (int i = 0; i < predictions.rowLabels().size(); i++) {
      csv.row(predictions.rowLabels().get(i), predictions.row(i));
    }
    csv.flush();
  }
}
