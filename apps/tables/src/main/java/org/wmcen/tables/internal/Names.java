package org.wmcen.tables.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Keeps names as text on their way into and out of a spreadsheet. */
public final class Names {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  /** Below this character, all text is composed already. */
  private static final int FIRST_ACCENT = 0x300;

  private Names() {}

  /** The name, behind an apostrophe if a spreadsheet would otherwise run it. */
  public static String guard(String name) {
    return runs(name) ? "'" + name : name;
  }

  /** The name that a cell stands for: without a guard, and with its accents composed. */
  public static String of(String cell) {
    String name = cell.startsWith("'") && runs(cell) ? cell.substring(1) : cell;
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= FIRST_ACCENT) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
      }
    }
    return name;
  }

  /** A name's runs of letters or of digits, in lower case. A capital starts a word in camelCase. */
  public static List<String> words(String name) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= name.length(); i++) {
      boolean inWord = i < name.length() && Character.isLetterOrDigit(name.charAt(i));
      if (!inWord || (i > start && startsWord(name.charAt(i - 1), name.charAt(i)))) {
        if (i > start) {
          words.add(name.substring(start, i).toLowerCase(Locale.ROOT));
        }
        start = inWord ? i : i + 1;
      }
    }
    return words;
  }

  private static boolean startsWord(char before, char next) {
    return Character.isDigit(before) != Character.isDigit(next)
        || (Character.isLowerCase(before) && Character.isUpperCase(next));
  }

  /** The name without its case and punctuation. */
  public static String loose(String name) {
    return String.join("", words(name));
  }

  private static boolean runs(String name) {
    int start = 0;
    while (start < name.length() && name.charAt(start) == '\'') {
      start++;
    }
    return start < name.length()
        && FORMULA_STARTS.indexOf(name.charAt(start)) >= 0
        && !name.matches("[-+]?[0-9]+(\\.[0-9]+)?");
  }

  /** Text for a message: quoted, short, on one line and harmless to a terminal. */
  public static String quote(String text) {
    return "'" + printable(text.length() > 60 ? text.substring(0, 57) + "..." : text) + "'";
  }

  /** The text with its control characters replaced. */
  public static String printable(String text) {
    char[] shown = text.toCharArray();
    for (int i = 0; i < shown.length; i++) {
      shown[i] = Character.isISOControl(shown[i]) ? '?' : shown[i];
    }
    return new String(shown);
  }

  /** The first few names, quoted. */
  public static String list(List<String> names) {
    String shown = names.stream().limit(8).map(Names::quote).collect(Collectors.joining(", "));
    return names.size() > 8 ? shown + " and " + (names.size() - 8) + " more" : shown;
  }

  /** A number as text, without a point if it is whole. */
  public static String number(double value) {
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }

  /** A count with its noun, such as {@code 1 row} or {@code 2 rows}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
