package org.wmcen.tables.internal;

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
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wmcen.Factor;
import org.wmcen.InvalidInputException;

/** Codes a table's columns as numeric predictors: numbers as they are, and text as indicators. */
public final class Predictors {
  private static final int MOST_LEVELS = 1000;
  private static final Pattern NUMBER_LIKE =
      Pattern.compile("[-+(<>=~'\"\\p{Sc} .\u2212]*+[0-9].*", Pattern.DOTALL);

  private final Table table;
  private final List<Column> columns;
  private final Set<String> categorical;
  private final List<String> names = new ArrayList<>();
  private final List<Factor> factors = new ArrayList<>();

  /** The categorical columns are text whatever they hold. */
  public Predictors(Table table, List<Column> columns, Set<String> categorical) {
    this.table = table;
    this.columns = columns;
    this.categorical = categorical;
    columns.forEach(table::checkNamed);
  }

  private boolean isFactor(Column column) {
    return categorical.contains(column.name()) || (column.isText() && !isNumberLike(column));
  }

  /** Amounts, dates and numbers with units would make a level of every value. */
  private static boolean isNumberLike(Column column) {
    return column.texts().stream()
        .allMatch(text -> NumberParser.isMissing(text) || NUMBER_LIKE.matcher(text).matches());
  }

  /**
   * Checks these columns, and with them the same file's responses, which share its decimal mark.
   */
  public void check(List<Column> responses, Completeness completeness, Consumer<String> notes) {
    int[] rows = IntStream.range(0, table.rows()).toArray();
    List<Column> numeric = new ArrayList<>(responses);
    columns.stream().filter(column -> !isFactor(column)).forEach(numeric::add);
    table.requireNumbers(
        numeric, column -> responses.contains(column) ? "" : remedy(column), notes);
    for (Column column : columns) {
      if (column.numbers() + column.words() == 0) {
        throw new InvalidInputException(
            table.name()
                + ": the column "
                + Names.quote(column.name())
                + " has no values; --ignore leaves it out");
      }
      completeness.requirePredictor(table, column, rows, isFactor(column));
    }
  }

  /** Checks responses that have a file of their own. */
  public static void checkResponses(Table table, List<Column> responses, Consumer<String> notes) {
    responses.forEach(table::checkNamed);
    table.requireNumbers(
        responses, column -> "; --responses or --ignore can leave the column out", notes);
  }

  private static String remedy(Column column) {
    if (column.numbers() > column.words()) {
      return column.firstRow(CellKind.TEXT) == 0
          ? "; correct it, or give --skip-rows if the header is further down"
          : "; correct it, or write NA if it is missing";
    }
    return "; correct the column, or name it with --categorical, --row-labels or --ignore";
  }

  /** The columns of numbers for these rows. Call it once, before asking for names and factors. */
  public double[][] code(int[] rows, Consumer<String> notes) {
    List<double[]> coded = new ArrayList<>();
    for (Column column : columns) {
      if (!isFactor(column)) {
        names.add(column.name());
        coded.add(column.take(rows));
        continue;
      }
      List<String> texts =
          Arrays.stream(rows)
              .mapToObj(row -> column.isMissing(row) ? "" : column.text(row))
              .toList();
      Factor factor = factor(column, texts, notes);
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
  private Factor factor(Column column, List<String> texts, Consumer<String> notes) {
    List<String> levels = new TreeSet<>(texts).stream().filter(text -> !text.isEmpty()).toList();
    String subject = table.name() + ": the text column " + Names.quote(column.name());
    boolean identifies =
        new HashSet<>(column.texts()).size() == table.rows()
            && !categorical.contains(column.name());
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
      String plain = Normalizer.normalize(level, Normalizer.Form.NFKC).replaceAll("[. ]", "");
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

  public List<String> names() {
    return names;
  }

  public List<Factor> factors() {
    return factors;
  }
}
