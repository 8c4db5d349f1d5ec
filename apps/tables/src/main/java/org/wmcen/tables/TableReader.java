package org.wmcen.tables;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.Dialect;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Table;
import org.wmcen.tables.internal.TableFile;
import org.wmcen.tables.internal.roles.Assembly;
import org.wmcen.tables.internal.roles.ModelColumns;
import org.wmcen.tables.internal.roles.Request;

/**
 * Reads tables with options. Each setter changes this reader and returns it, and is named like the
 * command line's flag that error messages cite. Whatever is not set is detected.
 */
public final class TableReader {
  private final Request request = new Request();
  private @Nullable Integer skipFooter;
  private @Nullable List<String> missing;
  private @Nullable Character separator;
  private @Nullable Character decimal;
  private @Nullable Charset encoding;
  private @Nullable String sheet;
  private @Nullable String ySheet;
  private @Nullable Boolean header;
  private int skipRows;
  private boolean xInColumns;
  private boolean yInColumns;
  private Consumer<String> notes =
      note -> System.getLogger("org.wmcen.tables").log(System.Logger.Level.INFO, note);

  /** The character between cells. A space stands for any run of blanks. */
  public TableReader separator(char separator) {
    if (separator == '"' || separator == '\n' || separator == '\r') {
      throw new InvalidInputException("a quote or a line end cannot be the separator");
    }
    this.separator = separator;
    return this;
  }

  /** A point or a comma. The other then marks thousands. */
  public TableReader decimal(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InvalidInputException("the decimal mark must be a point or a comma");
    }
    decimal = mark;
    return this;
  }

  /** The encoding of files without a byte-order mark. */
  public TableReader encoding(Charset encoding) {
    this.encoding = encoding;
    return this;
  }

  /** The worksheet, or the file in a zip archive, by name or by number from 1. */
  public TableReader sheet(String sheet) {
    this.sheet = sheet;
    return this;
  }

  /** The worksheet of the responses, if it is another. */
  public TableReader ySheet(String sheet) {
    ySheet = sheet;
    return this;
  }

  /** Whether the first row holds names. Without one, columns are x1, x2, ... and y1, y2, .... */
  public TableReader header(boolean header) {
    this.header = header;
    return this;
  }

  /** Passes over this many rows above the header, not counting empty ones. */
  public TableReader skipRows(int rows) {
    if (rows < 0) {
      throw new InvalidInputException("--skip-rows must not be negative, but is " + rows);
    }
    skipRows = rows;
    return this;
  }

  /**
   * Leaves out this many rows at the end, not counting empty ones. By default, summaries and
   * footnotes are detected; 0 reads every row.
   */
  public TableReader skipFooter(int rows) {
    if (rows < 0) {
      throw new InvalidInputException("--skip-footer must not be negative, but is " + rows);
    }
    skipFooter = rows;
    return this;
  }

  /**
   * The cells that mean a missing value, in place of NA and its like. An empty cell always does.
   */
  public TableReader missing(List<String> markers) {
    missing = names(markers);
    return this;
  }

  /** Which files have a variable in each row. A single file counts as x. */
  public TableReader samplesInColumns(boolean x, boolean y) {
    xInColumns = x;
    yInColumns = y;
    return this;
  }

  /** The column that labels the rows, in each file that has it; or several, as {@code a,b}. */
  public TableReader rowLabels(String column) {
    request.rowLabels = Names.of(column);
    request.detectLabels = true;
    return this;
  }

  /** No column labels the rows. */
  public TableReader noRowLabels() {
    request.rowLabels = null;
    request.detectLabels = false;
    return this;
  }

  /** Pairs the rows of two files in order, whatever their labels. */
  public TableReader byPosition(boolean byPosition) {
    request.byPosition = byPosition;
    return this;
  }

  /** Matches the rows of two files by label, even if the labels look like mere row numbers. */
  public TableReader byLabel(boolean byLabel) {
    request.byLabel = byLabel;
    return this;
  }

  /** Keeps the rows whose labels are in both files, where the others would be refused. */
  public TableReader sharedRows(boolean sharedRows) {
    request.sharedRows = sharedRows;
    return this;
  }

  /** Leaves out each row with a missing or infinite value, where it would be refused. */
  public TableReader dropIncomplete(boolean drop) {
    request.dropIncomplete = drop;
    return this;
  }

  /** Lets predictors be missing. A fit then fills them from its training rows. */
  public TableReader impute(boolean impute) {
    request.impute = impute;
    return this;
  }

  /** The column that weights the rows. It is no predictor. */
  public TableReader weights(String column) {
    request.weights = Names.of(column.strip());
    return this;
  }

  /** The column that is added to every response's linear predictor. It is no predictor. */
  public TableReader offset(String column) {
    request.offset = Names.of(column.strip());
    return this;
  }

  /**
   * Codes each response that is written as two labels as 0 and 1, for a binomial loss. Words such
   * as yes and true are 1, and otherwise the label that sorts last.
   */
  public TableReader twoLabels(boolean twoLabels) {
    request.twoLabels = twoLabels;
    return this;
  }

  /** The labels that count as 1, each alone or as {@code response=label}. Implies two labels. */
  public TableReader positive(List<String> labels) {
    request.positives = names(labels);
    return this;
  }

  /** The responses, in this order. A single file needs them; a file of responses gives all. */
  public TableReader responses(List<String> columns) {
    request.responses = names(columns);
    return this;
  }

  /** Predictors to code as indicators even if they hold numbers. */
  public TableReader categorical(List<String> columns) {
    request.categorical = names(columns);
    return this;
  }

  /** Columns to leave out. */
  public TableReader ignore(List<String> columns) {
    request.ignored = names(columns);
    return this;
  }

  /** Columns to set aside as text, such as groups or folds. They are not predictors. */
  public TableReader annotations(List<String> columns) {
    request.annotations = names(columns);
    return this;
  }

  /** Hears what was assumed, skipped or dropped. By default it goes to the platform's logger. */
  public TableReader notes(Consumer<String> listener) {
    notes = listener;
    return this;
  }

  private static List<String> names(List<String> columns) {
    return columns.stream().map(column -> Names.of(column.strip())).toList();
  }

  /**
   * Predictors and responses from a file each. Here and below, the path {@code -} is standard
   * input.
   */
  public Samples read(Path x, Path y) {
    return inspect(x, y).samples();
  }

  /** The {@link #responses}, and every other column as a predictor. */
  public Samples read(Path data) {
    return inspect(data).samples();
  }

  /** How {@link #read(Path, Path)} understands the files. It throws only if one is no table. */
  public Inspection inspect(Path x, Path y) {
    if (TableFile.isStandardInput(x) && TableFile.isStandardInput(y)) {
      throw new InvalidInputException(
          "standard input can be read only once; give it as --data -, with --responses");
    }
    Table xTable = open(x, false, request::isText, request::claims);
    Table yTable = open(y, true, request::isText, request::claims);
    String fault = null;
    if (request.responses.isEmpty() && xTable.form().equals(yTable.form()) && isSameFile(x, y)) {
      fault =
          "--x and --y are the same table ("
              + x
              + ", "
              + xTable.form()
              + "), which would be regressed on itself; name the responses' sheet with --y-sheet,"
              + " or their columns with --responses";
    }
    return inspect(List.of(xTable, yTable), fault);
  }

  /** How {@link #read(Path)} understands the file. It throws only if that is no table. */
  public Inspection inspect(Path data) {
    Table table = open(data, false, request::isText, request::claims);
    return inspect(
        List.of(table),
        request.responses.isEmpty()
            ? "--responses must name the responses among the columns of " + table.name()
            : null);
  }

  private Inspection inspect(List<Table> tables, @Nullable String fault) {
    Assembly assembly = new Assembly(tables.get(0), tables.get(tables.size() - 1), request, notes);
    if (fault != null) {
      return new Inspection(tables, assembly, null, new InvalidInputException(fault));
    }
    try {
      return new Inspection(
          tables, assembly, new Samples(assembly.data(), assembly.annotations()), null);
    } catch (InvalidInputException refusal) {
      return new Inspection(tables, assembly, null, refusal);
    }
  }

  private static boolean isSameFile(Path x, Path y) {
    try {
      return Files.isSameFile(x, y);
    } catch (IOException notBothFiles) {
      return false;
    }
  }

  /**
   * Predicts each row of a file. Columns are matched by name, and the others are not read. It needs
   * the model's offset, if that has one, and may have gaps if the model has values to fill them.
   */
  public Predictions predict(Fit fit, Path x) {
    ModelColumns.Rows rows = rows(fit, x);
    return new Predictions(
        rows.labels,
        fit.offsetName().isEmpty() ? fit.predict(rows.x) : fit.predict(rows.x, rows.offsets));
  }

  /** As {@link #predict}, before the model's link. */
  public Predictions linearPredictor(Fit fit, Path x) {
    ModelColumns.Rows rows = rows(fit, x);
    return new Predictions(rows.labels, fit.linearPredictor(rows.x, rows.offsets));
  }

  private ModelColumns.Rows rows(Fit fit, Path x) {
    ModelColumns model = new ModelColumns(fit);
    return model.read(open(x, false, model::isText, model::uses), request, notes);
  }

  private Table open(Path file, boolean y, Predicate<String> text, Predicate<String> claimed) {
    Dialect dialect =
        new Dialect(
            separator,
            decimal,
            encoding,
            y && ySheet != null ? ySheet : sheet,
            header,
            skipRows,
            skipFooter,
            missing,
            y ? yInColumns : xInColumns);
    TableFile.Wanted wanted =
        new TableFile.Wanted(
            y ? "y" : "x", text.or(request::mayLabel), claimed, request.ignored::contains);
    return TableFile.read(file, dialect, wanted, notes);
  }
}
