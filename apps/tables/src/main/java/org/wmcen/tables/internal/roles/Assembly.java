package org.wmcen.tables.internal.roles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.NumberParser;
import org.wmcen.tables.internal.Table;

/** Makes data of the predictors' and the responses' tables, which may be one. */
public final class Assembly {
  private final Request request;
  private final Consumer<String> notes;
  private final LabelledTable x;
  private final LabelledTable y;
  private final Map<String, List<String>> annotations = new HashMap<>();
  private @Nullable Pairing pairing;

  /** Finds the labels. */
  public Assembly(Table xTable, Table yTable, Request request, Consumer<String> notes) {
    this.request = request;
    this.notes = notes;
    LabelSearch inX = new LabelSearch(xTable, request, request::claims);
    if (xTable == yTable) {
      x = inX.settle(notes);
      y = x;
    } else {
      SharedLabels shared =
          new SharedLabels(inX, new LabelSearch(yTable, request, request::claims), request, notes);
      x = shared.x;
      y = shared.y;
    }
  }

  /** How the rows were paired, once they are. */
  public Optional<String> pairing() {
    return Optional.ofNullable(pairing).map(paired -> paired.description);
  }

  /** The text of the columns that were set aside, once the data are made. */
  public Map<String, List<String>> annotations() {
    return annotations;
  }

  /** What becomes of a column of either table. */
  public String role(Table table, Column column) {
    LabelledTable source = table == x.table ? x : y;
    String name = column.name();
    if (request.responses.contains(name)) {
      return source == y ? "response" : "left out: a response's name";
    }
    if (source.labels != null && source.labels.columns.contains(column)) {
      return "row labels";
    }
    if (name.equals(request.weights) || name.equals(request.offset)) {
      return name.equals(request.weights) ? "weights" : "offset";
    }
    if (request.setsAside(name)) {
      return request.ignored.contains(name) ? "left out: ignored" : "groups or folds";
    }
    if (source.aside.containsKey(column)) {
      return "left out: " + source.aside.get(column);
    }
    if (source == x) {
      return Predictors.isFactor(column, request) ? "predictor, as indicators" : "predictor";
    }
    return request.responses.isEmpty() ? "response" : "left out: not among the responses";
  }

  /** Call it once: the tables give up their numbers. */
  public Dataset data() {
    checkNamesExist();
    List<Column> responses =
        request.responses.isEmpty()
            ? variables(y)
            : request.responses.stream().map(name -> y.table.column(name, "--responses")).toList();
    List<Column> predictors = variables(x);
    if (predictors.isEmpty() || responses.isEmpty()) {
      throw new InvalidInputException(
          (predictors.isEmpty()
                  ? x.table.name() + " has no predictor"
                  : y.table.name() + " has no response")
              + " among its columns; --row-labels none keeps a first column that was taken for labels");
    }
    Pairing rows = new Pairing(x, y, request, notes);
    pairing = rows;
    responses.forEach(y.table::checkNamed);
    screen(x.table, predictors);
    screen(y.table, responses);
    Classes classes = new Classes(request.positives);
    if (request.twoLabels || !request.positives.isEmpty()) {
      classes.code(y.table, responses, notes);
    }
    return classes.applyTo(code(predictors, responses, rows));
  }

  private void screen(Table table, List<Column> variables) {
    variables.forEach(table::requireComputed);
    if (!Plink.ids(table).isEmpty()) {
      Plink.readMissing(variables, table, notes);
    }
    Suspicions.check(table, variables, request, notes);
  }

  private Dataset code(List<Column> xColumns, List<Column> responses, Pairing rows) {
    Completeness completeness =
        new Completeness(rows.xRows.length, request.dropIncomplete, request.impute);
    Predictors predictors = new Predictors(x.table, xColumns, request, notes);
    RowValues rowValues = new RowValues(x.table, y.table, rows, request);
    requireNumbers(predictors, responses, rowValues);
    predictors.check(rows.xRows, completeness);
    responses.forEach(column -> completeness.allowMissing(y.table, column, rows.yRows, notes));
    rowValues.check(completeness);
    if (x != y) {
      Suspicions.checkLeaks(x.table, xColumns, y.table, responses, rows, notes);
    }
    boolean labelsInY =
        y.labels != null && (x.labels == null || (x.labels.counter && !y.labels.counter));
    LabelledTable labelled = labelsInY ? y : x;
    int[] labelRows = labelsInY ? rows.yRows : rows.xRows;
    labelled.noteSummaryRow(labelRows, notes);
    int[] kept = completeness.kept(labelled.table, i -> labelled.label(labelRows[i]), notes);

    annotations.putAll(rowValues.annotations(kept));
    double[][] xValues = predictors.code(RowValues.pick(rows.xRows, kept));
    int[] yKept = RowValues.pick(rows.yRows, kept);
    double[][] yValues =
        responses.stream().map(column -> column.take(yKept)).toArray(double[][]::new);
    Dataset data =
        (request.impute
                ? Dataset.ofIncompleteColumns(xValues, yValues)
                : Dataset.ofColumns(xValues, yValues))
            .withNames(predictors.names(), responses.stream().map(Column::name).toList())
            .withFactors(predictors.factors());
    if (labelled.labels != null || kept.length < labelRows.length) {
      data =
          data.withRowLabels(
              Arrays.stream(kept).mapToObj(i -> labelled.label(labelRows[i])).toList());
    }
    return rowValues.applyTo(data, kept);
  }

  /** A table's numbers are checked together, as they share its decimal mark. */
  private void requireNumbers(Predictors predictors, List<Column> responses, RowValues rowValues) {
    List<Column> inX = new ArrayList<>(x == y ? responses : List.of());
    inX.addAll(predictors.numeric());
    inX.addAll(rowValues.numericIn(x.table));
    x.table.requireNumbers(inX, column -> remedy(column, responses), notes);
    if (x != y) {
      List<Column> inY = new ArrayList<>(responses);
      inY.addAll(rowValues.numericIn(y.table));
      y.table.requireNumbers(inY, column -> remedy(column, responses), notes);
    }
  }

  private String remedy(Column column, List<Column> responses) {
    if (!responses.contains(column)) {
      return request.setsAside(column.name())
          ? ", as " + (column.name().equals(request.weights) ? "--weights" : "--offset") + " needs"
          : Predictors.remedy(column);
    }
    boolean twoLabels =
        column.isText()
            && column.texts().stream()
                    .filter(text -> !NumberParser.isMissing(text))
                    .distinct()
                    .count()
                == 2;
    return (twoLabels ? "; --loss binomial or --two-labels takes a response of two labels" : "")
        + (x == y ? "" : "; --responses or --ignore can leave the column out");
  }

  private void checkNamesExist() {
    if (new HashSet<>(request.responses).size() < request.responses.size()) {
      throw new InvalidInputException(
          "--responses names a column twice: " + Names.list(request.responses));
    }
    String labels = request.rowLabels;
    if (labels != null && !x.table.has(labels) && !y.table.has(labels)) {
      checkExist(request.labelParts(), "--row-labels");
    }
    checkExist(
        request.ignored.stream()
            .filter(name -> !x.table.leftOut().contains(name) && !y.table.leftOut().contains(name))
            .toList(),
        "--ignore");
    checkExist(request.annotations, "an option");
    request.categorical.forEach(column -> x.table.column(column, "--categorical"));
  }

  private void checkExist(List<String> names, String option) {
    for (String name : names) {
      if (!y.table.has(name) && !x.table.has(name)) {
        x.table.column(name, option);
      }
    }
  }

  private List<Column> variables(LabelledTable source) {
    List<Column> variables = new ArrayList<>();
    for (Column column : source.table.columns()) {
      String name = column.name();
      if (!source.aside.containsKey(column)
          && !request.setsAside(name)
          && !request.responses.contains(name)) {
        variables.add(column);
      }
    }
    return variables;
  }
}
