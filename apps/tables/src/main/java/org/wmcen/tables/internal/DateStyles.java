package org.wmcen.tables.internal;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Which of a workbook's styles show a number as a date or a time (ECMA-376, 18.8.30 and 31). */
final class DateStyles {
  /** The first and last of each run of built-in formats: Western, East Asian, and Thai. */
  private static final int[] BUILT_IN = {14, 22, 27, 36, 45, 47, 50, 58, 71, 81};

  private static final Pattern LITERALS =
      Pattern.compile(
          "(?i)\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|general|standard|(?<=s)[.,]0++");
  private static final int LONGEST_FORMAT = 255;
  private static final double LAST_DAY = 2_958_466;
  private static final long MILLISECONDS = 86_400_000;

  private final BitSet dates = new BitSet();
  private final boolean from1904;

  DateStyles(boolean from1904) {
    this.from1904 = from1904;
  }

  void read(XmlPart styles) throws XMLStreamException {
    Map<String, Boolean> custom = new HashMap<>();
    boolean inFormats = false;
    boolean inCellStyles = false;
    int style = 0;
    while (styles.nextInside(0)) {
      if (styles.depth() == 2) {
        inFormats = styles.is("numFmts");
        inCellStyles = styles.is("cellXfs");
      } else if (inFormats && styles.is("numFmt")) {
        custom.put(styles.attribute("numFmtId"), showsDate(styles.attribute("formatCode")));
      } else if (inCellStyles && styles.is("xf")) {
        String id = styles.attribute("numFmtId");
        dates.set(style++, custom.getOrDefault(id, isBuiltInDate(id)));
      }
    }
  }

  private static boolean isBuiltInDate(String id) {
    int number = id.isEmpty() ? 0 : Integer.parseInt(id);
    for (int run = 0; run < BUILT_IN.length; run += 2) {
      if (number >= BUILT_IN[run] && number <= BUILT_IN[run + 1]) {
        return true;
      }
    }
    return false;
  }

  /** A code for a part of a date, and none for a digit: programs write units without quotes. */
  private static boolean showsDate(String format) {
    String start = format.substring(0, Math.min(LONGEST_FORMAT, format.length()));
    String codes = LITERALS.matcher(start).replaceAll("").split(";", -1)[0];
    return codes.matches("(?is)[^0#?]*[ymdhs][^0#?]*");
  }

  boolean isDate(String style) {
    return !dates.isEmpty() && !style.isEmpty() && dates.get(Integer.parseInt(style));
  }

  /** A serial number as ISO text. The 1900 system counts a 29 February that never was. */
  String text(double serial) {
    if (!(serial >= 0 && serial < LAST_DAY)) {
      return serial + " (as a date)";
    }
    long time = Math.round(serial * MILLISECONDS);
    LocalTime clock = LocalTime.ofNanoOfDay(time % MILLISECONDS * 1_000_000);
    if (time < MILLISECONDS) {
      return clock.toString();
    }
    LocalDate zero =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 61 ? 31 : 30);
    LocalDate day = zero.plusDays(time / MILLISECONDS);
    return clock.equals(LocalTime.MIDNIGHT)
        ? day.toString()
        : LocalDateTime.of(day, clock).toString();
  }
}
