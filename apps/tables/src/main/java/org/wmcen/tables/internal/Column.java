package org.wmcen.tables.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One variable, filled cell by cell. Numbers are held as primitives. Text is kept while the column
 * may be a text column, and otherwise only for the first cell of each kind, which messages cite.
 */
public final class Column {
  private static final int KINDS = CellKind.values().length;

  /** So many percentages may still be the levels of a text column. */
  private static final int PERCENT_LEVELS = 1000;

  private final String name;
  private final long position;
  private final int[] firstRow = new int[KINDS];
  private final String[] firstText = new String[KINDS];
  private final BitSet pointOrThousands = new BitSet(0);
  private final BitSet commaOrThousands = new BitSet(0);
  private final BitSet wordRows = new BitSet(0);
  private final BitSet percentRows = new BitSet(0);
  private @Nullable List<String> texts = new ArrayList<>();
  private boolean alwaysText;
  private boolean declaredText;
  private boolean recoded;
  private double[] values;
  private int kinds;
  private int size;
  private int numbers;
  private int words;

  Column(String name, long position, boolean alwaysText, int expectedSize) {
    this.name = name;
    this.position = position;
    this.alwaysText = alwaysText;
    this.values = new double[expectedSize];
  }

  /** A column of these numbers, which it keeps. NaN is a missing value. */
  static Column ofNumbers(String name, long position, double[] values) {
    Column column = new Column(name, position, false, 0);
    column.values = values;
    column.size = values.length;
    column.texts = null;
    for (int row = 0; row < values.length; row++) {
      double value = values[row];
      if (Double.isNaN(value)) {
        column.meet(CellKind.MISSING, row, "NaN");
      } else {
        column.numbers++;
        if (Double.isInfinite(value)) {
          column.meet(CellKind.INFINITE, row, value > 0 ? "inf" : "-inf");
        }
      }
    }
    return column;
  }

  /** A column of these words. The empty one is a missing value. */
  static Column ofWords(String name, long position, List<String> words) {
    Column column = new Column(name, position, true, words.size());
    Arrays.fill(column.values, Double.NaN);
    column.size = words.size();
    column.texts = words;
    for (int row = 0; row < words.size(); row++) {
      String word = words.get(row);
      column.meet(word.isEmpty() ? CellKind.MISSING : CellKind.TEXT, row, word);
      column.wordRows.set(row, !word.isEmpty());
    }
    column.words = column.wordRows.cardinality();
    return column;
  }

  private void meet(CellKind kind, int row, String text) {
    if (!has(kind)) {
      remember(kind, row, text);
    }
  }

  void add(Row row, int cell, CellReader cells) {
    CellKind kind = cells.read(row, cell);
    if (!has(kind)) {
      remember(kind, size, row.cell(cell));
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2 + 16);
    }
    if (kind.isNumber()) {
      values[size] = cells.value();
      numbers++;
      if (kind == CellKind.POINT_OR_THOUSANDS) {
        pointOrThousands.set(size);
      } else if (kind == CellKind.COMMA_OR_THOUSANDS) {
        commaOrThousands.set(size);
      }
      if (cells.wasPercent()) {
        percentRows.set(size);
      }
      if (texts != null && !alwaysText && !(cells.wasPercent() && mayHavePercentLevels())) {
        texts = null;
      }
    } else {
      values[size] = Double.NaN;
      if (kind == CellKind.TEXT) {
        wordRows.set(size);
        words++;
      }
    }
    if (texts != null) {
      texts.add(cells.text(row, cell));
    }
    size++;
  }

  private boolean mayHavePercentLevels() {
    return words > 0 || numbers <= PERCENT_LEVELS;
  }

  private void remember(CellKind kind, int row, String text) {
    kinds |= 1 << kind.ordinal();
    firstRow[kind.ordinal()] = row;
    firstText[kind.ordinal()] = text;
  }

  private void forget(CellKind kind) {
    kinds &= ~(1 << kind.ordinal());
  }

  /** Settles the cells that only the whole column explains. */
  void finish() {
    if (words > 0 && texts != null) {
      if (percentRows.cardinality() == numbers) {
        percentRows.stream().forEach(row -> values[row] = Double.NaN);
        wordRows.or(percentRows);
        percentRows.clear();
        words += numbers;
        numbers = 0;
      }
      if (has(CellKind.MISSING) && numbers == 0 && texts.contains("+")) {
        keepAsLevels(Column::isDash);
      }
    }
  }

  private static boolean isDash(String text) {
    return text.length() == 1 && "-\u2013\u2014\u2212".contains(text);
  }

  /** Makes text of the cells that passed for missing although they are these levels. */
  public void keepAsLevels(Predicate<String> level) {
    forget(CellKind.MISSING);
    for (int row = 0; row < size; row++) {
      if (isMissing(row)) {
        String text = texts().get(row);
        if (!text.isEmpty() && level.test(text)) {
          wordRows.set(row);
          words++;
          if (!has(CellKind.TEXT)) {
            remember(CellKind.TEXT, row, text);
          }
        } else if (!has(CellKind.MISSING)) {
          remember(CellKind.MISSING, row, text);
        }
      }
    }
  }

  /** Makes this code a missing value, and tells whether the column had it. */
  public boolean treatAsMissing(int code) {
    int before = numbers;
    for (int row = size - 1; row >= 0; row--) {
      if (values[row] == code) {
        values[row] = Double.NaN;
        numbers--;
        if (!has(CellKind.MISSING) || row < firstRow(CellKind.MISSING)) {
          remember(CellKind.MISSING, row, String.valueOf(code));
        }
      }
    }
    return numbers < before;
  }

  /** Before any cell: the file says that this column holds levels, whatever they look like. */
  void declareText() {
    alwaysText = true;
    declaredText = true;
  }

  public boolean isDeclaredText() {
    return declaredText;
  }

  public String name() {
    return name;
  }

  /** Its number in the file, or its line where samples are in columns. */
  long position() {
    return position;
  }

  public int size() {
    return size;
  }

  public int numbers() {
    return numbers;
  }

  public int words() {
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

  public boolean hasPercentages() {
    return !percentRows.isEmpty();
  }

  /** The first row of a column of percentages with a number that is none, and not 0; or -1. */
  int firstBareNumber() {
    for (int row = 0; row < size && hasPercentages(); row++) {
      if (!percentRows.get(row) && Math.abs(values[row]) > 0) {
        return row;
      }
    }
    return -1;
  }

  public boolean has(CellKind kind) {
    return (kinds >> kind.ordinal() & 1) != 0;
  }

  public int firstRow(CellKind kind) {
    return firstRow[kind.ordinal()];
  }

  public String firstText(CellKind kind) {
    return firstText[kind.ordinal()];
  }

  /** Whether a cell is empty or a marker such as NA. */
  public boolean isMissing(int row) {
    return Double.isNaN(values[row]) && !wordRows.get(row);
  }

  /** A cell's number: NaN if it has none. */
  public double value(int row) {
    return values[row];
  }

  /** A cell's text, or else its number. */
  public String text(int row) {
    return texts != null ? texts.get(row) : Names.number(values[row]);
  }

  /** Puts numbers in the place of its cells. */
  public void recode(double[] coded) {
    values = coded;
    recoded = true;
    numbers += words;
    words = 0;
    wordRows.clear();
    percentRows.clear();
    pointOrThousands.clear();
    commaOrThousands.clear();
    kinds &= 1 << CellKind.MISSING.ordinal() | 1 << CellKind.UNCOMPUTED.ordinal();
  }

  public boolean isRecoded() {
    return recoded;
  }

  public boolean hasTexts() {
    return texts != null;
  }

  /** Every cell's text, for a column that holds no number or was asked for as text. */
  public List<String> texts() {
    return Objects.requireNonNull(texts);
  }

  /** Rereads the doubtful numbers whose mark proved to separate thousands. */
  void readAsThousands(CellKind doubtful) {
    BitSet rows = doubtful == CellKind.POINT_OR_THOUSANDS ? pointOrThousands : commaOrThousands;
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      double unit = percentRows.get(row) ? 100 : 1;
      values[row] = Math.rint(1000 * unit * values[row]) / unit;
    }
    rows.clear();
  }

  /** The numbers of these rows. The column lets go of its own, so a large table is held once. */
  public double[] take(int[] rows) {
    int inPlace = 0;
    while (inPlace < rows.length && rows[inPlace] == inPlace) {
      inPlace++;
    }
    double[] taken = values;
    if (inPlace < rows.length || rows.length < values.length) {
      taken = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        taken[i] = values[rows[i]];
      }
    }
    values = new double[0];
    return taken;
  }
}
