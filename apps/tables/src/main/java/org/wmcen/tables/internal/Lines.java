package org.wmcen.tables.internal;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a format's preamble line by line, within the limit on a row, and then the rest as rows. */
final class Lines extends Reader {
  private final Reader text;
  private final char[] buffer = new char[8192];
  private int at;
  private int end;
  private long number;

  Lines(Reader text) {
    this.text = text;
  }

  /** The number of the last line that was read. */
  long number() {
    return number;
  }

  /** The next line that is not blank; null at the end. */
  @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder();
    while (hasMore()) {
      int start = at;
      while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      line.append(buffer, start, at - start);
      if (line.length() > Limits.ROW_LENGTH) {
        throw new Row.TooLong(number + 1);
      }
      if (at < end || !hasMore()) {
        if (hasMore() && buffer[at++] == '\r' && hasMore() && buffer[at] == '\n') {
          at++;
        }
        number++;
        String found = line.toString();
        if (!isBlank(found)) {
          return found;
        }
        line.setLength(0);
      }
    }
    return null;
  }

  /** A spreadsheet saves an empty row as separators. */
  private static boolean isBlank(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) > ' ' && line.charAt(i) != ',' && line.charAt(i) != ';') {
        return false;
      }
    }
    return true;
  }

  private boolean hasMore() throws IOException {
    if (at == end) {
      at = 0;
      end = Math.max(0, text.read(buffer));
    }
    return at < end;
  }

  /** The separator of a format that prescribes tabs, from its header: others resave it. */
  static Delimited format(String header, Source source) {
    Character given = source.dialect.separator();
    char separator = ' ';
    for (char candidate : "|,;\t".toCharArray()) {
      separator = header.indexOf(candidate) >= 0 ? candidate : separator;
    }
    separator = given == null ? separator : given;
    source.pointIsUsual = separator != ';';
    return new Delimited(
        separator, separator != ' ' && (header.contains(" \"") || header.contains("\" ")));
  }

  /** The cells of a line that has this number. */
  static Row split(String line, long number, Delimited format) {
    List<Row> rows = new ArrayList<>();
    format.read(new StringReader(line), number - 1, row -> rows.add(row.copy()));
    return rows.get(0);
  }

  /** Hands on the remaining rows that are not empty. */
  void rest(Delimited format, Consumer<Row> sink) {
    format.read(
        this,
        number,
        row -> {
          if (row.width() > 0) {
            sink.accept(row);
          }
        });
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, end - at);
    System.arraycopy(buffer, at, target, offset, count);
    at += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
