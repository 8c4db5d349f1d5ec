package org.wmcen.tables.internal.roles;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Table;

/** Which row of the responses' table belongs to which row of the predictors'. */
final class Pairing {
  private final LabelledTable x;
  private final LabelledTable y;
  private final Request request;
  private final Consumer<String> notes;

  /** The samples' rows in each table. */
  int[] xRows;

  int[] yRows;

  /** How they were paired. */
  final String description;

  Pairing(LabelledTable x, LabelledTable y, Request request, Consumer<String> notes) {
    this.x = x;
    this.y = y;
    this.request = request;
    this.notes = notes;
    xRows = IntStream.range(0, x.table.rows()).toArray();
    yRows = xRows;
    if (request.byPosition && (request.byLabel || request.sharedRows)) {
      throw new InvalidInputException(
          "--by-position goes with neither --by-label nor --shared-rows");
    }
    description = x == y ? "from one table" : pair();
  }

  private String pair() {
    Labels a = x.labels;
    Labels b = y.labels;
    if (request.byPosition) {
      checkCounts();
      return "paired by position, as asked";
    }
    if (a == null || b == null) {
      return inOrder(
          a == null && b == null
              ? "neither file has labels"
              : "only " + (a == null ? y : x).table.name() + " has labels",
          a != null ? !isFresh(a) : b != null && !isFresh(b));
    }
    if (a.keys.equals(b.keys)) {
      return isFresh(a) && isFresh(b) && !request.byLabel
          ? inOrder("both files only number their rows", false)
          : byLabel(a, b);
    }
    if (!request.byLabel) {
      if (areUnrelated(a, b)) {
        return inOrder(a.name() + " and " + b.name() + " have no label in common", true);
      }
      checkRowNumbers(a, b);
    }
    match(a, b);
    return byLabel(a, b);
  }

  /** One file may carry a number of its own, which was never meant to match the other's labels. */
  private boolean areUnrelated(Labels a, Labels b) {
    return (isGuessedNumber(a) || isGuessedNumber(b))
        && request.rowLabels == null
        && !Names.loose(a.name()).equals(Names.loose(b.name()))
        && a.sharedWith(b) == 0;
  }

  private static boolean isGuessedNumber(Labels labels) {
    Column first = labels.columns.get(0);
    return first.isNumeric() && !Table.namesLabels(first.name());
  }

  private static boolean isFresh(Labels labels) {
    return labels.counter && labels.count();
  }

  private String byLabel(Labels a, Labels b) {
    int left = x.table.rows() + y.table.rows() - 2 * xRows.length;
    return "paired by label: "
        + (a.name().equals(b.name()) ? a.name() : a.name() + " with " + b.name())
        + (left == 0 ? "" : "; left out " + Names.count(left, "row") + " that only one file has");
  }

  private String inOrder(String reason, boolean surprising) {
    if (request.byLabel || (request.sharedRows && x.table.rows() != y.table.rows())) {
      throw new InvalidInputException(
          (request.byLabel ? "--by-label" : "--shared-rows")
              + " needs labels in both files, but "
              + reason
              + "; --row-labels names their column");
    }
    checkCounts();
    List<Integer> gaps = x.table.gaps();
    if (!gaps.isEmpty()
        && !y.table.gaps().isEmpty()
        && !gaps.equals(y.table.gaps())
        && (x.labels == null || y.labels == null)) {
      throw new InvalidInputException(
          both()
              + " have empty rows in different places; write NA"
              + " for missing values, or give --by-position to skip the empty rows");
    }
    if (request.detectLabels) {
      checkCommonColumns();
    }
    if (surprising || request.sharedRows) {
      notes.accept(
          "rows are paired by position, as "
              + reason
              + "; check that both are in the same order (--by-position says that they are)");
    }
    return "paired by position, as " + reason;
  }

  private String both() {
    return x.table.name() + " and " + y.table.name();
  }

  private void checkCounts() {
    if (x.table.rows() != y.table.rows()) {
      boolean gaps = !x.table.gaps().isEmpty() || !y.table.gaps().isEmpty();
      throw new InvalidInputException(
          x.table.name()
              + " has "
              + Names.count(x.table.rows(), "row")
              + ", but "
              + y.table.name()
              + " has "
              + y.table.rows()
              + (gaps ? "; empty rows are skipped, so write NA for a missing value" : "")
              + orientation());
    }
  }

  /** Advice, if one file's columns are the other's rows. */
  private String orientation() {
    for (LabelledTable wide : List.of(x, y)) {
      LabelledTable other = wide == x ? y : x;
      Labels labels = other.labels;
      boolean fits =
          labels == null
              ? wide.table.columns().size() == other.table.rows() + 1 && other.table.rows() > 4
              : 2 * labels.texts.stream().filter(wide.table::has).count() > labels.texts.size();
      if (fits && !wide.table.isTransposed()) {
        return "; if "
            + wide.table.name()
            + " has a sample in each column, give --samples-in-columns "
            + (wide == x ? "x" : "y");
      }
    }
    return "";
  }

  /** An id that both files have, but that labels no rows, still shows that their orders differ. */
  private void checkCommonColumns() {
    Map<String, Column> inY = new HashMap<>();
    y.table.columns().forEach(column -> inY.put(Names.loose(column.name()), column));
    for (Column column : x.table.columns()) {
      Column twin = inY.get(Names.loose(column.name()));
      if (twin != null && !SharedLabels.isNumbered(column.name()) && disagree(column, twin)) {
        throw new InvalidInputException(
            both()
                + " both have "
                + Names.quote(column.name())
                + ", but not in the same order; --row-labels names the columns to pair the rows"
                + " by, and --by-position pairs them in order");
      }
    }
  }

  private boolean disagree(Column column, Column twin) {
    boolean named = IdNames.of(column.name()) == IdNames.ID;
    if ((!named && !(Values.identify(column) && Values.identify(twin)))
        || (column.words() > 0 && !column.hasTexts())) {
      return false;
    }
    Labels a = new Labels(column, false);
    Labels b = new Labels(twin, false);
    boolean ranks = Values.largest(column) <= column.size();
    return !a.keys.equals(b.keys)
        && (named ? a.sharedWith(b) > 1 : !ranks && a.sharedWith(b) == column.size());
  }

  /** R and pandas keep a row's old number through sorting and filtering, until it is reset. */
  private void checkRowNumbers(Labels a, Labels b) {
    if (!isFresh(a) && !isFresh(b)) {
      return;
    }
    boolean sameCount = x.table.rows() == y.table.rows();
    boolean matchable = request.sharedRows || (sameCount && a.sharedWith(b) == a.keys.size());
    String fresh = (isFresh(a) ? x : y).table.name();
    if (matchable && a.counter && b.counter && (sameCount || isFresh(a) == isFresh(b))) {
      throw new InvalidInputException(
          both()
              + " have different row numbers, and those of "
              + fresh
              + " only count its rows, so they may not mean the same samples; give --by-position"
              + " if the files are in the same order, or --by-label if equal numbers mean the same"
              + " sample");
    }
    if (matchable) {
      notes.accept(
          "rows are paired by label, although the labels of "
              + fresh
              + " only count its rows; --by-position pairs them in order");
    }
  }

  private void match(Labels a, Labels b) {
    if (a.sharedWith(b) == 0 && !orientation().isEmpty()) {
      throw new InvalidInputException(both() + " share no row label" + orientation());
    }
    Map<String, Integer> inX = x.index(a, a.keys);
    Map<String, Integer> inY = y.index(b, b.keys);
    List<Integer> onlyX = lacking(a, inY.keySet());
    List<Integer> onlyY = lacking(b, inX.keySet());
    xRows =
        IntStream.range(0, a.keys.size()).filter(row -> inY.containsKey(a.keys.get(row))).toArray();
    yRows =
        IntStream.of(xRows).map(row -> Objects.requireNonNull(inY.get(a.keys.get(row)))).toArray();
    leaveOut(onlyX, x, y.table);
    leaveOut(onlyY, y, x.table);
  }

  private static List<Integer> lacking(Labels labels, Set<String> others) {
    return IntStream.range(0, labels.keys.size())
        .filter(row -> !others.contains(labels.keys.get(row)))
        .boxed()
        .toList();
  }

  private void leaveOut(List<Integer> rows, LabelledTable here, Table other) {
    if (rows.isEmpty()) {
      return;
    }
    Table table = here.table;
    if (request.sharedRows && xRows.length > 0) {
      notes.accept(
          table.name()
              + ": kept "
              + xRows.length
              + " of "
              + Names.count(table.rows(), "row")
              + ", and left out the "
              + rows.size()
              + " that "
              + other.name()
              + " lacks: "
              + Names.list(rows.stream().map(here::label).toList()));
      return;
    }
    throw new InvalidInputException(
        table.place(Objects.requireNonNull(here.labels).columns.get(0), rows.get(0))
            + ": no row of "
            + other.name()
            + " is labelled "
            + Names.quote(here.label(rows.get(0)))
            + (table.rows() == other.rows()
                ? "; --by-position pairs the rows in order"
                : "; this file has "
                    + Names.count(table.rows(), "row")
                    + ", and that one "
                    + other.rows())
            + (xRows.length == 0
                ? "; the files share no label"
                : "; --shared-rows keeps the " + xRows.length + " that both files have"));
  }
}
