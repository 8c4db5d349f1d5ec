package org.wmcen.tables.internal.roles;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.wmcen.Factor;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.CellKind;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.NumberParser;
import org.wmcen.tables.internal.Table;

/** Codes a table's columns as numeric predictors: numbers as they are, and text as indicators. */
final class Predictors {
  private static final int MOST_LEVELS = 1000;
  private static final String BEFORE_NUMBER = "-+(<>=~'\" .\u2212";

  private final Table table;
  private final List<Column> columns;
  private final Request request;
  private final Consumer<String> notes;
  private final Set<Column> textColumns = new HashSet<>();
  private final List<String> names = new ArrayList<>();
  private final List<Factor> factors = new ArrayList<>();

  Predictors(Table table, List<Column> columns, Request request, Consumer<String> notes) {
    this.table = table;
    this.columns = columns;
    this.request = request;
    this.notes = notes;
    for (Column column : columns) {
      table.checkNamed(column);
      if (isFactor(column, request)) {
        textColumns.add(column);
        keepMarkersAsLevels(column);
      }
    }
  }

  /** A column that is declared categorical is text whatever it holds. */
  static boolean isFactor(Column column, Request request) {
    return isDeclared(column, request) || (column.isText() && !isNumberLike(column));
  }

  private static boolean isDeclared(Column column, Request request) {
    return column.isDeclaredText() || request.categorical.contains(column.name());
  }

  /** Amounts, dates and numbers with units would make a level of every value. */
  private static boolean isNumberLike(Column column) {
    return column.texts().stream()
        .allMatch(text -> NumberParser.isMissing(text) || startsWithNumber(text));
  }

  private static boolean startsWithNumber(String text) {
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (BEFORE_NUMBER.indexOf(next) < 0 && Character.getType(next) != Character.CURRENCY_SYMBOL) {
        return next >= '0' && next <= '9';
      }
    }
    return false;
  }

  /** Among words that were named as levels, NA is one too, unless an option expects gaps. */
  private void keepMarkersAsLevels(Column column) {
    if (request.categorical.contains(column.name())
        && column.isText()
        && column.has(CellKind.MISSING)
        && !(request.dropIncomplete || request.impute)
        && !(table.hasGivenMarkers() || column.isDeclaredText())) {
      Set<String> markers = new TreeSet<>();
      column.keepAsLevels(
          marker -> {
            markers.add(marker);
            return true;
          });
      if (!markers.isEmpty()) {
        notes.accept(
            table.name()
                + ": in "
                + Names.quote(column.name())
                + ", "
                + Names.list(List.copyOf(markers))
                + " counts as a level; with --drop-incomplete or --impute it is a missing value");
      }
    }
  }

  List<Column> numeric() {
    return columns.stream().filter(column -> !textColumns.contains(column)).toList();
  }

  void check(int[] rows, Completeness completeness) {
    for (Column column : columns) {
      if (column.numbers() + column.words() == 0
          || (column.has(CellKind.MISSING)
              && request.impute
              && Arrays.stream(rows).allMatch(column::isMissing))) {
        throw new InvalidInputException(
            table.name()
                + ": the column "
                + Names.quote(column.name())
                + " has no values; --ignore leaves it out");
      }
      completeness.requirePredictor(table, column, rows, textColumns.contains(column));
    }
  }

  /** For a column that is neither numbers nor levels. */
  static String remedy(Column column) {
    if (column.numbers() > column.words()) {
      return column.firstRow(CellKind.TEXT) == 0
          ? "; correct it, or give --skip-rows if the header is further down"
          : "; correct it, or write NA if it is missing (--missing names other markers)";
    }
    return "; correct the column, or name it with --categorical, --row-labels or --ignore";
  }

  /** The columns of numbers for these rows. Call it once, before asking for names and factors. */
  double[][] code(int[] rows) {
    List<double[]> coded = new ArrayList<>();
    for (Column column : columns) {
      if (!textColumns.contains(column)) {
        names.add(column.name());
        coded.add(column.take(rows));
        continue;
      }
      List<String> texts =
          Arrays.stream(rows)
              .mapToObj(row -> column.isMissing(row) ? "" : column.text(row))
              .toList();
      Factor factor = factor(column, texts);
      factors.add(factor);
      names.addAll(factor.indicators());
      for (String level : factor.levels().subList(1, factor.levels().size())) {
        coded.add(
            texts.stream()
                .mapToDouble(text -> text.isEmpty() ? Double.NaN : text.equals(level) ? 1 : 0)
                .toArray());
      }
    }
    return coded.toArray(double[][]::new);
  }

  /** Levels are sorted, so that the order of the rows does not choose the baseline. */
  private Factor factor(Column column, List<String> texts) {
    List<String> levels = new TreeSet<>(texts).stream().filter(text -> !text.isEmpty()).toList();
    if (levels.isEmpty()) {
      throw new InvalidInputException(
          table.name() + ": no row that is left has a value of " + Names.quote(column.name()));
    }
    String subject = table.name() + ": the text column " + Names.quote(column.name());
    boolean identifies =
        new HashSet<>(column.texts()).size() == table.rows()
            && !request.categorical.contains(column.name());
    if (identifies || levels.size() > MOST_LEVELS) {
      throw new InvalidInputException(
          subject
              + (identifies
                  ? " differs in every row"
                  : " is past the limit of " + MOST_LEVELS + " levels")
              + "; name it with --row-labels or --ignore");
    }
    notes.accept(
        subject
            + (levels.size() == 1
                ? " has one level, so it gives no predictor"
                : " is coded as indicators of "
                    + Names.list(levels.subList(1, levels.size()))
                    + " against "
                    + Names.quote(levels.get(0))));
    Map<String, String> bySpelling = new HashMap<>();
    for (String level : levels) {
      String plain =
          Normalizer.normalize(level, Normalizer.Form.NFKC).replace(".", "").replace(" ", "");
      String twin = bySpelling.put(plain.toLowerCase(Locale.ROOT), level);
      if (twin != null) {
        notes.accept(
            subject
                + " has both "
                + Names.quote(twin)
                + " and "
                + Names.quote(level)
                + ", which count as two levels");
      }
    }
    return new Factor(column.name(), levels);
  }

  List<String> names() {
    return names;
  }

  List<Factor> factors() {
    return factors;
  }
}
