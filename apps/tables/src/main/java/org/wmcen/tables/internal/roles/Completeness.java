package org.wmcen.tables.internal.roles;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.CellKind;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Table;

/**
 * Finds the samples with a cell that cannot be used, and drops them or refuses the first. Each
 * check takes the samples' rows in the column's table.
 */
final class Completeness {
  private final boolean drop;
  private final boolean impute;
  private final int samples;
  private final BitSet dropped = new BitSet();

  Completeness(int samples, boolean drop, boolean impute) {
    this.samples = samples;
    this.drop = drop;
    this.impute = impute;
  }

  /** Every cell needs a value, and a finite one unless the column is used as text. */
  void require(Table table, Column column, int[] rows, boolean text) {
    check(table, column, rows, text, false, "");
  }

  /** A predictor may miss cells if they are to be filled. */
  void requirePredictor(Table table, Column column, int[] rows, boolean text) {
    check(table, column, rows, text, impute, ", and a fit with --impute fills the cells");
  }

  /** A response may miss cells, unless incomplete rows are being dropped. */
  void allowMissing(Table table, Column column, int[] rows, Consumer<String> notes) {
    check(table, column, rows, false, !drop, "");
    int[] missing = Arrays.stream(rows).filter(column::isMissing).toArray();
    if (missing.length == samples) {
      throw new InvalidInputException(
          table.name() + ": the response " + Names.quote(column.name()) + " has no values");
    }
    if (missing.length > 0 && !drop) {
      notes.accept(
          missing(table, column, missing[0])
              + "; this response has "
              + (samples - missing.length)
              + " of the "
              + samples
              + " rows (--drop-incomplete drops the others for every response)");
    }
  }

  private void check(
      Table table, Column column, int[] rows, boolean text, boolean mayMiss, String remedy) {
    table.requireComputed(column);
    if (!column.has(CellKind.MISSING) && !column.has(CellKind.INFINITE)) {
      return;
    }
    for (int i = 0; i < samples; i++) {
      int row = rows[i];
      boolean missing = column.isMissing(row);
      if (missing ? mayMiss : text || !Double.isInfinite(column.value(row))) {
        continue;
      }
      if (!drop) {
        throw new InvalidInputException(
            (missing ? missing(table, column, row) : infinite(table, column, row))
                + "; --drop-incomplete leaves out such rows"
                + (missing ? remedy + asLevel(column, row, !remedy.isEmpty()) : ""));
      }
      dropped.set(i);
    }
  }

  private static String asLevel(Column column, int row, boolean predictor) {
    if (!column.isText() || column.text(row).isEmpty()) {
      return "";
    }
    return "; if it is a level, "
        + (predictor ? "name the column with --categorical, or " : "")
        + "list the true markers with --missing";
  }

  private static String infinite(Table table, Column column, int row) {
    return (row == column.firstRow(CellKind.INFINITE)
            ? table.cite(column, CellKind.INFINITE)
            : table.place(column, row))
        + " is not a finite number";
  }

  private static String missing(Table table, Column column, int row) {
    String place = table.place(column, row) + ": ";
    if (row != column.firstRow(CellKind.MISSING)) {
      return place + "the value is missing";
    }
    String marker = column.firstText(CellKind.MISSING);
    return place
        + (marker.isEmpty() ? "the cell is empty" : Names.quote(marker) + " is a missing value");
  }

  /** The samples that remain. */
  int[] kept(Table table, IntFunction<String> label, Consumer<String> notes) {
    if (dropped.cardinality() == samples) {
      throw new InvalidInputException(
          table.name()
              + ": every row has a missing or infinite value; --ignore leaves out a column");
    }
    if (!dropped.isEmpty()) {
      notes.accept(
          "dropped "
              + dropped.cardinality()
              + " of "
              + Names.count(samples, "row")
              + " for missing or infinite values: "
              + Names.list(dropped.stream().mapToObj(label).toList()));
    }
    return IntStream.range(0, samples).filter(i -> !dropped.get(i)).toArray();
  }
}
