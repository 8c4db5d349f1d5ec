package org.wmcen.tables.internal.roles;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.CellKind;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Table;

/** Finds the columns of a table that identify or count its rows, and so are no variables. */
final class LabelSearch {
  /** In fewer rows, whole numbers differ by chance. */
  private static final int TELLING_ROWS = 8;

  /** Row numbers that a filter has thinned stay below this many times the rows. */
  private static final int THINNING = 4;

  final Table table;

  /** What could label the rows. */
  final List<Labels> found = new ArrayList<>();

  /** Whether an option named the labels. */
  final boolean given;

  private final Predicate<String> claimed;
  private final Map<Column, String> aside = new LinkedHashMap<>();

  LabelSearch(Table table, Request request, Predicate<String> claimed) {
    this.table = table;
    this.claimed = claimed;
    List<String> parts = request.labelParts();
    if (request.rowLabels != null && table.has(request.rowLabels)) {
      parts = List.of(request.rowLabels);
    }
    given = !parts.isEmpty() && parts.stream().allMatch(table::has);
    if (given) {
      add(
          new Labels(
              parts.stream().map(name -> table.column(name, "--row-labels")).toList(), false));
    }
    if (request.detectLabels) {
      search();
    }
  }

  void add(Labels labels) {
    if (!given || found.isEmpty()) {
      found.add(labels);
    }
    labels.columns.forEach(column -> aside.put(column, labels.counter ? "row numbers" : "an id"));
  }

  boolean isFree(Column column) {
    return !claimed.test(column.name()) && !aside.containsKey(column);
  }

  private void search() {
    List<Column> plink = Plink.ids(table);
    if (!plink.isEmpty()) {
      searchPlink(plink);
    } else if (!given) {
      searchIndexLevels();
    }
    List<Column> columns = table.columns();
    boolean leading = true;
    for (Column column : columns) {
      Labels labels = isFree(column) ? examine(column, leading) : null;
      if (labels != null) {
        add(labels);
      }
      leading &= aside.containsKey(column);
    }
  }

  private void searchPlink(List<Column> ids) {
    Labels individual = new Labels(ids.get(ids.size() - 1), false);
    if (individual.areDistinct() || ids.size() == 1) {
      add(individual);
    }
    if (ids.size() > 1) {
      boolean familyIsUsed = claimed.test(ids.get(0).name());
      add(new Labels(ids, false));
      if (familyIsUsed) {
        aside.remove(ids.get(0));
      }
    }
    Plink.pedigree(table).stream()
        .filter(this::isFree)
        .forEach(column -> aside.put(column, "PLINK's pedigree"));
  }

  /** An index of several levels from pandas has no names, or in a workbook merges its first. */
  private void searchIndexLevels() {
    List<Column> columns = table.columns();
    Column first = columns.get(0);
    boolean unnamed = first.name().isEmpty();
    if (!isFree(first)
        || !(unnamed || (table.isMerged(first) && IdNames.of(first.name()) == IdNames.ID))
        || Values.identify(first)) {
      return;
    }
    for (int last = 1; last < Math.min(4, columns.size() - 1); last++) {
      Column column = columns.get(last);
      if (!isFree(column)
          || unnamed != column.name().isEmpty()
          || !(column.isText() || Values.areWhole(column))) {
        return;
      }
      Labels levels = new Labels(columns.subList(0, last + 1), false);
      if (levels.areDistinct() && (!unnamed || !columns.get(last + 1).name().isEmpty())) {
        add(levels);
        return;
      }
    }
  }

  /** {@code leading}: only ids and counters stand to its left. */
  private @Nullable Labels examine(Column column, boolean leading) {
    String name = column.name();
    IdNames kind = IdNames.of(name);
    if (column == table.columns().get(0)
        && Table.namesLabels(name)
        && (!given || kind == IdNames.GENERATED)) {
      checkRowNames(column);
      return new Labels(column, kind == IdNames.GENERATED && Values.areWhole(column));
    }
    if (name.isEmpty() || (given && kind != IdNames.GENERATED)) {
      return null;
    }
    if (table.isTransposed() && !leading) {
      return null; // A gene may have any name, and counts that all differ.
    }
    if (column.words() > 0) {
      boolean named = kind == IdNames.ID || kind == IdNames.GENERATED;
      boolean first = leading && found.stream().allMatch(labels -> labels.counter);
      return (named || first) && holdsNames(column) ? new Labels(column, false) : null;
    }
    boolean labels =
        switch (kind) {
          case ID -> Values.identify(column);
          case GENERATED -> leading ? Values.identify(column) : Values.count(column);
          case COUNTER -> numbersRows(column, leading, Double.POSITIVE_INFINITY);
          case SHORT -> leading && !hasSibling(name) && numbersRows(column, true, THINNING);
          default -> false;
        };
    return labels && (kind == IdNames.GENERATED || hasOtherVariable(column))
        ? new Labels(column, kind != IdNames.ID)
        : null;
  }

  private void checkRowNames(Column first) {
    for (int row = 0; row < table.rows() && table.hasRowNames(); row++) {
      if (first.value(row) % 1 > 0 || first.value(row) < 0) {
        throw new InvalidInputException(
            table.name()
                + ": the header has one name fewer than the rows have cells, but the first"
                + " column does not look like row names; add the missing name");
      }
    }
  }

  private boolean holdsNames(Column column) {
    return column.words() > column.numbers()
        && table.columns().size() > 1
        && Values.identify(column)
        && !isAmount(column.firstText(CellKind.TEXT));
  }

  private static boolean isAmount(String text) {
    return !Character.isLetter(text.charAt(0))
        && Pattern.matches(
            "[-+(<>]?\\p{Sc} ?[-+]?[0-9].*|[-+(<>]?[0-9.,' ]+\\h?[%\\p{Sc})]|[-+]?[0-9]+[.,][0-9]+\\h?\\p{L}+|'[-+]?[0-9.,]+",
            text);
  }

  /** Whether it counts the rows, or did before they were sorted or filtered. */
  private boolean numbersRows(Column column, boolean leading, double thinning) {
    return Values.count(column)
        || (leading
            && table.rows() >= TELLING_ROWS
            && Values.identify(column)
            && Values.largest(column) <= thinning * table.rows());
  }

  /** X beside Y is a coordinate, and V1 beside V2 the first of a series. */
  private boolean hasSibling(String name) {
    if (name.equals("X")) {
      return isFree("Y") || isFree("Z");
    }
    int last = name.length() - 1;
    char digit = name.charAt(last);
    if (!Character.isDigit(digit)) {
      return false;
    }
    String stem = name.substring(0, last);
    boolean resaved = stem.equals("X.") && table.has("X");
    return !resaved
        && (table.has(stem + (char) (digit + 1)) || table.has(stem + (char) (digit - 1)));
  }

  private boolean isFree(String name) {
    return table.has(name) && !claimed.test(name);
  }

  private boolean hasOtherVariable(Column column) {
    return table.columns().stream().anyMatch(other -> other != column && isFree(other));
  }

  /** Ids say most, and row numbers that still count say least. */
  List<Labels> ranked() {
    List<Labels> ranked = new ArrayList<>();
    for (int rank = 0; rank < 3; rank++) {
      for (Labels labels : found) {
        if (rank == (!labels.counter ? 0 : labels.count() ? 2 : 1)) {
          ranked.add(labels);
        }
      }
    }
    return ranked;
  }

  /** The table with its best labels. */
  LabelledTable settle(Consumer<String> notes) {
    return settle(found.isEmpty() ? null : ranked().get(0), notes);
  }

  /**
   * The table with these labels. Says what became of each column whose name does not make it plain.
   */
  LabelledTable settle(@Nullable Labels chosen, Consumer<String> notes) {
    Map<String, List<String>> left = new LinkedHashMap<>();
    aside.forEach(
        (column, why) -> {
          if (!column.name().isEmpty() && (chosen == null || !chosen.columns.contains(column))) {
            left.computeIfAbsent(why, key -> new ArrayList<>()).add(column.name());
          }
        });
    if (chosen != null && !given && !Table.namesLabels(chosen.columns.get(0).name())) {
      notes.accept(
          table.name()
              + ": "
              + chosen.name()
              + (chosen.columns.size() > 1 ? " label the rows" : " labels the rows")
              + (chosen.columns.get(0).isNumeric() ? ", and is not fitted" : "")
              + "; --row-labels changes that");
    }
    left.forEach(
        (why, names) ->
            notes.accept(
                table.name()
                    + ": left out as "
                    + why
                    + ": "
                    + Names.list(names)
                    + "; --categorical or --responses keeps a column, and --row-labels none all"));
    return new LabelledTable(table, chosen, aside);
  }
}
