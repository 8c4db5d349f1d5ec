package org.wmcen.tables.internal;

import java.util.Arrays;

/** One row of trimmed cells. Readers refill a single instance, so that numbers cost no objects. */
final class Row {
  private char[] text = new char[256];
  private int[] ends = new int[16];
  private int size;
  private long line;
  private boolean followsBlank;

  void begin(long lineNumber) {
    line = lineNumber;
    size = 0;
  }

  void add(String cell) {
    add(cell.toCharArray(), 0, cell.length());
  }

  void add(char[] source, int offset, int length) {
    int from = offset;
    int to = offset + length;
    while (from < to && isBlank(source[from])) {
      from++;
    }
    while (from < to && isBlank(source[to - 1])) {
      to--;
    }
    int start = start(size);
    int end = start + to - from;
    if (size == Limits.CELLS_IN_ROW || to - from > Limits.CELL_LENGTH || end > Limits.ROW_LENGTH) {
      throw new TooLong(line);
    }
    if (end > text.length) {
      text = Arrays.copyOf(text, 2 * end);
    }
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size + 1);
    }
    System.arraycopy(source, from, text, start, to - from);
    ends[size++] = end;
  }

  /** Blanks include the no-break spaces and invisible marks that pasting leaves behind. */
  private static boolean isBlank(char c) {
    return c <= ' '
        || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  Row copy() {
    Row copy = new Row();
    copy.text = Arrays.copyOf(text, start(size));
    copy.ends = Arrays.copyOf(ends, size);
    copy.size = size;
    copy.line = line;
    return copy;
  }

  /** Takes over another row's cells, in its own arrays. */
  void become(Row other, boolean afterBlank) {
    int length = other.length();
    text = length > text.length ? new char[length + length / 8] : text;
    ends = other.size > ends.length ? new int[other.size] : ends;
    System.arraycopy(other.text, 0, text, 0, length);
    System.arraycopy(other.ends, 0, ends, 0, other.size);
    size = other.size;
    line = other.line;
    followsBlank = afterBlank;
  }

  boolean followsBlank() {
    return followsBlank;
  }

  /** The characters in all its cells. */
  int length() {
    return start(size);
  }

  /** The empty cells at its start. */
  int indent() {
    int indent = 0;
    while (indent < size && isEmpty(indent)) {
      indent++;
    }
    return indent;
  }

  boolean startsWith(char first) {
    return !isEmpty(0) && text[0] == first;
  }

  boolean endsWith(int cell, char last) {
    return !isEmpty(cell) && text[ends[cell] - 1] == last;
  }

  long line() {
    return line;
  }

  int size() {
    return size;
  }

  /** The size without trailing empty cells. */
  int width() {
    int width = size;
    while (width > 0 && isEmpty(width - 1)) {
      width--;
    }
    return width;
  }

  int filled() {
    int filled = 0;
    for (int cell = 0; cell < size; cell++) {
      filled += isEmpty(cell) ? 0 : 1;
    }
    return filled;
  }

  boolean isEmpty(int cell) {
    return cell >= size || start(cell) == ends[cell];
  }

  /** A cell's text; empty beyond the row's end. */
  String cell(int cell) {
    return cell >= size ? "" : new String(text, start(cell), ends[cell] - start(cell));
  }

  CellKind parse(int cell, NumberParser parser) {
    return cell >= size ? CellKind.MISSING : parser.parse(text, start(cell), ends[cell]);
  }

  private int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1];
  }

  /** A row or a cell beyond the limits. */
  static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLong(long line) {
      super(
          "line "
              + line
              + " is past the limits of "
              + Limits.CELLS_IN_ROW
              + " cells a row, "
              + Limits.CELL_LENGTH
              + " characters a cell and "
              + Limits.ROW_LENGTH
              + " characters a row; is a quote left open?");
    }
  }
}
