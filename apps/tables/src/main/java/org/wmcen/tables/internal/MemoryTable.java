package org.wmcen.tables.internal;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wmcen.InvalidInputException;

/** Makes a table of another language's columns, so that they are checked and coded as a file's. */
public final class MemoryTable {
  private final String name;
  private final List<Column> columns = new ArrayList<>();

  public MemoryTable(String name) {
    this.name = name;
  }

  /** Adds columns of equal length, given one after another. NaN is a missing value. */
  public void addNumbers(List<String> names, DoubleBuffer cells) {
    int rows = names.isEmpty() ? 0 : cells.remaining() / names.size();
    for (String column : names) {
      double[] values = new double[rows];
      cells.get(values);
      columns.add(Column.ofNumbers(spelt(column), columns.size() + 1L, values));
    }
  }

  /**
   * Adds a text column, as each row's index among the levels, or -1 for a missing value. Unless it
   * is declared to hold levels, it is refused where they all look like numbers.
   */
  public void addWords(String column, List<String> levels, int[] codes, boolean declared) {
    List<String> spellings = levels.stream().map(MemoryTable::spelt).toList();
    Column words =
        Column.ofWords(
            spelt(column),
            columns.size() + 1L,
            Arrays.stream(codes).mapToObj(code -> code < 0 ? "" : spellings.get(code)).toList());
    if (declared) {
      words.declareText();
    }
    columns.add(words);
  }

  /** Makes words of the numbers in a column that a model knows by these levels. */
  public void readAsLevels(String column, List<String> levels) {
    // A logical column comes as 0 and 1, but a file spells it TRUE, True or true.
    boolean logical =
        levels.size() == 2
            && levels.get(0).equalsIgnoreCase("false")
            && levels.get(1).equalsIgnoreCase("true");
    String wanted = spelt(column);
    columns.replaceAll(
        given -> {
          if (given.hasTexts() || !given.name().equals(wanted)) {
            return given;
          }
          List<String> words = new ArrayList<>();
          for (int row = 0; row < given.size(); row++) {
            double value = given.value(row);
            boolean flag = logical && (value == 0 || value == 1);
            words.add(given.isMissing(row) ? "" : flag ? levels.get((int) value) : given.text(row));
          }
          return Column.ofWords(wanted, given.position(), words);
        });
  }

  private static String spelt(String text) {
    return Names.of(Names.guard(text.strip()));
  }

  public Table table() {
    if (columns.isEmpty() || columns.get(0).size() == 0) {
      throw new InvalidInputException(name + " needs at least one row and one column");
    }
    int rows = columns.get(0).size();
    for (Column column : columns) {
      if (column.size() != rows) {
        throw new InvalidInputException(
            Names.quote(column.name())
                + " has "
                + Names.count(column.size(), "value")
                + ", but "
                + name
                + " has "
                + Names.count(rows, "row"));
      }
    }
    TableFile.Wanted all = new TableFile.Wanted(name, any -> false, any -> true, any -> false);
    // Only an empty word is missing, so no marker such as NA is looked for.
    Dialect dialect = new Dialect(null, '.', null, null, true, 0, 0, List.of(), false);
    return new Table(
        new Source(name, dialect, all, 0),
        new Header(columns.stream().map(Column::name).toList(), 0, false, 0, 0),
        columns,
        new int[rows],
        List.of());
  }
}
