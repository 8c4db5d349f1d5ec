package org.wmcen.tables.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where the table lies among a file's first rows.
 *
 * @param first the index of its first row, after any title
 * @param offset the empty columns to its left
 * @param width the usual number of cells in its rows, trailing empty ones aside
 * @param rowNames whether the header has no cell for the first column, as from R's write.table
 */
record Layout(int first, int offset, int width, boolean rowNames) {
  static final int SAMPLE_ROWS = 60;

  /** From rows of which at least one is not empty. */
  static Layout of(List<Row> sample, boolean padded) {
    List<Row> rows = sample.stream().filter(row -> row.width() > 0).toList();
    List<Row> numeric = rows.stream().skip(1).filter(Layout::hasNumber).toList();
    List<Row> body = numeric.isEmpty() ? rows.subList(rows.size() / 2, rows.size()) : numeric;
    int width = commonWidth(body, rows.get(Math.max(0, rows.indexOf(body.get(0)) - 1)).width());
    int offset = body.stream().mapToInt(Row::indent).min().orElseThrow();
    int first = 0;
    while (first < rows.size() - 1
        && isTitle(rows.subList(first, rows.size()), width, Math.min(offset, width - 1))) {
      first++;
    }
    Row header = rows.get(first);
    boolean rowNames =
        !padded && header.size() == width - 1 && header.width() == width - 1 && offset == 0;
    return new Layout(sample.indexOf(header), Math.min(offset, header.indent()), width, rowNames);
  }

  /** A tie goes to the hint. */
  private static int commonWidth(List<Row> rows, int hint) {
    Map<Integer, Integer> counts = new HashMap<>();
    int common = 0;
    for (Row row : rows) {
      int count = counts.merge(row.width(), 1, Integer::sum);
      int best = counts.getOrDefault(common, 0);
      if (count > best || (count == best && row.width() == hint)) {
        common = row.width();
      }
    }
    return common;
  }

  /** A title is too short for a header, or is outdone by the row of names below it. */
  private static boolean isTitle(List<Row> rows, int width, int offset) {
    Row row = rows.get(0);
    Row next = rows.get(1);
    int columns = width - offset;
    boolean namesFollow =
        next.width() >= width - 1 && !hasNumber(next) && rows.size() > 2 && hasNumber(rows.get(2));
    if (row.filled() == 1 && row.cell(0).startsWith("sep=") && row.cell(0).length() <= 5) {
      return true; // Excel's hint at the separator.
    }
    if (row.cell(0).startsWith("#") && (namesFollow || next.cell(0).startsWith("#"))) {
      return true;
    }
    if (numbers(row) == row.filled()) {
      return false;
    }
    if (row.width() < width - 1 || (row.filled() == 1 && columns > 2)) {
      return true;
    }
    boolean setApart = next.line() > row.line() + 1;
    return namesFollow
        && ((row.width() < width && next.width() >= width) || setApart)
        && !isMissing(next);
  }

  /** Whether a row has a marker such as NA. */
  static boolean isMissing(Row row) {
    return IntStream.range(0, row.width())
        .anyMatch(cell -> !row.isEmpty(cell) && NumberParser.isMissing(row.cell(cell)));
  }

  private static boolean hasNumber(Row row) {
    NumberParser parser = new NumberParser();
    return IntStream.range(0, row.size()).anyMatch(cell -> row.parse(cell, parser).isNumber());
  }

  /** How many of a row's cells are numbers. */
  static int numbers(Row row) {
    NumberParser parser = new NumberParser();
    int numbers = 0;
    for (int cell = 0; cell < row.size(); cell++) {
      numbers += row.parse(cell, parser).isNumber() ? 1 : 0;
    }
    return numbers;
  }
}
