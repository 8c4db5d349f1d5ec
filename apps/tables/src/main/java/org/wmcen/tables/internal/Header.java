package org.wmcen.tables.internal;

import java.util.ArrayList;
import java.util.List;
import org.wmcen.InvalidInputException;

/**
 * The names of a table's columns, and where they were found.
 *
 * @param names one for each column
 * @param offset the empty columns to the table's left
 * @param rowNames whether the header had no cell for the first column, as from R's write.table
 * @param line where it starts; 0 if the file has no names
 * @param body how many of the file's first rows lie above the data
 */
record Header(List<String> names, int offset, boolean rowNames, long line, int body) {
  /** The names in one row, for a format that declares its header. */
  static Header of(Row row) {
    return new Header(names(row, 0, row.width()), 0, false, row.line(), 0);
  }

  static List<String> names(Row row, int from, int to) {
    List<String> names = new ArrayList<>();
    for (int cell = from; cell < to; cell++) {
      names.add(Names.of(row.cell(cell)));
    }
    return names;
  }

  /** Finds the header among a file's first rows. */
  static Header find(List<Row> sample, Source source) {
    Layout layout = Layout.of(sample, source.padded);
    Boolean given = source.dialect.header();
    Header stacked =
        Boolean.FALSE.equals(given) ? null : StackedHeader.find(sample, layout, source);
    Row first = sample.get(layout.first());
    long line = stacked == null ? first.line() : stacked.line;
    if (line > sample.get(0).line()) {
      source.note(
          "the table starts at line " + line + ", below " + Names.quote(sample.get(0).cell(0)));
    }
    if (stacked != null) {
      return stacked;
    }
    List<String> names = names(first, layout.offset(), first.width());
    if (!(given == null ? holdsNames(sample, layout, source.name) : given)) {
      for (int i = 0; i < names.size(); i++) {
        names.set(i, source.wanted.prefix() + (i + 1));
      }
      return new Header(names, layout.offset(), false, 0, layout.first());
    }
    if (names.get(0).startsWith("# ")) {
      names.set(0, names.get(0).substring(2));
    }
    if (layout.rowNames()) {
      names.add(0, "");
    }
    return new Header(names, layout.offset(), layout.rowNames(), line, layout.first() + 1);
  }

  /** Numbers can be names, such as wavelengths, but only a label column's name proves it. */
  private static boolean holdsNames(List<Row> sample, Layout layout, String file) {
    Row first = sample.get(layout.first());
    int start = layout.offset();
    if (layout.rowNames() || Table.namesLabels(first.cell(start)) || Layout.numbers(first) == 0) {
      return true;
    }
    Row next =
        sample.stream()
            .skip(layout.first() + 1L)
            .filter(row -> row.width() > 0)
            .findFirst()
            .orElse(first);
    NumberParser parser = new NumberParser();
    for (int cell = start; cell < first.width(); cell++) {
      if (first.parse(cell, parser) == CellKind.TEXT && next.parse(cell, parser).isNumber()) {
        return true;
      }
    }
    throw new InvalidInputException(
        file
            + ", line "
            + first.line()
            + " holds numbers where the column names should be; give"
            + " --no-header if it is data, or --header if these are the names");
  }

  int width() {
    return offset + names.size();
  }
}
