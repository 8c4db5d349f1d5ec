package org.wmcen.tables.internal;

/** What a cell holds, and what it tells about the file's decimal mark. */
public enum CellKind {
  /** A number with neither a point nor a comma. */
  WHOLE,
  /** A number that makes sense only with a decimal point, such as 0.5 or 1,234.5. */
  POINT,
  /** A number that makes sense only with a decimal comma. */
  COMMA,
  /** A number like 1.234, whose point may mark thousands. */
  POINT_OR_THOUSANDS,
  /** A number like 1,234, whose comma may mark thousands. */
  COMMA_OR_THOUSANDS,
  INFINITE,
  MISSING,
  /** A formula whose value the workbook does not store. */
  UNCOMPUTED,
  TEXT;

  boolean isNumber() {
    return ordinal() <= INFINITE.ordinal();
  }
}
