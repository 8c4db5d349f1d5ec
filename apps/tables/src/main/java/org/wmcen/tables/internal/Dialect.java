package org.wmcen.tables.internal;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about one file. Whatever is null is detected.
 *
 * @param separator the character between cells; a space stands for any run of blanks
 * @param decimal the decimal mark
 * @param encoding the encoding of a file that has no byte-order mark
 * @param sheet a worksheet's name, or its number from 1
 * @param header whether the first row holds names
 * @param skipRows rows to pass over first, not counting empty ones
 * @param skipFooter rows to leave out at the end, not counting empty ones
 * @param missing the cells that stand for a missing value, besides empty ones
 * @param samplesInColumns whether each row is a variable
 */
public record Dialect(
    @Nullable Character separator,
    @Nullable Character decimal,
    @Nullable Charset encoding,
    @Nullable String sheet,
    @Nullable Boolean header,
    int skipRows,
    @Nullable Integer skipFooter,
    @Nullable List<String> missing,
    boolean samplesInColumns) {
  /** For a list of folds or groups: all is detected, but no row is taken for a footer. */
  public static final Dialect DETECTED =
      new Dialect(null, null, null, null, null, 0, 0, null, false);

  /** The same, for a format that fixes which way its samples run. */
  Dialect withSamplesInColumns(boolean inColumns) {
    return new Dialect(
        separator, decimal, encoding, sheet, header, skipRows, skipFooter, missing, inColumns);
  }
}
