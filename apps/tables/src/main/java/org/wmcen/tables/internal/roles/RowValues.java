package org.wmcen.tables.internal.roles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Table;

/**
 * The columns that describe the rows and are not fitted: weights, offset and annotations. Each is
 * taken from the predictors' table, or else from the responses'.
 */
final class RowValues {
  private final @Nullable Found weights;
  private final @Nullable Found offset;
  private final List<Found> annotations = new ArrayList<>();

  /** A column, and the samples' rows in its table. */
  private static final class Found {
    final Table table;
    final Column column;
    final int[] rows;

    Found(Table x, Table y, Pairing pairing, String name, String option) {
      table = x.has(name) || !y.has(name) ? x : y;
      column = table.column(name, option);
      rows = table == x ? pairing.xRows : pairing.yRows;
    }

    double[] numbers(int[] kept) {
      return Arrays.stream(kept).mapToDouble(i -> column.value(rows[i])).toArray();
    }
  }

  RowValues(Table x, Table y, Pairing pairing, Request request) {
    weights = numeric(x, y, pairing, request, request.weights, "--weights");
    offset = numeric(x, y, pairing, request, request.offset, "--offset");
    request.annotations.forEach(
        name -> annotations.add(new Found(x, y, pairing, name, "an option")));
  }

  private static @Nullable Found numeric(
      Table x, Table y, Pairing pairing, Request request, @Nullable String name, String option) {
    if (name == null) {
      return null;
    }
    if (request.responses.contains(name) || request.categorical.contains(name)) {
      throw new InvalidInputException(
          option
              + " names "
              + Names.quote(name)
              + ", so --responses and --categorical cannot; copy the column to use it twice");
    }
    return new Found(x, y, pairing, name, option);
  }

  static int[] pick(int[] rows, int[] kept) {
    return Arrays.stream(kept).map(i -> rows[i]).toArray();
  }

  List<Column> numericIn(Table table) {
    List<Column> columns = new ArrayList<>();
    for (Found found : Arrays.asList(weights, offset)) {
      if (found != null && found.table == table) {
        columns.add(found.column);
      }
    }
    return columns;
  }

  void check(Completeness completeness) {
    for (Found found : Arrays.asList(weights, offset)) {
      if (found != null) {
        completeness.require(found.table, found.column, found.rows, false);
      }
    }
    annotations.forEach(found -> completeness.require(found.table, found.column, found.rows, true));
  }

  Map<String, List<String>> annotations(int[] kept) {
    Map<String, List<String>> texts = new HashMap<>();
    for (Found found : annotations) {
      texts.put(
          found.column.name(),
          Arrays.stream(pick(found.rows, kept)).mapToObj(found.column::text).toList());
    }
    return texts;
  }

  Dataset applyTo(Dataset data, int[] kept) {
    Dataset shifted =
        offset == null ? data : data.withOffset(offset.column.name(), offset.numbers(kept));
    if (weights == null) {
      return shifted;
    }
    double[] values = weights.numbers(kept);
    for (int i = 0; i < kept.length; i++) {
      int row = weights.rows[kept[i]];
      if (values[i] < 0) {
        throw new InvalidInputException(
            weights.table.place(weights.column, row)
                + ": the weight "
                + weights.column.text(row)
                + " is negative");
      }
    }
    if (Arrays.stream(values).allMatch(weight -> weight == 0)) {
      throw new InvalidInputException(
          weights.table.name()
              + ": every weight in "
              + Names.quote(weights.column.name())
              + " is 0");
    }
    return shifted.withWeights(values);
  }
}
