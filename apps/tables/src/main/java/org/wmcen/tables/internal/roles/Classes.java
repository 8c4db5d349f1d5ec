package org.wmcen.tables.internal.roles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.CellKind;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Table;

/** Codes responses that are written as two labels as 0 and 1. Letter case does not count. */
final class Classes {
  /** Each word for 0, then its word for 1. */
  private static final List<String> OPPOSITES =
      List.of(
          ("false true no yes f t n y - + control case ctrl case negative positive neg pos absent"
                  + " present failure success fail pass off on low high alive dead healthy diseased"
                  + " unaffected affected nein ja non oui falsch wahr faux vrai")
              .split(" "));

  private final List<String> positives;
  private final Set<String> used = new HashSet<>();
  private final Map<String, List<String>> coded = new LinkedHashMap<>();

  /** Each of the positives is a label that counts as 1, or {@code response=label}. */
  Classes(List<String> positives) {
    this.positives = positives;
  }

  /** Recodes each column that holds two labels, or two numbers that are not both proportions. */
  void code(Table table, List<Column> responses, Consumer<String> notes) {
    Map<String, List<String>> byCoding = new LinkedHashMap<>();
    for (Column column : responses) {
      List<String> cells = cells(column, table.rows());
      List<String> labels = labels(table, column, cells);
      if (!labels.isEmpty()) {
        double[] values = new double[cells.size()];
        Arrays.setAll(values, row -> code(cells.get(row), labels.get(1)));
        column.recode(values);
        coded.put(column.name(), labels);
        byCoding
            .computeIfAbsent(
                Names.quote(labels.get(1)) + " is 1 and " + Names.quote(labels.get(0)) + " is 0",
                key -> new ArrayList<>())
            .add(column.name());
      }
    }
    for (String positive : positives) {
      if (!used.contains(positive)) {
        throw new InvalidInputException(
            "--positive: no response in "
                + table.name()
                + " has the label "
                + Names.quote(positive));
      }
    }
    byCoding.forEach(
        (coding, names) ->
            notes.accept("in " + Names.list(names) + ", " + coding + "; --positive changes that"));
  }

  private static double code(String cell, String one) {
    return cell.isEmpty() ? Double.NaN : lower(cell).equals(lower(one)) ? 1 : 0;
  }

  private static List<String> cells(Column column, int rows) {
    return IntStream.range(0, rows)
        .mapToObj(row -> column.isMissing(row) ? "" : label(column, row))
        .toList();
  }

  /** 1 and 1.0 are one label. */
  private static String label(Column column, int row) {
    return column.isNumeric() ? Names.number(column.value(row)) : column.text(row);
  }

  /** The labels of 0 and of 1; none for a column that stays as it is. */
  private List<String> labels(Table table, Column column, List<String> cells) {
    Map<String, String> spellings = new TreeMap<>();
    cells.stream().filter(c -> !c.isEmpty()).forEach(c -> spellings.putIfAbsent(lower(c), c));
    List<String> labels = new ArrayList<>(spellings.values());
    if (!column.isNumeric() && !column.hasTexts()) {
      return List.of();
    }
    if (column.isNumeric()) {
      if (labels.size() != 2 || column.has(CellKind.INFINITE)) {
        return List.of();
      }
      double first = column.value(cells.indexOf(labels.get(0)));
      double second = column.value(cells.indexOf(labels.get(1)));
      boolean proportions = Math.min(first, second) >= 0 && Math.max(first, second) <= 1;
      int chosen = chosen(column, labels);
      return chosen < 0 && proportions
          ? List.of()
          : ordered(labels, chosen >= 0 ? chosen : second > first ? 1 : 0);
    }
    int known = OPPOSITES.indexOf(lower(labels.get(0)));
    if (labels.size() == 1 && known >= 0) {
      labels.add(OPPOSITES.get(known ^ 1));
    }
    if (labels.size() != 2) {
      throw new InvalidInputException(
          table.name()
              + ": the response "
              + Names.quote(column.name())
              + " must have two labels, but has "
              + Names.list(labels)
              + "; correct it, or leave it out with --responses or --ignore");
    }
    int chosen = chosen(column, labels);
    boolean firstIsOne = known >= 0 && known % 2 == 1;
    return ordered(labels, chosen >= 0 ? chosen : firstIsOne ? 0 : 1);
  }

  private static List<String> ordered(List<String> labels, int one) {
    return List.of(labels.get(1 - one), labels.get(one));
  }

  /** The label that was asked for, or -1. A choice for this response outranks one for all. */
  private int chosen(Column column, List<String> labels) {
    int chosen = -1;
    for (String prefix : List.of("", column.name() + "=")) {
      for (String positive : positives) {
        for (int i = 0; i < 2; i++) {
          if (positive.equalsIgnoreCase(prefix + labels.get(i))) {
            used.add(positive);
            chosen = i;
          }
        }
      }
    }
    return chosen;
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  /** The data, with the labels of each response that was recoded. */
  Dataset applyTo(Dataset data) {
    Dataset labelled = data;
    for (Map.Entry<String, List<String>> one : coded.entrySet()) {
      labelled = labelled.withClasses(one.getKey(), one.getValue().get(0), one.getValue().get(1));
    }
    return labelled;
  }
}
