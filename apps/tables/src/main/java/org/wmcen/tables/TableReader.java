package org.wmcen.tables;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.Classes;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Completeness;
import org.wmcen.tables.internal.Dialect;
import org.wmcen.tables.internal.LabelledTable;
import org.wmcen.tables.internal.ModelColumns;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Predictors;
import org.wmcen.tables.internal.Table;
import org.wmcen.tables.internal.TableFile;

/**
 * Reads tables with options. Each setter changes this reader and returns it, and is named like the
 * command line's flag that error messages cite. Whatever is not set is detected.
 */
public final class TableReader {
  private @Nullable Character separator;
  private @Nullable Character decimal;
  private @Nullable Charset encoding;
  private @Nullable String sheet;
  private @Nullable String ySheet;
  private @Nullable Boolean header;
  private @Nullable String rowLabels;
  private boolean detectLabels = true;
  private int skipRows;
  private boolean xInColumns;
  private boolean yInColumns;
  private boolean dropIncomplete;
  private boolean byPosition;
  private boolean impute;
  private boolean twoLabels;
  private @Nullable String weights;
  private @Nullable String offset;
  private List<String> positives = List.of();
  private List<String> responses = List.of();
  private List<String> categorical = List.of();
  private List<String> ignored = List.of();
  private List<String> annotations = List.of();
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

  /** The worksheet, by name or by number from 1. */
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

  /** Which files have a variable in each row. A single file counts as x. */
  public TableReader samplesInColumns(boolean x, boolean y) {
    xInColumns = x;
    yInColumns = y;
    return this;
  }

  /** The column that labels the rows, in each file that has it. */
  public TableReader rowLabels(String column) {
    rowLabels = Names.of(column);
    detectLabels = true;
    return this;
  }

  /** No column labels the rows. */
  public TableReader noRowLabels() {
    rowLabels = null;
    detectLabels = false;
    return this;
  }

  /** Pairs the rows of two files in order, whatever their labels. */
  public TableReader byPosition(boolean byPosition) {
    this.byPosition = byPosition;
    return this;
  }

  /** Leaves out each row with a missing or infinite value, where it would be refused. */
  public TableReader dropIncomplete(boolean drop) {
    dropIncomplete = drop;
    return this;
  }

  /** Lets predictors be missing. A fit then fills them from its training rows. */
  public TableReader impute(boolean impute) {
    this.impute = impute;
    return this;
  }

  /** The column that weights the rows. It is no predictor. */
  public TableReader weights(String column) {
    weights = Names.of(column.strip());
    return this;
  }

  /** The column that is added to every response's linear predictor. It is no predictor. */
  public TableReader offset(String column) {
    offset = Names.of(column.strip());
    return this;
  }

  /**
   * Codes each response that is written as two labels as 0 and 1, for a binomial loss. Words such
   * as yes and true are 1, and otherwise the label that sorts last.
   */
  public TableReader twoLabels(boolean twoLabels) {
    this.twoLabels = twoLabels;
    return this;
  }

  /** The labels that count as 1, each alone or as {@code response=label}. Implies two labels. */
  public TableReader positive(List<String> labels) {
    positives = names(labels);
    return this;
  }

  /** The responses, in this order. A single file needs them; a file of responses gives all. */
  public TableReader responses(List<String> columns) {
    responses = names(columns);
    return this;
  }

  /** Predictors to code as indicators even if they hold numbers. */
  public TableReader categorical(List<String> columns) {
    categorical = names(columns);
    return this;
  }

  /** Columns to leave out. */
  public TableReader ignore(List<String> columns) {
    ignored = names(columns);
    return this;
  }

  /** Columns to set aside as text, such as groups or folds. They are not predictors. */
  public TableReader annotations(List<String> columns) {
    annotations = names(columns);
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

  /** Predictors and responses from a file each. */
  public Samples read(Path x, Path y) {
    LabelledTable xTable = open(x, false, this::isText, this::isClaimed);
    LabelledTable yTable = open(y, true, this::isText, this::isClaimed);
    return assemble(xTable, yTable);
  }

  /** The {@link #responses}, and every other column as a predictor. */
  public Samples read(Path data) {
    if (responses.isEmpty()) {
      throw new InvalidInputException(
          "--responses must name the responses among the columns of " + data);
    }
    LabelledTable table = open(data, false, this::isText, this::isClaimed);
    return assemble(table, table);
  }

  /** Predicts each row of a file. Columns are matched by name, and the others are not read. */
  public Predictions predict(Fit fit, Path x) {
    return predict(fit, x, false);
  }

  /** As {@link #predict}, before the model's link. */
  public Predictions linearPredictor(Fit fit, Path x) {
    return predict(fit, x, true);
  }

  private Predictions predict(Fit fit, Path x, boolean linear) {
    ModelColumns model = new ModelColumns(fit.predictors(), fit.factors());
    LabelledTable source =
        open(
            x,
            false,
            model::isText,
            column -> model.uses(column) || column.equals(fit.offsetName().orElse(null)));
    Table table = source.table();
    if (rowLabels != null) {
      table.column(rowLabels, "--row-labels");
    }
    Completeness completeness =
        new Completeness(table.rows(), dropIncomplete, !fit.fills().isEmpty());
    model.check(table, completeness, notes);
    Column shift = fit.offsetName().map(name -> table.column(name, "the model")).orElse(null);
    if (shift != null) {
      table.requireNumbers(List.of(shift), column -> "", notes);
      completeness.require(table, shift, IntStream.range(0, table.rows()).toArray(), false);
    }
    int[] rows = completeness.kept(source, notes);
    double[] offsets = shift == null ? new double[rows.length] : shift.take(rows);
    double[][] coded = model.code(table, rows);
    return new Predictions(
        Arrays.stream(rows).mapToObj(source::label).toList(),
        linear
            ? fit.linearPredictor(coded, offsets)
            : shift == null ? fit.predict(coded) : fit.predict(coded, offsets));
  }

  private boolean isText(String column) {
    return categorical.contains(column) || annotations.contains(column);
  }

  private boolean isClaimed(String column) {
    return isText(column)
        || responses.contains(column)
        || ignored.contains(column)
        || column.equals(weights)
        || column.equals(offset);
  }

  private LabelledTable open(
      Path file, boolean y, Predicate<String> text, Predicate<String> claimed) {
    Dialect dialect =
        new Dialect(
            separator,
            decimal,
            encoding,
            y && ySheet != null ? ySheet : sheet,
            header,
            skipRows,
            y ? yInColumns : xInColumns);
    TableFile.Wanted wanted =
        new TableFile.Wanted(y ? "y" : "x", text.or(column -> column.equals(rowLabels)));
    Table table = TableFile.read(file, dialect, wanted, notes);
    if (rowLabels != null && table.has(rowLabels)) {
      return new LabelledTable(table, table.column(rowLabels, "--row-labels"));
    }
    return detectLabels
        ? LabelledTable.detect(table, claimed, notes)
        : new LabelledTable(table, null);
  }

  private Samples assemble(LabelledTable x, LabelledTable y) {
    boolean single = x.table() == y.table();
    checkNamesExist(x.table(), y.table());
    List<Column> yColumns =
        responses.isEmpty()
            ? unclaimed(y, List.of())
            : responses.stream().map(name -> y.table().column(name, "--responses")).toList();
    List<Column> xColumns = unclaimed(x, responses);
    if (xColumns.isEmpty() || yColumns.isEmpty()) {
      throw new InvalidInputException(
          (xColumns.isEmpty()
                  ? x.table().name() + " has no predictor"
                  : y.table().name() + " has no response")
              + " among its columns; --row-labels none keeps a first column that was taken for labels");
    }
    int[] xRows = IntStream.range(0, x.table().rows()).toArray();
    int[] yRows = single ? xRows : x.match(y, byPosition);
    Completeness completeness = new Completeness(xRows.length, dropIncomplete, impute);
    Classes classes = new Classes(positives);
    if (twoLabels || !positives.isEmpty()) {
      classes.code(y.table(), yColumns, notes);
    }
    Column weight = weights == null ? null : x.table().column(weights, "--weights");
    Column shift = offset == null ? null : x.table().column(offset, "--offset");
    List<Column> numeric = new ArrayList<>(single ? yColumns : List.of());
    Stream.of(weight, shift).filter(Objects::nonNull).forEach(numeric::add);
    Predictors predictors = new Predictors(x.table(), xColumns, Set.copyOf(categorical));
    predictors.check(numeric, completeness, notes);
    Stream.of(weight, shift)
        .filter(Objects::nonNull)
        .forEach(column -> completeness.require(x.table(), column, xRows, false));
    if (!single) {
      Predictors.checkResponses(y.table(), yColumns, notes);
    }
    yColumns.forEach(column -> completeness.allowMissing(y.table(), column, yRows, notes));
    for (String name : annotations) {
      Table table = x.table().has(name) ? x.table() : y.table();
      completeness.require(
          table, table.column(name, "an option"), x.table().has(name) ? xRows : yRows, true);
    }
    boolean labelsInY = x.labels() == null && y.labels() != null;
    LabelledTable labelled = labelsInY ? y : x;
    labelled.noteSummaryRow(notes);
    int[] xKept = completeness.kept(labelled, notes);
    int[] yKept = Arrays.stream(xKept).map(row -> yRows[row]).toArray();

    Map<String, List<String>> aside = new HashMap<>();
    for (String name : annotations) {
      boolean inX = x.table().has(name);
      List<String> texts = (inX ? x : y).table().column(name, "an option").texts();
      aside.put(name, Arrays.stream(inX ? xKept : yKept).mapToObj(texts::get).toList());
    }
    double[][] xValues = predictors.code(xKept, notes);
    double[][] yValues =
        yColumns.stream().map(column -> column.take(yKept)).toArray(double[][]::new);
    Dataset data =
        (impute
                ? Dataset.ofIncompleteColumns(xValues, yValues)
                : Dataset.ofColumns(xValues, yValues))
            .withNames(predictors.names(), yColumns.stream().map(Column::name).toList())
            .withFactors(predictors.factors());
    if (labelled.labels() != null || xKept.length < xRows.length) {
      data = data.withRowLabels(Arrays.stream(xKept).mapToObj(labelled::label).toList());
    }
    data = weight == null ? data : data.withWeights(weight.take(xKept));
    data = shift == null ? data : data.withOffset(shift.name(), shift.take(xKept));
    return new Samples(classes.applyTo(data), aside);
  }

  private void checkNamesExist(Table x, Table y) {
    if (new HashSet<>(responses).size() < responses.size()) {
      throw new InvalidInputException("--responses names a column twice: " + Names.list(responses));
    }
    Map<String, List<String>> named = new LinkedHashMap<>();
    named.put("--row-labels", rowLabels == null ? List.of() : List.of(rowLabels));
    named.put("--ignore", ignored);
    named.put("an option", annotations);
    named.forEach(
        (option, columns) ->
            columns.stream()
                .filter(column -> !x.has(column) && !y.has(column))
                .forEach(column -> x.column(column, option)));
    categorical.forEach(column -> x.column(column, "--categorical"));
  }

  private List<Column> unclaimed(LabelledTable source, List<String> others) {
    Set<String> taken = new HashSet<>(others);
    taken.addAll(ignored);
    Stream.of(weights, offset).filter(Objects::nonNull).forEach(taken::add);
    taken.addAll(annotations);
    return source.table().columns().stream()
        .filter(column -> !column.equals(source.labels()) && !taken.contains(column.name()))
        .toList();
  }
}
