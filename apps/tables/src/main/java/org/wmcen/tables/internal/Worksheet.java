package org.wmcen.tables.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;

/** Reads a sheet's cells as rows of text. Formulas give their stored values; none is run. */
final class Worksheet {
  private static final int COLUMNS = 16_384;

  private final List<String> strings;
  private final DateStyles styles;
  private final Source source;

  /** For each line where cells are merged downwards, their columns and last lines. */
  private final Map<Long, Map<Integer, Long>> merges = new HashMap<>();

  private final TreeMap<Integer, Merged> open = new TreeMap<>();
  private boolean zerosAreUncomputed;

  private record Merged(String text, long lastLine) {}

  Worksheet(List<String> strings, DateStyles styles, Source source) {
    this.strings = strings;
    this.styles = styles;
    this.source = source;
  }

  /**
   * A first pass, as merged cells are listed below the rows. A program that computes nothing may
   * store 0 for every formula, and ask for all to be computed on loading.
   */
  void survey(XmlPart sheet, boolean computeOnLoad) throws XMLStreamException {
    zerosAreUncomputed = computeOnLoad;
    boolean formula = false;
    while (sheet.nextInside(0)) {
      if (sheet.is("v") && formula && zerosAreUncomputed) {
        String value = sheet.text();
        zerosAreUncomputed = value.isEmpty() || value.equals("0");
        formula = false;
        continue;
      }
      formula = sheet.is("f");
      String[] corners = sheet.is("mergeCell") ? sheet.attribute("ref").split(":") : null;
      if (corners != null && corners.length == 2 && line(corners[1]) > line(corners[0])) {
        merges
            .computeIfAbsent(line(corners[0]), first -> new HashMap<>())
            .put(column(corners[0]), line(corners[1]));
      }
    }
  }

  void read(XmlPart sheet, Consumer<Row> sink) throws XMLStreamException {
    Row row = new Row();
    List<String> cells = new ArrayList<>();
    long line = 0;
    while (sheet.nextInside(0)) {
      if (sheet.is("row")) {
        String given = sheet.attribute("r");
        line = given.isEmpty() ? line + 1 : Integer.parseInt(given);
        readCells(sheet, cells);
        fillMerged(line, cells);
        row.begin(line);
        cells.forEach(row::add);
        sink.accept(row);
      }
    }
  }

  private void readCells(XmlPart sheet, List<String> cells) throws XMLStreamException {
    cells.clear();
    int parent = sheet.depth();
    int column = -1;
    while (sheet.nextInside(parent)) {
      if (sheet.is("c")) {
        String reference = sheet.attribute("r");
        column = reference.isEmpty() ? column + 1 : column(reference);
        String text = text(sheet);
        if (!text.isEmpty()) {
          put(cells, column, text);
        }
      }
    }
  }

  private static void put(List<String> cells, int column, String text) {
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
  }

  /** A merged cell's value holds in each of its rows that has anything else. */
  private void fillMerged(long line, List<String> cells) {
    if (merges.isEmpty() || cells.isEmpty()) {
      return;
    }
    open.values().removeIf(merged -> merged.lastLine < line);
    open.forEach(
        (column, merged) -> {
          put(cells, column, merged.text);
          source.merged.put(column + 1L, line);
        });
    merges
        .getOrDefault(line, Map.of())
        .forEach(
            (column, last) -> {
              if (column < cells.size() && !cells.get(column).isEmpty()) {
                open.put(column, new Merged(cells.get(column), last));
              }
            });
  }

  private String text(XmlPart cell) throws XMLStreamException {
    String type = cell.attribute("t");
    String style = cell.attribute("s");
    String value = null;
    boolean formula = false;
    int parent = cell.depth();
    while (cell.nextInside(parent)) {
      if (cell.is("f")) {
        formula = true;
      } else if (cell.is("v")) {
        value = cell.text().strip();
      } else if (cell.is("is")) {
        value = cell.richText();
      }
    }
    if (value == null || value.isEmpty()) {
      // Only a formula of text may have stored an empty value.
      return formula && (value == null || !type.equals("str")) ? NumberParser.UNCOMPUTED : "";
    }
    if (formula && zerosAreUncomputed && value.equals("0")) {
      return NumberParser.UNCOMPUTED;
    }
    return switch (type) {
      case "s" -> strings.get(Integer.parseInt(value));
      case "b" -> value.equals("1") || value.equalsIgnoreCase("true") ? "TRUE" : "FALSE";
      case "d" -> value.replaceFirst("T00:00(:00(\\.0+)?)?Z?$", "");
      case "", "n" -> styles.isDate(style) ? styles.text(Double.parseDouble(value)) : plain(value);
      default -> value;
    };
  }

  /** A stored number has no thousands mark, and a further zero shows that. */
  private static String plain(String number) {
    int point = number.indexOf('.');
    int whole = number.startsWith("-") ? point - 1 : point;
    boolean doubtful =
        whole >= 1
            && whole <= 3
            && point == number.length() - 4
            && number.indexOf('E') < 0
            && number.indexOf('e') < 0;
    return doubtful ? number + "0" : number;
  }

  /** The column of a reference such as AB12, from 0. */
  private static int column(String reference) throws XMLStreamException {
    int column = 0;
    for (int i = 0;
        i < reference.length() && reference.charAt(i) >= 'A' && column <= COLUMNS;
        i++) {
      column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
    }
    if (column < 1 || column > COLUMNS) {
      throw new XMLStreamException("no such column");
    }
    return column - 1;
  }

  private static long line(String reference) {
    int start = 0;
    while (start < reference.length() && reference.charAt(start) >= 'A') {
      start++;
    }
    return start == reference.length() ? 0 : Long.parseLong(reference.substring(start));
  }
}
