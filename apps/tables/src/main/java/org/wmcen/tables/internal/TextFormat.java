package org.wmcen.tables.internal;

import java.io.IOException;
import java.util.List;

/** The kinds of text file, told apart by their first lines. */
enum TextFormat {
  DELIMITED,
  ARFF,
  GCT,
  GEO;

  static TextFormat of(Lines lines) throws IOException {
    String first = lines.next();
    while (first != null && first.stripLeading().startsWith("%")) {
      first = lines.next();
    }
    if (first == null) {
      return DELIMITED;
    }
    String start = first.substring(0, Math.min(40, first.length())).replace("\"", "").strip();
    if (startsWith(start, "@relation") && (start.length() == 9 || start.charAt(9) <= ' ')) {
      return ARFF;
    }
    if (startsWith(start, "!Series_") || startsWith(start, "!Sample_")) {
      return GEO;
    }
    if (start.startsWith("#1.") && List.of("12", "13").contains(Names.loose(start))) {
      String sizes = lines.next();
      return sizes != null && sizes.matches("[\"\\s]*+\\d++[\"\\s,;|]++\\d[\\d\"\\s,;|]*+")
          ? GCT
          : DELIMITED;
    }
    return DELIMITED;
  }

  static boolean startsWith(String line, String keyword) {
    return line.regionMatches(true, 0, keyword, 0, keyword.length());
  }

  /** Reads a format that declares its own layout, from its first line. */
  Table read(Lines lines, Source source) throws IOException {
    source.dialect = source.dialect.withSamplesInColumns(this != ARFF);
    if (this == ARFF) {
      return new Arff(lines, source).read();
    }
    return this == GCT ? Gct.read(lines, source) : GeoMatrix.read(lines, source);
  }
}
