package org.wmcen.internal.proof;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * A term along a line through a point, with the tangent that it claims there.
 *
 * @param value the term's value, a length t along the line
 * @param slope the claimed derivative at t = 0
 * @param steepness the size of the products that the slope sums, to which its error is relative
 * @param where the point and the direction, in words
 */
public record Line(
    DoubleUnaryOperator value, double slope, double steepness, Supplier<String> where) {
  /** The line from a point of a scalar function, in steps of {@code unit}. */
  public static Line of(
      DoubleUnaryOperator function, double point, double slope, double unit, String name) {
    return new Line(
        t -> function.applyAsDouble(point + t * unit),
        slope * unit,
        Math.abs(slope * unit),
        () -> name + " = " + point + " + t * " + unit);
  }

  /** The line from a point of a function of a matrix, whose gradient is claimed. */
  public static Line of(
      ToDoubleFunction<double[][]> function,
      double[][] point,
      double[][] gradient,
      double[][] direction,
      String name) {
    return new Line(
        t -> function.applyAsDouble(Points.along(point, t, direction)),
        Points.dot(gradient, direction),
        Points.absoluteDot(gradient, direction),
        () -> name + " = " + Points.show(point) + " + t * " + Points.show(direction));
  }
}
