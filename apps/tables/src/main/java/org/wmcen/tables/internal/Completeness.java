package org.wmcen.tables.internal;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wmcen.InvalidInputException;

/** Finds the rows with a cell that cannot be used, and drops them or refuses the first. */
public final class Completeness {
  private final boolean drop;
  private final boolean impute;
  private final int rows;
  private final BitSet dropped = new BitSet();

  public Completeness(int rows, boolean drop, boolean impute) {
    this.impute = impute;
    this.rows = rows;
    this.drop = drop;
  }

  /** Every cell needs a value, and a finite one unless the column is used as text. */
  public void require(Table table, Column column, int[] rowOf, boolean text) {
    if (column.has(CellKind.MISSING) || column.has(CellKind.INFINITE)) {
      for (int i = 0; i < rows; i++) {
        if (column.isMissing(rowOf[i])) {
          reject(
              i,
              () ->
                  table.place(column, column.firstRow(CellKind.MISSING)) + ": " + missing(column));
        } else if (!text && Double.isInfinite(column.value(rowOf[i]))) {
          reject(i, () -> table.cite(column, CellKind.INFINITE) + " is not a finite number");
        }
      }
    }
  }

  /** A predictor may miss cells if they are to be filled. */
  public void requirePredictor(Table table, Column column, int[] rowOf, boolean text) {
    if (!impute && !drop && column.has(CellKind.MISSING)) {
      throw new InvalidInputException(
          table.place(column, column.firstRow(CellKind.MISSING))
              + ": "
              + missing(column)
              + "; --drop-incomplete leaves out such rows, and fitting with --impute fills them");
    }
    if (!impute || drop) {
      require(table, column, rowOf, text);
    } else if (!text && column.has(CellKind.INFINITE)) {
      reject(0, () -> table.cite(column, CellKind.INFINITE) + " is not a finite number");
    }
  }

  /** A response may miss cells, unless incomplete rows are being dropped. */
  public void allowMissing(Table table, Column column, int[] rowOf, Consumer<String> notes) {
    if (column.numbers() == 0) {
      throw new InvalidInputException(
          table.name() + ": the response " + Names.quote(column.name()) + " has no values");
    }
    if (drop) {
      require(table, column, rowOf, false);
    } else if (column.has(CellKind.INFINITE)) {
      reject(0, () -> table.cite(column, CellKind.INFINITE) + " is not a finite number");
    } else if (column.has(CellKind.MISSING)) {
      notes.accept(
          table.place(column, column.firstRow(CellKind.MISSING))
              + ": "
              + missing(column)
              + "; this response has "
              + column.numbers()
              + " of the "
              + rows
              + " rows (--drop-incomplete drops the others for every response)");
    }
  }

  private static String missing(Column column) {
    String marker = column.firstText(CellKind.MISSING);
    return marker.isEmpty() ? "the cell is empty" : Names.quote(marker) + " is a missing value";
  }

  private void reject(int row, Supplier<String> fault) {
    if (!drop) {
      throw new InvalidInputException(fault.get() + "; --drop-incomplete leaves out such rows");
    }
    dropped.set(row);
  }

  /** The rows that remain. */
  public int[] kept(LabelledTable source, Consumer<String> notes) {
    if (dropped.cardinality() == rows) {
      throw new InvalidInputException(
          source.table().name()
              + ": every row has a missing or infinite value; --ignore leaves out a column");
    }
    if (!dropped.isEmpty()) {
      notes.accept(
          "dropped "
              + dropped.cardinality()
              + " of "
              + Names.count(rows, "row")
              + " for missing or infinite values: "
              + Names.list(dropped.stream().mapToObj(source::label).toList()));
    }
    return IntStream.range(0, rows).filter(row -> !dropped.get(row)).toArray();
  }
}
