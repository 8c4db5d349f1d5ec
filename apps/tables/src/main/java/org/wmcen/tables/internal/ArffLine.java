package org.wmcen.tables.internal;

import org.wmcen.InvalidInputException;

/** The words of one line of ARFF. They are parted by commas or blanks, and may be quoted. */
final class ArffLine {
  private final String text;
  private final String file;
  private final long number;
  private int at;

  ArffLine(String text, String file, long number) {
    this.text = text;
    this.file = file;
    this.number = number;
  }

  /** Whether nothing but a comment is left. */
  boolean isDone() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at == text.length() || text.charAt(at) == '%';
  }

  /** Passes over this sign, if it comes next. */
  boolean skip(char sign) {
    boolean found = !isDone() && text.charAt(at) == sign;
    at += found ? 1 : 0;
    return found;
  }

  /** The next word, and the comma after it. */
  String word() {
    if (isDone()) {
      throw fault("ends too soon");
    }
    char first = text.charAt(at);
    int start = at;
    String word;
    if (first == '\'' || first == '"') {
      word = quoted(first);
    } else {
      while (at < text.length() && text.charAt(at) > ' ' && ",{}%".indexOf(text.charAt(at)) < 0) {
        at++;
      }
      word = text.substring(start, at);
    }
    if (!skip(',') && at == start) {
      throw fault("has a stray " + Names.quote(String.valueOf(first)));
    }
    return word;
  }

  private String quoted(char quote) {
    StringBuilder word = new StringBuilder();
    for (at++; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == quote) {
        at++;
        return word.toString();
      }
      if (next == '\\' && at + 1 < text.length()) {
        int escape = "nrt".indexOf(text.charAt(++at));
        next = escape < 0 ? text.charAt(at) : "\n\r\t".charAt(escape);
      }
      word.append(next);
    }
    throw fault("leaves a quote open");
  }

  InvalidInputException fault(String what) {
    return new InvalidInputException(file + ", line " + number + " " + what);
  }
}
