package org.wmcen.tables.internal;

import java.util.ArrayList;
import java.util.List;
import org.wmcen.InvalidInputException;

/** The rows below a header, on their way into columns. */
abstract class Body {
  final Source source;
  final Header header;
  final List<Column> columns = new ArrayList<>();
  final CellReader cells;
  private long cellsLeft;

  Body(Source source, Header header) {
    this.source = source;
    this.header = header;
    cells = new CellReader(source.dialect.missing());
    cellsLeft = Limits.cells(source.packedBytes);
  }

  /** Takes rows that are not empty. The caller then reuses them. */
  abstract void add(List<Row> rows);

  abstract Table table();

  /** Counts a row against the limit, before any memory is spent on it. */
  final void count(Row row) {
    cellsLeft -= Math.max(header.width(), row.size());
    if (cellsLeft < 0) {
      throw new InvalidInputException(
          source.name
              + " is past the limit of "
              + Limits.cells(source.packedBytes)
              + " cells for a file of its size; if it is sound, save it as plain CSV");
    }
  }

  final void checkShape(Row row) {
    int filled = row.width();
    int width = header.width();
    if (filled > width || (row.size() < width && !source.padded)) {
      throw new InvalidInputException(
          source.name
              + ", line "
              + row.line()
              + " has "
              + Names.count(filled > width ? filled : row.size(), "cell")
              + ", but the table has "
              + Names.count(width, "column")
              + "; the line starts with "
              + Names.quote(row.cell(0))
              + (Layout.numbers(row) == 0 ? "; --skip-footer N leaves out the last N rows" : ""));
    }
    int indent = row.indent();
    if (indent < header.offset()) {
      throw new InvalidInputException(
          source.name
              + ", line "
              + row.line()
              + " has "
              + Names.quote(row.cell(indent))
              + " in column "
              + (indent + 1)
              + ", which has no name");
    }
  }
}
