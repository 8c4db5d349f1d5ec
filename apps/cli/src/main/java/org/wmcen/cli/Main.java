package org.wmcen.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import org.wmcen.InvalidInputException;
import org.wmcen.cli.study.CompareCommand;
import org.wmcen.cli.study.StudyCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: picks the command, and turns each failure into a message and an exit status. */
@Command(
    name = "wmcen",
    description = "Robust, sparse regression with many responses.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "1:failed, for lack of memory or by a fault in the program",
      "2:bad input or usage",
      "3:written, but not converged"
    })
public final class Main {
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int NOT_CONVERGED = 3;
  private static final int INTERRUPTED = 130;

  private Main() {}

  public static void main(String[] arguments) {
    tuneLibraries();
    StopSignal signal = StopSignal.watch();
    int status = FAILED;
    try {
      status = run(Terminal.out(), Terminal.err(), arguments);
    } catch (RuntimeException | Error unexpected) {
      unexpected.printStackTrace();
    }
    signal.exit(status);
  }

  static void tuneLibraries() {
    System.setProperty("org.nd4j.log.initialization", "false");
    // picocli would search every jar for Groovy, and load the classes of dates and databases.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
  }

  /** Runs one command line, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return run(parser(arguments), out, err, arguments);
  }

  static int run(CommandLine command, PrintWriter out, PrintWriter err, String... arguments) {
    command
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler((failure, given) -> usageError(failure, err))
        .setExecutionExceptionHandler((failure, line, parsed) -> report(failure, err));
    try {
      int status = command.execute(arguments);
      if (out.checkError() && status == 0) {
        err.println("wmcen: standard output was closed or is full");
        return FAILED;
      }
      return status;
    } catch (OutOfMemoryError failure) {
      return report(failure, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static CommandLine parser(String... arguments) {
    CommandLine command = new CommandLine(new Main());
    subcommands(arguments).forEach(one -> command.addSubcommand(new CommandLine(one)));
    Converters.register(command);
    return command.setExpandAtFiles(false);
  }

  /** Reading a command's options by reflection is slow, so only those that are needed are read. */
  private static List<Class<?>> subcommands(String... arguments) {
    List<Class<?>> all =
        List.of(
            FitCommand.class,
            InspectCommand.class,
            PredictCommand.class,
            TermsCommand.class,
            CompareCommand.class,
            StudyCommand.class,
            CompletionCommand.class);
    for (Class<?> one : all) {
      if (arguments.length > 0 && arguments[0].equals(one.getAnnotation(Command.class).name())) {
        return one == CompletionCommand.class ? all : List.of(one);
      }
    }
    return all;
  }

  private static int usageError(ParameterException failure, PrintWriter err) {
    err.println("wmcen: " + failure.getMessage());
    UnmatchedArgumentException.printSuggestions(failure, err);
    err.println("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof InterruptedException || Thread.currentThread().isInterrupted()) {
      err.println("wmcen: interrupted");
      return INTERRUPTED;
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidInputException) {
        err.println("wmcen: " + cause.getMessage());
        return BAD_INPUT;
      }
      if (cause instanceof IOException io) {
        err.println("wmcen: " + describe(io));
        return BAD_INPUT;
      }
      if (cause instanceof OutOfMemoryError) {
        err.println(
            "wmcen: out of memory with a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB; allow more, as in WMCEN_OPTS=-Xmx16g, or use fewer --threads");
        return FAILED;
      }
    }
    err.println("wmcen: this is a fault in wmcen or in a plug-in, not in the input:");
    failure.printStackTrace(err);
    return FAILED;
  }

  static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return failure.getMessage() + ": no such file or folder";
    }
    return failure.getMessage()
        + (failure instanceof AccessDeniedException ? ": permission denied" : "");
  }

  /** The version that the build wrote. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      try (InputStream text =
          Objects.requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
        return new String[] {new String(text.readAllBytes(), StandardCharsets.UTF_8).strip()};
      }
    }
  }
}
