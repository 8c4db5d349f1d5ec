package org.wmcen.tables.internal.roles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wmcen.Factor;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Table;

/** Finds a model's predictors in a new table by name, and codes them as at fitting. */
public final class ModelColumns {
  private final List<String> predictors;
  private final List<Factor> factors;
  private final Set<String> factorNames = new HashSet<>();
  private final Set<String> numericNames;
  private final @Nullable String offset;
  private final boolean fills;

  public ModelColumns(Fit fit) {
    predictors = fit.predictors();
    factors = fit.factors().stream().filter(factor -> factor.levels().size() > 1).toList();
    offset = fit.offsetName().orElse(null);
    fills = !fit.fills().isEmpty();
    numericNames = new LinkedHashSet<>(predictors);
    for (Factor factor : factors) {
      factorNames.add(Names.of(Names.guard(factor.name())));
      factor.indicators().forEach(numericNames::remove);
    }
  }

  /**
   * The rows to predict: their labels, their predictors in the model's order, and their offsets.
   */
  public static final class Rows {
    public final List<String> labels;
    public final double[][] x;
    public final double[] offsets;

    private Rows(List<String> labels, double[][] x, double[] offsets) {
      this.labels = labels;
      this.x = x;
      this.offsets = offsets;
    }
  }

  public boolean isText(String column) {
    return factorNames.contains(column);
  }

  public boolean uses(String column) {
    return isText(column) || numericNames.contains(column) || column.equals(offset);
  }

  public Rows read(Table table, Request request, Consumer<String> notes) {
    LabelSearch search = new LabelSearch(table, request, this::uses);
    if (request.rowLabels != null && !search.given) {
      table.column(request.rowLabels, "--row-labels");
    }
    // Other columns are not read anyway, so it is no news that some are left out.
    LabelledTable source = search.settle(note -> {});
    int[] all = IntStream.range(0, table.rows()).toArray();
    Completeness completeness = new Completeness(all.length, request.dropIncomplete, fills);
    Column shift = offset == null ? null : find(table, offset);
    List<Column> numeric = new ArrayList<>();
    numericNames.forEach(name -> numeric.add(find(table, name)));
    if (!Plink.ids(table).isEmpty()) {
      Plink.readMissing(numeric, table, notes);
    }
    table.requireNumbers(
        Stream.concat(numeric.stream(), Stream.ofNullable(shift)).toList(), column -> "", notes);
    numeric.forEach(column -> completeness.requirePredictor(table, column, all, false));
    for (Factor factor : factors) {
      Column column = find(table, factor.name());
      column.keepAsLevels(factor.levels()::contains);
      completeness.requirePredictor(table, column, all, true);
    }
    if (shift != null) {
      completeness.require(table, shift, all, false);
    }
    int[] rows = completeness.kept(table, source::label, notes);
    double[] offsets =
        shift == null
            ? new double[rows.length]
            : Arrays.stream(rows).mapToDouble(shift::value).toArray();
    return new Rows(
        Arrays.stream(rows).mapToObj(source::label).toList(), code(table, rows), offsets);
  }

  /** A model made in Java may spell its accents in another way than the file. */
  private static Column find(Table table, String name) {
    return table.column(Names.of(Names.guard(name)), "the model");
  }

  private double[][] code(Table table, int[] rows) {
    Map<String, Integer> index = new HashMap<>();
    predictors.forEach(name -> index.put(name, index.size()));
    double[][] x = new double[rows.length][predictors.size()];
    for (String name : numericNames) {
      int j = Objects.requireNonNull(index.get(name));
      double[] values = find(table, name).take(rows);
      for (int i = 0; i < rows.length; i++) {
        x[i][j] = values[i];
      }
    }
    for (Factor factor : factors) {
      Column column = find(table, factor.name());
      List<String> indicators = factor.indicators();
      for (int i = 0; i < rows.length; i++) {
        if (column.isMissing(rows[i])) {
          for (String indicator : indicators) {
            x[i][Objects.requireNonNull(index.get(indicator))] = Double.NaN;
          }
          continue;
        }
        String text = column.texts().get(rows[i]);
        int level = factor.levels().indexOf(text);
        if (level < 0) {
          throw new InvalidInputException(
              table.place(column, rows[i])
                  + ": the model has not seen the level "
                  + Names.quote(text)
                  + "; it knows "
                  + Names.list(factor.levels()));
        }
        if (level > 0) {
          x[i][Objects.requireNonNull(index.get(indicators.get(level - 1)))] = 1;
        }
      }
    }
    return x;
  }
}
