package org.wmcen.cli.options;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.Inspection;
import org.wmcen.tables.Samples;
import org.wmcen.tables.TableReader;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Loss;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The user's predictors and responses. */
public final class DataOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--x",
      paramLabel = "FILE",
      description =
          "The predictors: CSV or the like, xlsx, ARFF, GCT, GEO or PLINK; - is standard input.")
  private @Nullable Path x;

  @Option(names = "--y", paramLabel = "FILE", description = "The responses.")
  private @Nullable Path y;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "Both in one file, with --responses.")
  private @Nullable Path data;

  @Option(
      names = "--responses",
      paramLabel = "NAMES",
      description = "The responses' columns, as a,b,c. Put a name with a comma in double quotes.")
  private List<String> responses = new ArrayList<>();

  @Option(names = "--ignore", paramLabel = "NAMES", description = "Columns to leave out.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--categorical",
      paramLabel = "NAMES",
      description = "Predictors to code as indicators although they hold numbers.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--by-position",
      description = "Pair the rows of --x and --y in order, whatever their labels.")
  private boolean byPosition;

  @Option(
      names = "--by-label",
      description = "Pair them by label, even if the labels look like mere row numbers.")
  private boolean byLabel;

  @Option(
      names = "--shared-rows",
      description = "Keep the rows whose labels are in both files, and leave out the others.")
  private boolean sharedRows;

  @Option(
      names = "--y-sheet",
      paramLabel = "NAME|N",
      description = "The sheet of --y, if it is not that of --x.")
  private @Nullable String ySheet;

  @Option(
      names = "--weights",
      paramLabel = "COLUMN",
      description = "A column that weights the rows. Only ratios matter, and 0 leaves a row out.")
  private @Nullable String weights;

  @Option(
      names = "--offset",
      paramLabel = "COLUMN",
      description = "A column to add to the linear predictor, such as the log of an exposure.")
  private @Nullable String offset;

  @Option(
      names = "--impute",
      description = "Fill missing predictors from the training rows, inside each fold.")
  private boolean impute;

  @Option(
      names = "--two-labels",
      description = "Code responses of two labels as 0 and 1. In fit, a binomial loss implies it.")
  private boolean twoLabels;

  @Option(
      names = "--positive",
      paramLabel = "LABELS",
      description =
          "The label that counts as 1, or response=label. Default: yes, true, case and the like, or else the one that sorts last.")
  private List<String> positives = new ArrayList<>();

  @Mixin private FormatOptions format = new FormatOptions();

  private String pairing = "";

  /** Lets the responses be written as two labels, if this loss models a probability. */
  public void suit(Loss loss) {
    twoLabels |= loss instanceof LinkLoss linked && linked.link().givesProbability();
  }

  /** Reads the data, and prints the reader's notes on standard error. */
  public Dataset read() {
    return read(
            List.of(),
            note -> Objects.requireNonNull(command).commandLine().getErr().println("note: " + note))
        .data();
  }

  /** Reads the data with these columns set aside. */
  public Samples read(List<String> annotations, Consumer<String> notes) {
    Inspection inspection = inspect(annotations, notes);
    Samples samples = inspection.samples();
    pairing = inspection.pairing().orElseThrow();
    return samples;
  }

  /** How the rows that were last read are paired. */
  public String pairing() {
    return pairing;
  }

  /** How the files are understood with these columns set aside. */
  public Inspection inspect(List<String> annotations, Consumer<String> notes) {
    TableReader reader =
        format
            .reader()
            .responses(names(responses))
            .ignore(names(ignored))
            .categorical(names(categorical))
            .annotations(annotations)
            .byPosition(byPosition)
            .byLabel(byLabel)
            .sharedRows(sharedRows)
            .impute(impute)
            .twoLabels(twoLabels)
            .positive(names(positives))
            .notes(notes);
    Optional.ofNullable(ySheet).ifPresent(reader::ySheet);
    Optional.ofNullable(weights).ifPresent(reader::weights);
    Optional.ofNullable(offset).ifPresent(reader::offset);
    if (data != null && x == null && y == null) {
      return reader.inspect(data);
    }
    if (data == null && x != null && y != null) {
      return reader.inspect(x, y);
    }
    throw new InvalidInputException("give either --x and --y, or --data and --responses");
  }

  /** The files that are read. */
  public List<Path> files() {
    return Stream.of(x, y, data).filter(Objects::nonNull).toList();
  }

  private static List<String> names(List<String> lists) {
    try {
      return lists.stream()
          .flatMap(list -> CsvReader.builder().ofSingleCsvRecord(list).getFields().stream())
          .toList();
    } catch (CsvParseException malformed) {
      throw new InvalidInputException(
          "'" + String.join(" ", lists) + "' is not a list of names like a,b,\"c, d\"", malformed);
    }
  }
}
