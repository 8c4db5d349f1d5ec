package org.wmcen.tables.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A body with a sample in each row. */
final class PlainBody extends Body {
  private final IntStream.Builder lines = IntStream.builder();
  private final List<Integer> gaps = new ArrayList<>();
  private int rows;

  PlainBody(Source source, Header header) {
    super(source, header);
    for (String name : header.names()) {
      boolean text = columns.isEmpty() || source.wanted.text().test(name);
      columns.add(new Column(name, header.offset() + columns.size() + 1, text, 0));
    }
  }

  @Override
  void add(List<Row> batch) {
    Row[] added = batch.toArray(new Row[0]);
    for (Row row : added) {
      checkShape(row);
      if (row.followsBlank() && rows > 0) {
        gaps.add(rows);
      }
      lines.add((int) Math.min(row.line(), Integer.MAX_VALUE));
      rows++;
    }
    // Column by column, as the columns of a wide table do not stay in the cache from row to row.
    int cell = header.offset();
    for (Column column : columns) {
      for (Row row : added) {
        column.add(row, cell, cells);
      }
      cell++;
    }
  }

  @Override
  Table table() {
    return new Table(source, header, columns, lines.build().toArray(), gaps);
  }
}
