package org.wmcen.tables.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One variable, filled cell by cell. Numbers are held as primitives. Text is kept while the column
 * may be a text column, and otherwise only for the first cell of each kind, which messages cite.
 */
public final class Column {
  private static final int KINDS = CellKind.values().length;

  private final String name;
  private final long position;
  private final boolean alwaysText;
  private final int[] firstRow = new int[KINDS];
  private final String[] firstText = new String[KINDS];
  private final BitSet pointOrThousands = new BitSet(0);
  private final BitSet commaOrThousands = new BitSet(0);
  private @Nullable List<String> texts = new ArrayList<>();
  private double[] values;
  private int size;
  private int numbers;
  private int words;

  Column(String name, long position, boolean alwaysText, int expectedSize) {
    this.name = name;
    this.position = position;
    this.alwaysText = alwaysText;
    this.values = new double[expectedSize];
  }

  void add(Row row, int cell, NumberParser parser, Map<String, String> sharedTexts) {
    CellKind kind = row.parse(cell, parser);
    if (firstText[kind.ordinal()] == null) {
      firstText[kind.ordinal()] = row.cell(cell);
      firstRow[kind.ordinal()] = size;
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2 + 16);
    }
    if (kind.isNumber()) {
      values[size] = parser.value();
      numbers++;
      if (kind == CellKind.POINT_OR_THOUSANDS) {
        pointOrThousands.set(size);
      } else if (kind == CellKind.COMMA_OR_THOUSANDS) {
        commaOrThousands.set(size);
      }
      texts = alwaysText ? texts : null;
    } else {
      values[size] = Double.NaN;
      words += kind == CellKind.TEXT ? 1 : 0;
    }
    if (texts != null) {
      texts.add(shared(Names.of(row.cell(cell)), sharedTexts));
    }
    size++;
  }

  /** Levels repeat, so the first few thousand texts are stored once. */
  private static String shared(String text, Map<String, String> sharedTexts) {
    return sharedTexts.size() < 4096
        ? sharedTexts.computeIfAbsent(text, Function.identity())
        : sharedTexts.getOrDefault(text, text);
  }

  public String name() {
    return name;
  }

  /** Its number in the file, or its line where samples are in columns. */
  long position() {
    return position;
  }

  int numbers() {
    return numbers;
  }

  int words() {
    return words;
  }

  /** Whether it holds text and no number. */
  public boolean isText() {
    return words > 0 && numbers == 0;
  }

  /** Whether it holds no text. */
  public boolean isNumeric() {
    return words == 0;
  }

  boolean has(CellKind kind) {
    return firstText[kind.ordinal()] != null;
  }

  int firstRow(CellKind kind) {
    return firstRow[kind.ordinal()];
  }

  String firstText(CellKind kind) {
    return firstText[kind.ordinal()];
  }

  /** Whether a cell is empty or a marker such as NA. */
  public boolean isMissing(int row) {
    if (texts == null || !Double.isNaN(values[row])) {
      return Double.isNaN(values[row]);
    }
    return NumberParser.isMissing(texts.get(row));
  }

  /** A cell's number: NaN if it has none. */
  public double value(int row) {
    return values[row];
  }

  /** A cell's text, or else its number. */
  String text(int row) {
    double value = values[row];
    return texts != null ? texts.get(row) : value == (long) value ? "" + (long) value : "" + value;
  }

  /** Puts numbers in the place of its cells. */
  void recode(double[] coded) {
    values = coded;
    numbers += words;
    words = 0;
    texts = null;
    firstText[CellKind.TEXT.ordinal()] = null;
  }

  boolean hasTexts() {
    return texts != null;
  }

  /** Every cell's text, for a column that holds no number or was asked for as text. */
  public List<String> texts() {
    return Objects.requireNonNull(texts);
  }

  /** Rereads the doubtful numbers whose mark proved to separate thousands. */
  void readAsThousands(CellKind doubtful) {
    BitSet rows = doubtful == CellKind.POINT_OR_THOUSANDS ? pointOrThousands : commaOrThousands;
    rows.stream().forEach(row -> values[row] = Math.rint(1000 * values[row]));
    rows.clear();
  }

  /** The numbers of these rows. The column lets go of its own, so a large table is held once. */
  public double[] take(int[] rows) {
    double[] taken = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      taken[i] = values[rows[i]];
    }
    values = new double[0];
    return taken;
  }
}
