package org.wmcen.tables.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one table's body: numbers, percentages, missing values and shared texts. */
final class CellReader {
  private static final int SHARED_TEXTS = 4096;

  private final NumberParser parser = new NumberParser();
  private final Map<String, String> texts = new HashMap<>();
  private final @Nullable Set<String> missingTexts;
  private final Set<Double> missingNumbers = new HashSet<>();
  private boolean percent;

  /** If markers of missing values are given, they replace the usual ones. */
  CellReader(@Nullable List<String> markers) {
    missingTexts = markers == null ? null : new HashSet<>();
    if (markers != null && missingTexts != null) {
      for (String marker : markers) {
        missingTexts.add(marker.toLowerCase(Locale.ROOT));
        if (parser.parse(marker).isNumber()) {
          missingNumbers.add(parser.value());
        }
      }
    }
  }

  CellKind read(Row row, int cell) {
    CellKind kind = row.parse(cell, parser);
    percent = false;
    if (missingTexts != null && !row.isEmpty(cell)) {
      if (kind.isNumber()
          ? missingNumbers.contains(parser.value())
          : missingTexts.contains(row.cell(cell).toLowerCase(Locale.ROOT))) {
        return CellKind.MISSING;
      }
      kind = kind == CellKind.MISSING ? CellKind.TEXT : kind;
    }
    if (kind == CellKind.TEXT && row.endsWith(cell, '%')) {
      kind = parser.parsePercent(row.cell(cell));
      percent = kind.isNumber();
    }
    return kind;
  }

  /** The last number that was read. */
  double value() {
    return parser.value();
  }

  /** Whether it was written as a percentage. */
  boolean wasPercent() {
    return percent;
  }

  /** Levels repeat, so the first few thousand texts are stored once. */
  String text(Row row, int cell) {
    String text = Names.of(row.cell(cell));
    String known = texts.size() < SHARED_TEXTS ? texts.putIfAbsent(text, text) : texts.get(text);
    return known == null ? text : known;
  }
}
