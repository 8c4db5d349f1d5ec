package org.wmcen.cli.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.Progress;
import org.wmcen.cli.Main;
import org.wmcen.cli.ProgressDisplay;
import org.wmcen.cli.options.PluginOptions;
import org.wmcen.studies.Method;
import org.wmcen.studies.Protocol;
import org.wmcen.studies.Tally;
import org.wmcen.studies.TaskRunner;
import org.wmcen.tables.internal.Names;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What {@code study} and {@code compare} share. */
final class RunOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results. A stopped run there is resumed.")
  Path out = Path.of("");

  @Mixin private MethodChoice choice = new MethodChoice();

  @Option(
      names = "--protocol",
      paramLabel = "default|paper",
      description =
          "paper: five folds, the median absolute error, k of 2 or 3, no intercept and no scaling.")
  Protocol protocol = Protocol.DEFAULT;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds all that is random. Default: 1.")
  long seed = 1;

  @Mixin private RunnerOptions runner = new RunnerOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(
      names = {"-q", "--quiet"},
      description = "Print no progress and no summary, only warnings and errors.")
  private boolean quiet;

  /** A run that needs only a runner and a listener. */
  interface Job<R> {
    R run(TaskRunner tasks, Progress progress) throws IOException;
  }

  /** The chosen methods, each built once so that a wrong one is refused before any work. */
  List<Method> methods(List<Method> usual, Dataset data) {
    List<Method> methods = choice.methods(usual, data);
    methods.forEach(method -> method.estimator(plugins.registry()));
    return methods;
  }

  <R> R run(String tasksName, Job<R> job) throws IOException {
    try (TaskRunner tasks = runner.start(plugins);
        ProgressDisplay progress = new ProgressDisplay(tasksName, line().getErr())) {
      return job.run(tasks, quiet ? progress.notesOnly() : progress);
    }
  }

  /** Prints the outcome, and returns the exit status. */
  int finish(String summary, Tally tally) {
    if (!quiet) {
      line().getOut().println(summary);
      line().getOut().println("Files: " + out + " (begin with report.html or summary.csv)");
      line().getOut().flush();
    }
    warn(tally, line().getErr());
    return tally.clean() ? 0 : Main.NOT_CONVERGED;
  }

  static void warn(Tally tally, PrintWriter err) {
    tally.warnings().forEach(warning -> err.println("warning: " + Names.printable(warning)));
  }

  void note(String text) {
    line().getErr().println("note: " + Names.printable(text));
  }

  private CommandLine line() {
    return Objects.requireNonNull(command).commandLine();
  }
}
