package org.wmcen.tables.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.wmcen.InvalidInputException;

/** A file's named columns, and the place in it of each cell. */
public final class Table {
  private static final String UNCOMPUTED =
      " is a formula with no stored value; open the workbook in a spreadsheet program and save it,"
          + " which computes the values";

  private final String name;
  private final Source source;
  private final Dialect dialect;
  private final Header header;
  private final List<Column> columns = new ArrayList<>();
  private final Map<String, List<Column>> byName = new HashMap<>();
  private final int[] positions;
  private final List<Integer> gaps;

  /**
   * The positions are the samples' lines, or their columns where samples are in columns; 0 if there
   * is no file.
   */
  Table(Source source, Header header, List<Column> filled, int[] positions, List<Integer> gaps) {
    this.source = source;
    this.header = header;
    this.positions = positions;
    this.gaps = gaps;
    name = source.name;
    dialect = source.dialect;
    if (positions.length == 0 || filled.isEmpty()) {
      throw new InvalidInputException(name + " has a header but no rows");
    }
    for (Column column : filled) {
      column.finish();
      if (!column.name().isEmpty() || column.numbers() + column.words() > 0) {
        columns.add(column);
      }
    }
    this.columns.forEach(
        column -> byName.computeIfAbsent(column.name(), key -> new ArrayList<>(1)).add(column));
    if (this.columns.isEmpty()) {
      throw new InvalidInputException(name + " has no named column");
    }
  }

  /** Whether a first column of this name labels the rows. The last two are pandas' and R's. */
  public static boolean namesLabels(String name) {
    return name.isEmpty()
        || name.equalsIgnoreCase("id")
        || name.equals("Unnamed: 0")
        || name.equals("rownames");
  }

  public String name() {
    return name;
  }

  public int rows() {
    return positions.length;
  }

  public List<Column> columns() {
    return columns;
  }

  /** The rows that follow an empty row. */
  public List<Integer> gaps() {
    return gaps;
  }

  /** Whether the header was one name short. */
  public boolean hasRowNames() {
    return header.rowNames();
  }

  /** Its containers, format and encoding. */
  public String form() {
    return String.join(", ", source.form) + (isTransposed() ? ", samples in columns" : "");
  }

  public boolean isTransposed() {
    return dialect.samplesInColumns();
  }

  /** The line of its names; 0 if it has none. */
  public long headerLine() {
    return header.line();
  }

  /** The columns that are no samples, where samples are in columns. */
  public List<String> leftOut() {
    return source.leftOut;
  }

  /** Whether the user named the markers of missing values. */
  public boolean hasGivenMarkers() {
    return dialect.missing() != null;
  }

  /** Whether some of a column's rows share a merged cell. */
  public boolean isMerged(Column column) {
    return !isTransposed() && source.merged.getOrDefault(column.position(), 0L) > positions[0];
  }

  List<String> notes() {
    return source.notes;
  }

  public boolean has(String column) {
    return byName.containsKey(column);
  }

  /** The one column of this name. {@code use} says who wants it. */
  public Column column(String column, String use) {
    List<Column> named = byName.get(column);
    if (named == null) {
      throw new InvalidInputException(
          name
              + " has no column "
              + Names.quote(column)
              + ", which "
              + use
              + " names; "
              + offer(column));
    }
    if (named.size() > 1) {
      throw new InvalidInputException(
          name
              + ": "
              + across()
              + "s "
              + named.get(0).position()
              + " and "
              + named.get(1).position()
              + " are both named "
              + Names.quote(column)
              + "; rename one");
    }
    return named.get(0);
  }

  private String offer(String missing) {
    List<String> names = columns.stream().map(Column::name).toList();
    return names.stream()
        .filter(other -> Names.loose(other).equals(Names.loose(missing)))
        .findFirst()
        .map(other -> "did you mean " + Names.quote(other) + "?")
        .orElseGet(() -> "its columns are " + Names.list(names));
  }

  /** Refuses a column that cannot be told by its name. */
  public void checkNamed(Column column) {
    if (column.name().equals(NumberParser.UNCOMPUTED)) {
      throw new InvalidInputException(
          name + ": the name of " + across() + " " + column.position() + UNCOMPUTED);
    }
    if (column.name().isEmpty()) {
      throw new InvalidInputException(
          name + ": " + across() + " " + column.position() + " has values but no name");
    }
    column(column.name(), "the header");
  }

  private String across() {
    return dialect.samplesInColumns() ? "line" : "column";
  }

  /** A cell's place, for a message. */
  public String place(Column column, int row) {
    return dialect.samplesInColumns()
        ? name
            + ", line "
            + column.position()
            + " ("
            + Names.quote(column.name())
            + "), column "
            + positions[row]
        : name
            + ", row "
            + (row + 1)
            + (positions[row] == 0 ? "" : " (line " + positions[row] + ")")
            + ", column "
            + (column.name().isEmpty() ? column.position() : Names.quote(column.name()));
  }

  /** The place and the text of a column's first cell of this kind. */
  public String cite(Column column, CellKind kind) {
    return place(column, column.firstRow(kind)) + ": " + Names.quote(column.firstText(kind));
  }

  /** Refuses a column with a formula whose value is unknown. */
  public void requireComputed(Column column) {
    if (column.has(CellKind.UNCOMPUTED)) {
      throw new InvalidInputException(
          place(column, column.firstRow(CellKind.UNCOMPUTED)) + UNCOMPUTED);
    }
  }

  /** Refuses text in these columns, and settles what their points and commas mean. */
  public void requireNumbers(
      List<Column> numeric, Function<Column, String> remedy, Consumer<String> notes) {
    List<String> percentages = new ArrayList<>();
    for (Column column : numeric) {
      requireComputed(column);
      if (column.has(CellKind.TEXT)) {
        throw new InvalidInputException(
            cite(column, CellKind.TEXT) + " is not a number" + remedy.apply(column));
      }
      if (column.firstBareNumber() >= 0) {
        throw new InvalidInputException(
            place(column, column.firstBareNumber())
                + ": this number has no % sign, but others in the column do; write them alike");
      }
      if (column.hasPercentages()) {
        percentages.add(column.name());
      }
    }
    if (!percentages.isEmpty()) {
      notes.accept(
          name + ": percentages were read as fractions, 50% as 0.5, in " + Names.list(percentages));
    }
    new DecimalMark(this, numeric).settle(dialect.decimal(), source.pointIsUsual, notes);
  }
}
