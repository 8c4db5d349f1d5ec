package org.wmcen.tables.internal;

import java.util.List;
import org.wmcen.InvalidInputException;

/** Names the formats that are not read, by their first bytes, with the way out of each. */
final class OtherFormats {
  /** Each signature, then what to say. */
  private static final List<String> KNOWN =
      List.of(
          "\320\317\21\340", "an old or password-protected Excel file; save it as xlsx or CSV",
          "BZh91AY&SY", "packed with bzip2; unpack it, or pipe it in and name the file -",
          "\3757zXZ", "packed with xz; unpack it, or pipe it in and name the file -",
          "(\265/\375", "packed with zstd; unpack it, or pipe it in and name the file -",
          "PAR1\25", "a Parquet file; save it as CSV",
          "\211HDF", "an HDF5 file; save it as CSV",
          "\223NUMPY", "a NumPy array; save it with numpy.savetxt",
          "X\n\0\0\0", "an R object; save it with write.csv",
          "RDX3\n", "an R workspace; save its table with write.csv",
          "$FL2@", "an SPSS file; save it as CSV",
          "<stata_dta>", "a Stata file; save it as CSV",
          "l\33\1", "PLINK's binary genotypes; make a raw table of them with plink --recode A");

  private OtherFormats() {}

  /** {@code start} has a character for each of the file's first bytes. */
  static void refuse(String start, String name) {
    for (int i = 0; i < KNOWN.size(); i += 2) {
      if (start.startsWith(KNOWN.get(i))) {
        throw new InvalidInputException(name + " is " + KNOWN.get(i + 1));
      }
    }
  }
}
