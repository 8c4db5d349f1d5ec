package org.wmcen.tables.internal.roles;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;

/** The text of one column, or of several together, as labels for a table's rows. */
final class Labels {
  private static final double EXACT = 1e15;

  final List<Column> columns;
  final List<String> texts = new ArrayList<>();

  /** The labels for matching: 7, 007 and 7.0 are one, unless the column tells them apart. */
  final List<String> keys;

  /** Whether they are row numbers that a program wrote, rather than the samples' own. */
  final boolean counter;

  Labels(List<Column> columns, boolean counter) {
    this.columns = columns;
    this.counter = counter;
    List<String> plain = new ArrayList<>();
    for (int row = 0; row < columns.get(0).size(); row++) {
      String text = columns.get(0).text(row);
      String key = key(columns.get(0), row, text);
      for (Column column : columns.subList(1, columns.size())) {
        text += "/" + column.text(row);
        key += "/" + key(column, row, column.text(row));
      }
      texts.add(text);
      plain.add(key);
    }
    keys = plain.equals(texts) || distinct(plain) < distinct(texts) ? texts : plain;
  }

  Labels(Column column, boolean counter) {
    this(List.of(column), counter);
  }

  private static String key(Column column, int row, String text) {
    double value = column.value(row);
    if (!column.isNumeric() || value % 1 != 0 || Math.abs(value) >= EXACT) {
      return text;
    }
    String whole = Long.toString((long) value);
    return whole.equals(text) ? text : whole;
  }

  private static int distinct(List<String> labels) {
    return new HashSet<>(labels).size();
  }

  boolean areDistinct() {
    return distinct(texts) == texts.size();
  }

  /** How many different labels both have. */
  int sharedWith(Labels other) {
    Set<String> shared = new HashSet<>(keys);
    shared.retainAll(new HashSet<>(other.keys));
    return shared.size();
  }

  /** Whether they are 1, 2, 3, ... or 0, 1, 2, ..., and so say nothing but the order. */
  boolean count() {
    return columns.size() == 1 && Values.count(columns.get(0));
  }

  /** For a message. */
  String name() {
    return columns.get(0).name().isEmpty()
        ? (counter ? "the row numbers" : "the row names")
        : Names.list(columns.stream().map(Column::name).toList());
  }
}
