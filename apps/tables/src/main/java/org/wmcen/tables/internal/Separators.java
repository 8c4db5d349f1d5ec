package org.wmcen.tables.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wmcen.InvalidInputException;

/** Finds the separator under which a file's first lines make the best table. */
final class Separators {
  /** For a file of one column. No text holds it. */
  static final char NONE = '\u001f';

  private Separators() {}

  static Delimited detect(Reader text, Dialect dialect, String name) throws IOException {
    String sample = firstLines(text, dialect.skipRows());
    if (dialect.separator() != null) {
      return format(dialect.separator(), sample);
    }
    if (isOneColumnWithCommas(sample, dialect, name)) {
      return format(NONE, sample);
    }
    Delimited best = format(NONE, sample);
    double bestScore = 0;
    for (char separator : "\t;|, ".toCharArray()) {
      boolean occurs =
          sample.indexOf(separator) >= 0 || (separator == ' ' && sample.contains("\t"));
      if (occurs && (separator != ' ' || bestScore < 2)) {
        Delimited format = format(separator, sample);
        double score = score(format, sample, dialect.skipRows());
        if (score > bestScore) {
          best = format;
          bestScore = score;
        }
      }
    }
    return best;
  }

  /** Whole lines only, and few of them where they are long. */
  private static String firstLines(Reader text, int skipped) throws IOException {
    StringBuilder sample = new StringBuilder();
    char[] buffer = new char[4096];
    int lines = -skipped;
    int longLines = 0;
    int lineStart = 0;
    for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
      int start = sample.length();
      sample.append(buffer, 0, count);
      for (int i = 0; i < count; i++) {
        if (buffer[i] == '\n' || buffer[i] == '\r') {
          int length = start + i - lineStart;
          lines += length > 0 ? 1 : 0;
          longLines += length > 1000 ? 1 : 0;
          lineStart = start + i + 1;
        }
      }
      if (lines >= Layout.SAMPLE_ROWS || (longLines > 3 && longLines > lines / 2 + 1)) {
        return sample.substring(0, lineStart);
      }
      if (sample.length() > Limits.ROW_LENGTH / 4) {
        return lines > 1 ? sample.substring(0, lineStart) : sample.toString();
      }
    }
    return sample.toString();
  }

  private static Delimited format(char separator, String sample) {
    boolean spaced =
        separator != ' '
            && (sample.contains(separator + " \"")
                || sample.contains("\" ")
                || sample.contains("  \"")
                || sample.contains("\n \"")
                || sample.startsWith(" \""));
    return new Delimited(separator, spaced);
  }

  private static boolean isOneValue(String line) {
    return NumberParser.isMissing(line) || isOneNumber(line);
  }

  private static boolean isOneNumber(String line) {
    return line.indexOf(',') == line.lastIndexOf(',') && OneNumber.PATTERN.matcher(line).matches();
  }

  /** Few files need it, so it is compiled on first use. */
  private static final class OneNumber {
    static final Pattern PATTERN = Pattern.compile("[-+]?[0-9.]+(,[0-9]+([eE][-+]?[0-9]+)?)?");
  }

  /** Under one name, 1,5 is a number or a row name and a value. Counting row names are in doubt. */
  private static boolean isOneColumnWithCommas(String sample, Dialect dialect, String name) {
    List<String> lines =
        sample
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .skip(dialect.skipRows())
            .toList();
    int header = 0;
    while (header + 1 < lines.size() && !isOneValue(lines.get(header + 1))) {
      header++;
    }
    if (header + 1 >= lines.size() || lines.get(header).contains(",")) {
      return false;
    }
    List<String> body =
        lines.stream().skip(header + 1L).filter(line -> !NumberParser.isMissing(line)).toList();
    if (body.isEmpty() || !body.stream().allMatch(Separators::isOneNumber)) {
      return false;
    }
    if (dialect.decimal() != null) {
      return dialect.decimal() == ',' || !body.stream().allMatch(line -> line.contains(","));
    }
    if (IntStream.range(0, body.size()).allMatch(i -> body.get(i).startsWith((i + 1) + ","))) {
      throw new InvalidInputException(
          name
              + ": "
              + Names.quote(body.get(0))
              + " may be one number or a row name and a value; give --decimal comma or"
              + " --separator comma");
    }
    return true;
  }

  /**
   * The share of cells that are numbers, plus 1 if a header fits the rows and 1 more if it fits
   * exactly. Spaces get no such bonus, as text holds them by chance.
   */
  private static double score(Delimited format, String sample, int skipped) {
    List<Row> rows = new ArrayList<>();
    try {
      format.read(
          new StringReader(sample),
          row -> {
            if (row.width() > 0) {
              rows.add(row.copy());
            }
          });
    } catch (CsvParseException | Row.TooLong | Delimited.OpenQuote malformed) {
      if (rows.size() < skipped + 2) {
        return format.separator() == ' '
            ? 0
            : rows.stream().anyMatch(row -> row.size() > 1) ? 0.2 : 0.1;
      }
    }
    List<Row> kept = rows.subList(Math.min(skipped, rows.size()), rows.size());
    if (kept.isEmpty()) {
      return 0;
    }
    Layout layout = Layout.of(kept, false);
    List<Row> table = kept.subList(layout.first(), kept.size());
    if (2 * table.stream().filter(row -> row.size() > 1).count() < table.size()) {
      return 0;
    }
    Row header = table.get(0);
    List<Row> body = table.subList(Math.min(1, table.size() - 1), table.size());
    double numbers =
        body.stream()
            .mapToDouble(row -> Layout.numbers(row) / (double) row.filled())
            .average()
            .orElse(0);
    // Under a wrong separator, the true header looks like a title and a row of data like the
    // header.
    boolean named =
        layout.first() == 0 || (Layout.numbers(header) < header.filled() - 1 && numbers > 0.3);
    if (format.separator() == ' ') {
      return numbers == 0 ? 0 : numbers + (named && header.width() <= layout.width() ? 1 : 0);
    }
    boolean exact =
        header.size() > 1
            && (header.width() == layout.width() || header.size() == body.get(0).size());
    return 0.3 + 0.7 * numbers + (named && exact ? 2 : named && layout.rowNames() ? 1 : 0);
  }
}
