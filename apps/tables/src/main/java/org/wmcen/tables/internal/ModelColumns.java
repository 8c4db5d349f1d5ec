package org.wmcen.tables.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wmcen.Factor;
import org.wmcen.InvalidInputException;

/** Finds a model's predictors in a new table by name, and codes them as at fitting. */
public final class ModelColumns {
  private final List<String> predictors;
  private final List<Factor> factors;
  private final Set<String> factorNames = new HashSet<>();
  private final Set<String> numericNames;

  public ModelColumns(List<String> predictors, List<Factor> factors) {
    this.predictors = predictors;
    this.factors = factors.stream().filter(factor -> factor.levels().size() > 1).toList();
    numericNames = new LinkedHashSet<>(predictors);
    for (Factor factor : this.factors) {
      factorNames.add(Names.of(Names.guard(factor.name())));
      factor.indicators().forEach(numericNames::remove);
    }
  }

  public boolean isText(String column) {
    return factorNames.contains(column);
  }

  public boolean uses(String column) {
    return isText(column) || numericNames.contains(column);
  }

  public void check(Table table, Completeness completeness, Consumer<String> notes) {
    int[] rows = IntStream.range(0, table.rows()).toArray();
    List<Column> numeric = numericNames.stream().map(name -> find(table, name)).toList();
    table.requireNumbers(numeric, column -> "", notes);
    numeric.forEach(column -> completeness.requirePredictor(table, column, rows, false));
    factors.forEach(
        factor -> completeness.requirePredictor(table, find(table, factor.name()), rows, true));
  }

  /** A model made in Java may spell its accents in another way than the file. */
  private static Column find(Table table, String name) {
    return table.column(Names.of(Names.guard(name)), "the model");
  }

  /** These rows, with their predictors in the model's order. */
  public double[][] code(Table table, int[] rows) {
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
