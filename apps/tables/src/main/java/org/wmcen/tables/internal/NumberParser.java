package org.wmcen.tables.internal;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Classifies a cell and reads its number. A lone point or comma is read as the decimal mark. */
public final class NumberParser {
  private static final Set<String> MISSING =
      Set.of("na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", ".", "?", "-", "\u2013", "\u2014");
  private static final Set<String> INFINITE = Set.of("inf", "infinity", "\u221e");
  private static final int LONGEST = 400;
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  /** What a workbook's reader puts in the place of a formula that has no stored value. */
  static final String UNCOMPUTED = "#UNCOMPUTED!";

  private final char[] digits = new char[LONGEST];
  private double value;
  private long mantissa;

  /** Whether a cell is empty or a marker such as NA. */
  public static boolean isMissing(String cell) {
    return cell.isEmpty()
        || (cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
  }

  /** The last number that was read. */
  double value() {
    return value;
  }

  CellKind parse(String cell) {
    return parse(cell.toCharArray(), 0, cell.length());
  }

  /** Reads 82.2% as the number nearest to 0.822, which a division could miss. */
  CellKind parsePercent(String cell) {
    int end = cell.length() - 1;
    while (end > 0 && Character.isSpaceChar(cell.charAt(end - 1))) {
      end--;
    }
    CellKind kind = parse(cell.substring(0, end));
    if (!kind.isNumber() || kind == CellKind.INFINITE) {
      return CellKind.TEXT;
    }
    value = BigDecimal.valueOf(value).scaleByPowerOfTen(-2).doubleValue();
    return kind;
  }

  CellKind parse(char[] text, int from, int to) {
    if (from == to) {
      return CellKind.MISSING;
    }
    if (to - from > LONGEST) {
      return CellKind.TEXT;
    }
    CellKind kind = plain(text, from, to);
    if (kind == CellKind.TEXT) {
      kind = unusual(new String(text, from, to - from));
    }
    return kind.isNumber() && Double.isInfinite(value) ? CellKind.INFINITE : kind;
  }

  /** Checks the form first, as Java would also take 1d, 2f and 0x1p3 for numbers. */
  private CellKind plain(char[] text, int from, int to) {
    int first = text[from] == '-' || text[from] == '+' ? from + 1 : from;
    mantissa = 0;
    int mark = readDigits(text, first, to);
    boolean marked = mark < to && (text[mark] == '.' || text[mark] == ',');
    int end = marked ? readDigits(text, mark + 1, to) : mark;
    if (end - first == (marked ? 1 : 0) || (end < to && !isExponent(text, end, to))) {
      return CellKind.TEXT;
    }
    boolean thousands =
        end == to && end - mark == 4 && mark > first && mark - first <= 3 && text[first] != '0';
    boolean comma = marked && text[mark] == ',';
    if (end == to && end - first <= EXACT_DIGITS) {
      // Both numbers are exact as doubles, so their quotient is correctly rounded.
      double size = mantissa / POWERS[marked ? end - mark - 1 : 0];
      value = text[from] == '-' ? -size : size;
    } else if (comma) {
      System.arraycopy(text, from, digits, 0, to - from);
      digits[mark - from] = '.';
      value = JavaDoubleParser.parseDouble(digits, 0, to - from);
    } else {
      value = JavaDoubleParser.parseDouble(text, from, to - from);
    }
    if (comma) {
      return thousands ? CellKind.COMMA_OR_THOUSANDS : CellKind.COMMA;
    }
    if (!marked) {
      return CellKind.WHOLE;
    }
    return thousands ? CellKind.POINT_OR_THOUSANDS : CellKind.POINT;
  }

  /** Appends digits to the mantissa, and returns where they end. */
  private int readDigits(char[] text, int from, int to) {
    int at = from;
    long read = mantissa;
    while (at < to && text[at] >= '0' && text[at] <= '9') {
      read = 10 * read + (text[at++] - '0');
    }
    mantissa = read;
    return at;
  }

  private boolean isExponent(char[] text, int from, int to) {
    if ((text[from] != 'e' && text[from] != 'E') || from + 1 == to) {
      return false;
    }
    int first = text[from + 1] == '-' || text[from + 1] == '+' ? from + 2 : from + 1;
    return first < to && readDigits(text, first, to) == to;
  }

  private CellKind unusual(String cell) {
    String lower = cell.toLowerCase(Locale.ROOT);
    if (isMissing(cell)) {
      return CellKind.MISSING;
    }
    if (cell.equals(UNCOMPUTED)) {
      return CellKind.UNCOMPUTED;
    }
    if (cell.indexOf('\u2212') >= 0) {
      return parse(cell.replace('\u2212', '-').toCharArray(), 0, cell.length());
    }
    String unsigned = lower.startsWith("-") || lower.startsWith("+") ? lower.substring(1) : lower;
    if (INFINITE.contains(unsigned)) {
      value = Double.POSITIVE_INFINITY;
      return CellKind.INFINITE;
    }
    return unsigned.isEmpty() || unsigned.charAt(0) > '9' ? CellKind.TEXT : grouped(cell);
  }

  private CellKind grouped(String cell) {
    Matcher parts = Grouped.PATTERN.matcher(cell);
    if (!parts.matches()) {
      return CellKind.TEXT;
    }
    String grouping = parts.group(2);
    String mark = parts.group(4);
    String fraction = mark == null ? "" : "." + parts.group(5);
    value = Double.parseDouble(parts.group(1) + parts.group(3).replace(grouping, "") + fraction);
    if (".".equals(mark) || grouping.equals(",")) {
      return CellKind.POINT;
    }
    return ",".equals(mark) || grouping.equals(".") ? CellKind.COMMA : CellKind.WHOLE;
  }

  /** Few files need it, so it is compiled on first use. */
  private static final class Grouped {
    static final Pattern PATTERN =
        Pattern.compile(
            "([-+]?[1-9][0-9]{0,2})([.,'\u2019 \u00a0\u202f\u2009])"
                + "((?:[0-9]{2}\\2)*+[0-9]{3}(?:\\2[0-9]{3})*+)(?:(?!\\2)([.,])([0-9]*+))?");
  }
}
