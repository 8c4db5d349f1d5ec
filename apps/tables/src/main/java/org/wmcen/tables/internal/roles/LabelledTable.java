package org.wmcen.tables.internal.roles;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.SummaryWords;
import org.wmcen.tables.internal.Table;

/** A table, the labels of its rows if it has any, and its columns that are no variables. */
public final class LabelledTable {
  final Table table;
  final @Nullable Labels labels;

  /** For each column that is no variable, what it is instead. */
  final Map<Column, String> aside;

  LabelledTable(Table table, @Nullable Labels labels, Map<Column, String> aside) {
    this.table = table;
    this.labels = labels;
    this.aside = aside;
  }

  /** Takes the labels from the columns that are not claimed. */
  public static LabelledTable detect(
      Table table, Predicate<String> claimed, Consumer<String> notes) {
    return new LabelSearch(table, new Request(), claimed).settle(notes);
  }

  /** The labels, or else the rows' numbers. */
  String label(int row) {
    return labels == null ? String.valueOf(row + 1) : labels.texts.get(row);
  }

  /** Warns of a sample that seems to sum up others, although it does not end the table. */
  void noteSummaryRow(int[] rows, Consumer<String> notes) {
    for (int i = 0; i < rows.length && labels != null; i++) {
      String label = label(rows[i]);
      boolean endsInDigit = !label.isEmpty() && Character.isDigit(label.charAt(label.length() - 1));
      if (!endsInDigit && SummaryWords.of(label) == SummaryWords.SURE) {
        notes.accept(
            table.place(labels.columns.get(0), rows[i])
                + ": "
                + Names.quote(label)
                + " was read as a sample; if it sums up others, "
                + (table.isTransposed() ? "--ignore leaves it out" : "delete it"));
        return;
      }
    }
  }

  /** The rows with these labels; or, in a table without labels, all rows in order. */
  public int[] rowsOf(List<String> wanted) {
    if (labels == null || labels.texts.equals(wanted)) {
      if (table.rows() != wanted.size()) {
        throw new InvalidInputException(
            table.name()
                + " has "
                + Names.count(table.rows(), "row")
                + ", but the data have "
                + wanted.size());
      }
      return IntStream.range(0, table.rows()).toArray();
    }
    Map<String, Integer> rows = index(labels, labels.texts);
    int[] found = new int[wanted.size()];
    for (int i = 0; i < found.length; i++) {
      Integer row = rows.get(wanted.get(i));
      if (row == null) {
        throw new InvalidInputException(
            table.name() + " has no row labelled " + Names.quote(wanted.get(i)));
      }
      found[i] = row;
    }
    return found;
  }

  /** The row of each key, which must not come twice. */
  Map<String, Integer> index(Labels source, List<String> keys) {
    Map<String, Integer> rows = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      Integer earlier = rows.put(keys.get(row), row);
      if (earlier != null) {
        throw new InvalidInputException(
            table.place(source.columns.get(0), row)
                + ": "
                + Names.quote(source.texts.get(row))
                + " also labels row "
                + (earlier + 1)
                + ", so rows cannot be matched by label; --by-position pairs them in order, and"
                + " --row-labels a,b by several columns");
      }
    }
    return rows;
  }
}
