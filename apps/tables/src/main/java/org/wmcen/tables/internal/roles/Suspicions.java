package org.wmcen.tables.internal.roles;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Table;

/** Speaks up about columns that are about to be fitted, but were hardly meant to be. */
final class Suspicions {
  /** In fewer rows, 1, 2, 3, ... is as likely a small design as a counter. */
  private static final int COUNTED_ROWS = 10;

  private Suspicions() {}

  /** Checks the variables of one table that no option named. */
  static void check(Table table, List<Column> variables, Request request, Consumer<String> notes) {
    List<String> idLike = new ArrayList<>();
    for (Column column : variables) {
      if (request.claims(column.name())) {
        continue;
      }
      if (table.isMerged(column)) {
        checkMerged(table, column, request, notes);
      }
      if (request.detectLabels && column.isNumeric() && looksLikeId(column, variables)) {
        idLike.add(column.name());
      }
    }
    if (!idLike.isEmpty()) {
      notes.accept(
          table.name()
              + ": fitted as numbers, although they look like ids or row numbers: "
              + Names.list(idLike)
              + "; --ignore, --row-labels, --categorical or --groups gives a column another role");
    }
  }

  private static boolean looksLikeId(Column column, List<Column> variables) {
    if (column.value(0) % 1 > 0) {
      return false;
    }
    boolean counts = column.size() >= COUNTED_ROWS && variables.size() > 1 && Values.count(column);
    return switch (IdNames.of(column.name())) {
      case ID -> Values.areCodes(column);
      case GENERATED -> true;
      case COUNTER, SHORT ->
          counts
              || (column.size() >= COUNTED_ROWS
                  && variables.size() > 1
                  && column == variables.get(0)
                  && Values.identify(column));
      case SEQUENCE -> false;
      case OTHER -> counts;
    };
  }

  private static void checkMerged(
      Table table, Column column, Request request, Consumer<String> notes) {
    String subject = table.name() + ": " + Names.quote(column.name()) + " has merged cells";
    if (column == table.columns().get(0) && request.detectLabels && table.columns().size() > 1) {
      throw new InvalidInputException(
          subject
              + ", as in an index of several levels from pandas; give --row-labels "
              + Names.quote(column.name() + "," + table.columns().get(1).name())
              + " if such columns label the rows, or --row-labels none if they are variables");
    }
    notes.accept(subject + ", whose value was given to each of their rows");
  }

  /** Refuses responses that are all among the predictors, and notes those that are. */
  static void checkLeaks(
      Table x,
      List<Column> predictors,
      Table y,
      List<Column> responses,
      Pairing rows,
      Consumer<String> notes) {
    List<String> leaked = new ArrayList<>();
    for (Column response : responses) {
      if (x.has(response.name())) {
        Column twin = x.column(response.name(), "the header");
        if (equal(twin, response, rows) && predictors.contains(twin)) {
          leaked.add(response.name());
        }
      }
    }
    String finding =
        x.name()
            + " has among its predictors the very responses of "
            + y.name()
            + ", "
            + Names.list(leaked)
            + "; --responses names the responses, and keeps them out of the predictors";
    if (leaked.size() == responses.size()) {
      throw new InvalidInputException(finding);
    }
    if (!leaked.isEmpty()) {
      notes.accept(finding);
    }
  }

  private static boolean equal(Column predictor, Column response, Pairing rows) {
    for (int i = 0; i < rows.xRows.length; i++) {
      if (Double.compare(predictor.value(rows.xRows[i]), response.value(rows.yRows[i])) != 0) {
        return false;
      }
    }
    return true;
  }
}
