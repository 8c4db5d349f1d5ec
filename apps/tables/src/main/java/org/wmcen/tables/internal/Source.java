package org.wmcen.tables.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One reading of a file: what was asked for, and what the readers have found out so far. */
final class Source {
  final String name;
  final TableFile.Wanted wanted;

  /** The size of the file as the user gave it, from which the limits follow. */
  final long packedBytes;

  /** Its containers, format and encoding, outermost first. */
  final List<String> form = new ArrayList<>();

  final List<String> notes = new ArrayList<>();

  /** The columns that are no samples, where samples are in columns. */
  final List<String> leftOut = new ArrayList<>();

  /** For a worksheet's column, from 1, the last line that took its value from a merged cell. */
  final Map<Long, Long> merged = new HashMap<>();

  Dialect dialect;

  /** Whether a short row just ends in empty cells, as in a worksheet. */
  boolean padded;

  /** Whether 1.234 has a decimal point unless another number says otherwise. */
  boolean pointIsUsual = true;

  Source(String name, Dialect dialect, TableFile.Wanted wanted, long packedBytes) {
    this.name = name;
    this.dialect = dialect;
    this.wanted = wanted;
    this.packedBytes = packedBytes;
  }

  /** The same findings, for an attempt that may be given up. */
  Source attempt() {
    Source copy = new Source(name, dialect, wanted, packedBytes);
    copy.form.addAll(form);
    return copy;
  }

  void note(String finding) {
    notes.add(name + ": " + finding);
  }
}
