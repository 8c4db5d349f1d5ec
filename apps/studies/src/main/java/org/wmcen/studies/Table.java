package org.wmcen.studies;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.wmcen.io.internal.AtomicFile;
import org.wmcen.tables.internal.CsvOutput;

/**
 * Rows of text and numbers under a header. Wherever cells are given, a list stands for its items.
 */
final class Table {
  private final List<Object> header;
  private final List<List<Object>> rows = new ArrayList<>();

  Table(Object... header) {
    this.header = flat(header);
  }

  /** A matrix with its row and column names. */
  static Table ofMatrix(String corner, List<String> rows, List<String> columns, double[][] cells) {
    Table table = new Table(corner, columns);
    for (int row = 0; row < cells.length; row++) {
      table.add(rows.get(row), Arrays.stream(cells[row]).boxed().toList());
    }
    return table;
  }

  void add(Object... cells) {
    List<Object> row = flat(cells);
    if (row.size() != header.size()) {
      throw new IllegalArgumentException(row + " does not fit under " + header);
    }
    rows.add(row);
  }

  private static List<Object> flat(Object[] cells) {
    List<Object> flat = new ArrayList<>();
    for (Object cell : cells) {
      flat.addAll(cell instanceof List<?> several ? several : List.of(cell));
    }
    return flat;
  }

  /** The header, then the rows. */
  List<List<Object>> lines() {
    return Stream.concat(Stream.of(header), rows.stream()).toList();
  }

  /** Writes numbers in full, and NaN as an empty cell. */
  void writeCsv(Path file) throws IOException {
    AtomicFile.writeText(
        file,
        out -> {
          try (CsvOutput csv = new CsvOutput(out)) {
            lines().forEach(csv::row);
          }
        });
  }
}
