package org.wmcen.tables.internal.roles;

import java.util.HashSet;
import java.util.Set;
import org.wmcen.tables.internal.CellKind;
import org.wmcen.tables.internal.Column;

/** Tells whether a column's values are those of an id or a counter. */
final class Values {
  private Values() {}

  /** Whether they are whole numbers, none negative and none missing. */
  static boolean areWhole(Column column) {
    for (int row = 0; row < column.size(); row++) {
      double value = column.value(row);
      if (!(value >= 0) || value % 1 != 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether they are 1, 2, 3, ... or 0, 1, 2, .... */
  static boolean count(Column column) {
    double first = column.value(0);
    for (int row = 0; row < column.size(); row++) {
      if (column.value(row) != first + row) {
        return false;
      }
    }
    return first == 0 || first == 1;
  }

  /** Whether they are text or whole numbers, and differ in every row. */
  static boolean identify(Column column) {
    if (column.has(CellKind.UNCOMPUTED)
        || !(column.words() > 0 ? column.hasTexts() : areWhole(column))) {
      return false;
    }
    Set<String> seen = new HashSet<>();
    for (int row = 0; row < column.size(); row++) {
      if (!seen.add(column.text(row))) {
        return false;
      }
    }
    return true;
  }

  /** Whether its numbers are whole, and more than an indicator's 0 and 1. */
  static boolean areCodes(Column column) {
    boolean large = false;
    for (int row = 0; row < column.size(); row++) {
      if (Math.abs(column.value(row) % 1) > 0) {
        return false;
      }
      large |= column.value(row) > 1;
    }
    return large;
  }

  /** NaN for a column with text. */
  static double largest(Column column) {
    double largest = 0;
    for (int row = 0; row < column.size(); row++) {
      largest = Math.max(largest, column.value(row));
    }
    return largest;
  }
}
