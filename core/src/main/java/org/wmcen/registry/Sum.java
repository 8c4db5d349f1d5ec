package org.wmcen.registry;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a sum of penalties, such as {@code lasso+0.5*fused:alpha=0}. */
final class Sum {
  private static final String MULTIPLIER = "multiplier";

  /** An optional multiplier with its star, and then a name. */
  private static final Pattern HEAD =
      Pattern.compile("\\s*(?:([-+.\\d][-+./\\deE\\s]*)\\*)?\\s*([^:+\\s]*)");

  private Sum() {}

  /** One penalty's spec, and a spec whose one parameter is its multiplier. */
  record Part(String penalty, TermSpec weight) {
    double multiplier() {
      return weight.number(MULTIPLIER);
    }

    /** What may stand before the penalty, once for each candidate of the multiplier. */
    List<String> prefixes() {
      return weight.candidates(MULTIPLIER).stream()
          .map(each -> each.text(MULTIPLIER) + "*")
          .map(prefix -> prefix.equals("1*") ? "" : prefix)
          .toList();
    }
  }

  /** A plus may stand in a parameter, as in 1e+3. There it ends a part only before a known name. */
  static List<Part> parts(String text, Set<String> names) {
    List<Part> parts = new ArrayList<>();
    int end = -1;
    while (end < text.length()) {
      Matcher head = head(text, end + 1);
      end = text.indexOf('+', head.end());
      boolean hasParameters = text.substring(head.end()).stripLeading().startsWith(":");
      while (end >= 0 && hasParameters && !startsPart(text, end, names)) {
        end = text.indexOf('+', end + 1);
      }
      end = end < 0 ? text.length() : end;
      String multiplier = head.group(1) == null ? "1" : head.group(1).strip();
      parts.add(
          new Part(
              text.substring(head.start(2), end).strip(),
              TermSpec.named(head.group(2)).with(MULTIPLIER, multiplier)));
    }
    return parts;
  }

  private static boolean startsPart(String text, int plus, Set<String> names) {
    boolean inExponent = text.substring(0, plus).matches(".*=[-+./\\deE]*[\\d.][eE]");
    return !inExponent && names.contains(head(text, plus + 1).group(2));
  }

  private static Matcher head(String text, int from) {
    Matcher head = HEAD.matcher(text).region(from, text.length());
    head.lookingAt();
    return head;
  }
}
