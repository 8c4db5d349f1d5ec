package org.wmcen.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.internal.math.Matrices;
import org.wmcen.term.Tensors;

/** Makes the cases for one term, calls the term on them, and words its failures. */
final class Probe {
  static final double[] SMOOTHINGS = {1, 0.1, 0.001};
  static final double[] PROX_STEPS = {1, 0.05, 20};

  /** Short steps expose a wrong tangent, and long ones too little curvature. */
  static final double[] STEPS = {1, -1, 0.1, -0.1, 10, -10, 1e-3, -1e-3, 1e-5, -1e-5};

  /** Moves a subgradient just inside the conjugate's domain, whose edge rounding blurs. */
  static final double INSIDE = 1 - 1e-9;

  private static final double ROUNDING = 1e-9;

  private final String name;
  private final Shape shape;
  private final SplittableRandom random = new SplittableRandom(1);

  Probe(String name, Shape shape) {
    this.name = name;
    this.shape = shape;
  }

  /** A training set of this size, unless the user has fixed another: read its size from it. */
  Sample sample(int rows, int predictors, int responses) {
    return shape.sample(rows, predictors, responses, random);
  }

  /** A sample for each {rows, predictors, responses}, without repeating a size. */
  List<Sample> samples(int[]... sizes) {
    Map<List<Integer>, Sample> bySize = new LinkedHashMap<>();
    for (int[] size : sizes) {
      Sample data = sample(size[0], size[1], size[2]);
      bySize.putIfAbsent(List.of(data.rows(), data.p(), data.q()), data);
    }
    return List.copyOf(bySize.values());
  }

  double[][] matrix(int rows, int columns) {
    return Cells.random(rows, columns, random);
  }

  /** Matrices of one shape: plain, tied, zero, small, and with a far value. */
  List<double[][]> matrices(int rows, int columns) {
    double[][] far = matrix(rows, columns);
    far[0][0] = -300;
    return List.of(
        matrix(rows, columns),
        matrix(rows, columns),
        Cells.map(new double[columns][rows], zero -> random.nextInt(3) - 1),
        new double[columns][rows],
        Cells.map(matrix(rows, columns), cell -> cell / 100),
        far);
  }

  /** Points to compare with this one: near and far in a random direction, and on its own line. */
  List<double[][]> around(double[][] point) {
    double[][] direction = matrix(point[0].length, point.length);
    List<double[][]> others =
        new ArrayList<>(List.of(Cells.times(0, point), Cells.times(-1, point)));
    for (double step : STEPS) {
      others.add(Cells.zip(point, direction, (cell, move) -> cell + step * move));
      others.add(Cells.times(1 + step, point));
    }
    return others;
  }

  <T> T call(String method, double[][] argument, Function<INDArray, T> call) {
    INDArray tensor = Tensors.ofColumns(argument);
    T result = call.apply(tensor);
    requireUnchanged(method, argument, Tensors.columns(tensor));
    return result;
  }

  <T> T call(
      String method, double[][] first, double[][] second, BiFunction<INDArray, INDArray, T> call) {
    return call(method, first, a -> call(method, second, b -> call.apply(a, b)));
  }

  double call(String method, double[] argument, ToDoubleFunction<double[]> call) {
    double[] copy = argument.clone();
    double result = call.applyAsDouble(copy);
    requireUnchanged(method, new double[][] {argument}, new double[][] {copy});
    return result;
  }

  private void requireUnchanged(String method, double[][] before, double[][] after) {
    require(
        Arrays.deepEquals(before, after),
        method + " leaves its arguments unchanged",
        "before",
        before,
        "after",
        after);
  }

  void requireShape(String what, double[][] result, double[][] argument) {
    require(
        result.length == argument.length && result[0].length == argument[0].length,
        what + " have the shape of the argument",
        "argument",
        argument,
        what,
        result);
  }

  void requireWeights(String what, double[][] weights, double[][] argument) {
    requireShape(what, weights, argument);
    require(
        Cells.stream(weights).allMatch(weight -> Double.isFinite(weight) && weight >= 0),
        what + " are finite and not negative",
        "at",
        argument,
        what,
        weights);
  }

  /** Requires low &lt;= high up to rounding. NaN fails. */
  void requireAtMost(double low, double high, String promise, Object... facts) {
    if (!(low <= high
        || (Double.isFinite(low - high)
            && low - high <= ROUNDING * (1e-3 + Math.abs(low) + Math.abs(high))))) {
      throw failure(promise + ", but " + low + " exceeds " + high, facts);
    }
  }

  /**
   * Requires there &lt;= here + rise, arranged so that no side is a difference of large numbers.
   */
  void requireMajorized(double there, double here, double rise, String promise, Object... facts) {
    requireAtMost(there - Math.min(0, rise), here + Math.max(0, rise), promise, facts);
  }

  /** Requires agreement to a share of the values' size, or of 1; or that both are +infinity. */
  void requireClose(double actual, double expected, double share, String promise, Object... facts) {
    boolean bothInfinite = actual == Double.POSITIVE_INFINITY && actual == expected;
    if (!bothInfinite
        && !(Double.isFinite(actual - expected)
            && Math.abs(actual - expected) <= share * Math.max(1, Math.abs(expected)))) {
      throw failure(promise + ", but it is " + actual + " in place of " + expected, facts);
    }
  }

  /** The facts alternate between a label and its value. */
  void require(boolean holds, String promise, Object... facts) {
    if (!holds) {
      throw failure(promise, facts);
    }
  }

  private AssertionError failure(String promise, Object[] facts) {
    StringBuilder text = new StringBuilder(name + " breaks the promise that " + promise);
    for (int i = 0; i < facts.length; i += 2) {
      text.append("\n  ").append(facts[i]).append(" = ").append(show(facts[i + 1]));
    }
    return new AssertionError(text.toString());
  }

  private static String show(Object value) {
    if (value instanceof double[][] columns) {
      return Arrays.deepToString(Matrices.transpose(columns));
    }
    return value instanceof double[] values ? Arrays.toString(values) : value.toString();
  }
}
