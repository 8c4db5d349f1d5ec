package org.wmcen;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.internal.math.Matrices;
import org.wmcen.term.Tensors;

/**
 * Named predictors and responses, with row weights and an offset if there are any. Immutable:
 * arrays are copied on the way in and out. A missing response is NaN, and so is a missing predictor
 * of data made by {@link #ofIncomplete}; every other cell is finite.
 */
public final class Dataset {
  private final double[][] x;
  private final double[][] y;
  private final Columns columns;
  private final Rows rows;

  private record Columns(
      List<String> predictors,
      List<String> responses,
      List<Factor> factors,
      Map<String, List<String>> classes,
      boolean imputes) {}

  private record Rows(
      List<String> labels,
      int[] positions,
      double[] weights,
      double[] offset,
      Optional<String> offsetName) {}

  private Dataset(double[][] x, double[][] y, Columns columns, Rows rows) {
    this.x = x;
    this.y = y;
    this.columns = columns;
    this.rows = rows;
  }

  /** From n rows of predictors and n rows of responses, named x1, x2, ... and y1, y2, .... */
  public static Dataset of(double[][] x, double[][] y) {
    return checked(Matrices.transposeRows(x, "x"), Matrices.transposeRows(y, "y"), false);
  }

  /** From an n-by-p and an n-by-q tensor. A vector counts as one column. */
  public static Dataset of(INDArray x, INDArray y) {
    return checked(columnsOf(x), columnsOf(y), false);
  }

  /** From p columns of predictors and q columns of responses. */
  public static Dataset ofColumns(double[][] x, double[][] y) {
    return checked(Matrices.copy(x), Matrices.copy(y), false);
  }

  /**
   * As {@link #of(double[][], double[][])}, with NaN for a missing predictor. A fit fills it with
   * the median of its training rows, or their mean for a column of 0 and 1. The model keeps those
   * values, and so predicts incomplete rows too.
   */
  public static Dataset ofIncomplete(double[][] x, double[][] y) {
    return checked(Matrices.transposeRows(x, "x"), Matrices.transposeRows(y, "y"), true);
  }

  /** As {@link #ofIncomplete}, from columns. */
  public static Dataset ofIncompleteColumns(double[][] x, double[][] y) {
    return checked(Matrices.copy(x), Matrices.copy(y), true);
  }

  private static double[][] columnsOf(INDArray tensor) {
    return Tensors.columns(tensor.rank() == 1 ? tensor.reshape(tensor.length(), 1) : tensor);
  }

  private static Dataset checked(double[][] x, double[][] y, boolean imputes) {
    if (x.length == 0 || y.length == 0 || x[0].length == 0) {
      throw new InvalidInputException(
          "the data need at least one row, one predictor and one response");
    }
    int n = x[0].length;
    checkCells(x, "x", n, imputes);
    checkCells(y, "y", n, true);
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    return new Dataset(
        x,
        y,
        new Columns(numbered("x", x.length), numbered("y", y.length), List.of(), Map.of(), imputes),
        new Rows(
            numbered("", n),
            IntStream.range(0, n).toArray(),
            ones,
            new double[n],
            Optional.empty()));
  }

  private static void checkCells(double[][] columns, String name, int rows, boolean mayBeMissing) {
    for (int j = 0; j < columns.length; j++) {
      if (columns[j].length != rows) {
        throw new InvalidInputException(
            "column "
                + (j + 1)
                + " of "
                + name
                + " has "
                + columns[j].length
                + " rows, but the first column of x has "
                + rows);
      }
      for (int i = 0; i < rows; i++) {
        double cell = columns[j][i];
        if (Double.isInfinite(cell) || (Double.isNaN(cell) && !mayBeMissing)) {
          throw new InvalidInputException(
              name
                  + " has "
                  + cell
                  + " in row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + (Double.isNaN(cell) ? "; Dataset.ofIncomplete fills missing predictors" : ""));
        }
      }
    }
  }

  private static List<String> numbered(String prefix, int count) {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return prefix + (Objects.checkIndex(index, count) + 1);
      }

      @Override
      public int size() {
        return count;
      }
    };
  }

  /** The same data with these column names, and with no factors or classes. */
  public Dataset withNames(List<String> predictorNames, List<String> responseNames) {
    return with(
        new Columns(
            distinct(predictorNames, x.length, "predictor"),
            distinct(responseNames, y.length, "response"),
            List.of(),
            Map.of(),
            imputes()));
  }

  /** The same data with these row labels. */
  public Dataset withRowLabels(List<String> labels) {
    checkCount(labels.size(), "labels");
    return with(
        new Rows(List.copyOf(labels), rows.positions, rows.weights, rows.offset, rows.offsetName));
  }

  /** The same data, noting which named predictors are the indicators of text columns. */
  public Dataset withFactors(List<Factor> textColumns) {
    for (Factor factor : textColumns) {
      if (!new HashSet<>(predictors()).containsAll(factor.indicators())) {
        throw new InvalidInputException(
            "the predictors lack an indicator of '" + factor.name() + "'");
      }
    }
    return with(
        new Columns(predictors(), responses(), List.copyOf(textColumns), classes(), imputes()));
  }

  /** The same data, noting the labels that a named response's 0 and 1 stand for. */
  public Dataset withClasses(String response, String zero, String one) {
    int s = responses().indexOf(response);
    if (s < 0
        || zero.equals(one)
        || Arrays.stream(y[s]).anyMatch(v -> v != 0 && v != 1 && !Double.isNaN(v))) {
      throw new InvalidInputException(
          "'" + response + "' must be a response of 0 and 1, with two different labels");
    }
    Map<String, List<String>> classes = new LinkedHashMap<>(classes());
    classes.put(response, List.of(zero, one));
    return with(
        new Columns(
            predictors(), responses(), factors(), Collections.unmodifiableMap(classes), imputes()));
  }

  /**
   * The same data with weighted rows: every mean over rows becomes a weighted mean. Only ratios
   * matter, and 0 is the same as leaving the row out.
   */
  public Dataset withWeights(double... weights) {
    checkColumn(weights, "weight", 0, "finite and not negative");
    if (Arrays.stream(weights).noneMatch(weight -> weight > 0)) {
      throw new InvalidInputException("every row has weight 0");
    }
    return with(
        new Rows(rows.labels, rows.positions, weights.clone(), rows.offset, rows.offsetName));
  }

  /**
   * The same data with a known part of every response's linear predictor, such as the logarithm of
   * an exposure. The model keeps its name, and needs the offsets of the rows that it predicts.
   */
  public Dataset withOffset(String name, double... offset) {
    checkColumn(offset, "offset", -Double.MAX_VALUE, "finite");
    return with(
        new Rows(rows.labels, rows.positions, rows.weights, offset.clone(), Optional.of(name)));
  }

  private Dataset with(Columns others) {
    return new Dataset(x, y, others, rows);
  }

  private Dataset with(Rows others) {
    return new Dataset(x, y, columns, others);
  }

  private void checkCount(int count, String what) {
    if (count != rows()) {
      throw new InvalidInputException(count + " " + what + " were given for " + rows() + " rows");
    }
  }

  private void checkColumn(double[] values, String what, double least, String rule) {
    checkCount(values.length, what + "s");
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= least) || Double.isInfinite(values[i])) {
        throw new InvalidInputException(
            "the "
                + what
                + " of row "
                + rows.labels.get(i)
                + " is "
                + values[i]
                + ", but must be "
                + rule);
      }
    }
  }

  private static List<String> distinct(List<String> names, int count, String kind) {
    if (names.size() != count) {
      throw new InvalidInputException(
          names.size() + " names were given for " + count + " " + kind + "s");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InvalidInputException("two " + kind + "s are named '" + name + "'");
      }
    }
    return List.copyOf(names);
  }

  /** These rows, counted from 0, in this order. */
  public Dataset select(int... chosen) {
    return new Dataset(
        Matrices.selectRows(x, chosen),
        Matrices.selectRows(y, chosen),
        columns,
        new Rows(
            Arrays.stream(chosen).mapToObj(rows.labels::get).toList(),
            Arrays.stream(chosen).map(i -> rows.positions[i]).toArray(),
            Matrices.select(rows.weights, chosen),
            Matrices.select(rows.offset, chosen),
            rows.offsetName));
  }

  public int rows() {
    return x[0].length;
  }

  public List<String> predictors() {
    return columns.predictors;
  }

  public List<String> responses() {
    return columns.responses;
  }

  public List<String> rowLabels() {
    return rows.labels;
  }

  public List<Factor> factors() {
    return columns.factors;
  }

  /** The labels of 0 and of 1, for each response that has them. */
  public Map<String, List<String>> classes() {
    return columns.classes;
  }

  /** Whether predictors may be missing, for a fit to fill. */
  public boolean imputes() {
    return columns.imputes;
  }

  /** Each row's position, from 0, in the data as they were made, before any {@link #select}. */
  public int[] positions() {
    return rows.positions.clone();
  }

  /** The row weights as given: all 1 by default. */
  public double[] weights() {
    return rows.weights.clone();
  }

  /** Each row's offset: all 0 by default. */
  public double[] offset() {
    return rows.offset.clone();
  }

  /** The offset's name, if there is one. */
  public Optional<String> offsetName() {
    return rows.offsetName;
  }

  /** One predictor's values. */
  public double[] predictor(int column) {
    return x[column].clone();
  }

  /** One response's values. */
  public double[] response(int column) {
    return y[column].clone();
  }

  /** The predictors, n by p. */
  public double[][] x() {
    return Matrices.transpose(x);
  }

  /** The responses, n by q. */
  public double[][] y() {
    return Matrices.transpose(y);
  }
}
