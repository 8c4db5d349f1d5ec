package org.wmcen.tables.internal;

import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.wmcen.InvalidInputException;

/**
 * Reads a GEO series matrix: lines of metadata, and between two markers a table with probes in
 * rows. The samples' characteristics, written {@code key: value}, are columns on request.
 */
final class GeoMatrix implements Consumer<Row> {
  private static final String BEGIN = "!series_matrix_table_begin";
  private static final String END = "!series_matrix_table_end";
  private static final String CHARACTERISTICS = "!Sample_characteristics";
  private static final int MOST_CHARACTERISTICS = 1000;

  private final TableBuilder builder;
  private boolean ended;
  private long probes;

  private GeoMatrix(TableBuilder builder) {
    this.builder = builder;
  }

  static Table read(Lines lines, Source source) throws IOException {
    source.form.add("GEO series matrix");
    Map<Long, String> characteristics = new LinkedHashMap<>();
    String line = lines.next();
    for (; line != null && !starts(line, BEGIN); line = lines.next()) {
      if (starts(line, CHARACTERISTICS) && characteristics.size() < MOST_CHARACTERISTICS) {
        characteristics.put(lines.number(), line);
      }
    }
    String names = lines.next();
    if (names == null || starts(names, END)) {
      throw new InvalidInputException(
          source.name + " starts like a GEO series matrix, but has no table below " + BEGIN);
    }
    Delimited format = Lines.format(names, source);
    Header header = Header.of(Lines.split(names, lines.number(), format));
    TransposedBody body = new TransposedBody(source, header, new BitSet());
    offer(characteristics, format, body);
    GeoMatrix reader = new GeoMatrix(new TableBuilder(source, body));
    lines.rest(format, reader);
    if (!reader.ended) {
      throw new InvalidInputException(source.name + " is cut short: it has no line " + END);
    }
    if (reader.probes == 0) {
      throw new InvalidInputException(
          source.name
              + " is a GEO series matrix with no values; a sequencing series has them in its"
              + " supplementary files");
    }
    return reader.builder.build();
  }

  private static boolean starts(String line, String keyword) {
    String stripped = line.stripLeading();
    return TextFormat.startsWith(stripped, keyword)
        || TextFormat.startsWith(stripped, '"' + keyword);
  }

  /** A key may stand in different lines for different samples. */
  private static void offer(Map<Long, String> lines, Delimited format, TransposedBody body) {
    Map<String, Map<Integer, String>> values = new LinkedHashMap<>();
    Map<String, Long> firstLines = new LinkedHashMap<>();
    int width = body.header.width();
    lines.forEach(
        (number, line) -> {
          Row row = Lines.split(line, number, format);
          for (int cell = 1; cell < Math.min(width, row.size()); cell++) {
            String[] pair = row.cell(cell).split(":", 2);
            if (pair.length == 2 && !pair[0].isBlank()) {
              values.computeIfAbsent(pair[0], key -> new LinkedHashMap<>()).put(cell, pair[1]);
              firstLines.putIfAbsent(pair[0], number);
            }
          }
        });
    Row row = new Row();
    values.forEach(
        (key, cells) -> {
          row.begin(firstLines.getOrDefault(key, 0L));
          row.add(key);
          for (int cell = 1; cell < width; cell++) {
            row.add(cells.getOrDefault(cell, ""));
          }
          body.offer(row);
        });
  }

  @Override
  public void accept(Row row) {
    ended |= row.startsWith('!') && starts(row.cell(0), END);
    if (!ended) {
      probes++;
      builder.accept(row);
    }
  }
}
