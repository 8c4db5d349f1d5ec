package org.wmcen.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wmcen.Fit;
import org.wmcen.cli.options.DataOptions;
import org.wmcen.tables.Inspection;
import org.wmcen.tables.internal.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wmcen fit}. */
@Command(
    name = "fit",
    description = "Tune what is not given, fit, and write the results.",
    customSynopsis = {
      "wmcen fit --x FILE --y FILE --out DIR [options]",
      "       wmcen fit --data FILE --responses a,b,c --out DIR [options]"
    })
final class FitCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results. An earlier result there is replaced whole.")
  private Path out = Path.of("");

  @Mixin private DataOptions source = new DataOptions();
  @Mixin private FitOptions options = new FitOptions();

  @Option(names = "--no-report", description = "Do not write report.html.")
  private boolean noReport;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print no progress and no summary, only notes and errors.")
  private boolean quiet;

  @Override
  public Integer call() throws IOException, InterruptedException {
    ResultFolder folder = new ResultFolder(out, FitResult.FILES);
    folder.checkWritable();
    folder.check(source.files());
    folder.check(options.model.slopes.files());
    folder.check(options.model.graph.files());
    // A fit writes the folds that it read, so it may replace the earlier file of them.
    folder.check(
        options.tuning.foldFile().filter(file -> !file.endsWith("cv-folds.csv")).stream().toList());
    TensorStartup tensors = new TensorStartup();
    if (options.model.needsTensors()) {
      tensors.begin();
    }
    try {
      return fit(
          folder,
          Objects.requireNonNull(command).commandLine().getOut(),
          command.commandLine().getErr());
    } finally {
      tensors.await();
    }
  }

  /** How a fit with these options would understand its files. */
  Inspection inspect(Consumer<String> notes) {
    source.suit(options.model.builder(options.plugins.registry()).build().loss());
    return source.inspect(options.tuning.columns(), notes);
  }

  private int fit(ResultFolder folder, PrintWriter console, PrintWriter err)
      throws IOException, InterruptedException {
    Consumer<String> notes = note -> err.println("note: " + Names.printable(note));
    FitResult result =
        options.fit(
            options.plugins.registry(),
            (loss, aside) -> {
              source.suit(loss);
              return source.read(aside, notes);
            },
            notes,
            quiet,
            err);
    Fit fit = result.fit();
    List<String> files = folder.replace(draft -> result.write(draft, !noReport, notes), notes);
    if (!quiet) {
      new Summary(fit, result.data(), console).print(source.pairing(), out, files);
      console.flush();
    }
    if (!fit.convergence().converged()) {
      err.println(
          "warning: the fit has not converged, so its results are provisional; see the notes, or"
              + " raise --max-iterations, or loosen --tol");
      return Main.NOT_CONVERGED;
    }
    return result.stability().map(halves -> halves.tally().clean()).orElse(true)
        ? 0
        : Main.NOT_CONVERGED;
  }
}
