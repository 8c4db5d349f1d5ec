package org.wmcen.term;

import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.bytedeco.javacpp.DoublePointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.TensorSlot;

/**
 * Moves matrices between ND4J and plain arrays, always as doubles and always by copy. An ND4J call
 * costs tens of microseconds, so a term is fastest as one plain loop between two of these calls.
 */
public final class Tensors {
  private Tensors() {}

  /** The columns of a matrix. */
  public static double[][] columns(INDArray matrix) {
    double[] cells = cells(matrix);
    int rows = matrix.rows();
    if (rows == cells.length) {
      return new double[][] {cells};
    }
    double[][] columns = new double[matrix.columns()][];
    Arrays.setAll(columns, j -> Arrays.copyOfRange(cells, j * rows, (j + 1) * rows));
    return columns;
  }

  /** The matrix with these columns. */
  public static INDArray ofColumns(double[]... columns) {
    int rows = columns[0].length;
    double[] cells = new double[Math.multiplyExact(rows, columns.length)];
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(columns[j], 0, cells, j * rows, rows);
    }
    return ofCells(cells, rows, columns.length);
  }

  /** A function applied to each cell. */
  public static INDArray map(INDArray matrix, DoubleUnaryOperator function) {
    return ofCells(apply(matrix, function), matrix.rows(), matrix.columns());
  }

  /** A function applied to the matching cells of two matrices. */
  public static INDArray map(INDArray first, INDArray second, DoubleBinaryOperator function) {
    return ofCells(combine(first, second, function), first.rows(), first.columns());
  }

  /** The sum of a function over the cells. */
  public static double sum(INDArray matrix, DoubleUnaryOperator function) {
    return sum(apply(matrix, function));
  }

  /** The sum of a function over the matching cells of two matrices. */
  public static double sum(INDArray first, INDArray second, DoubleBinaryOperator function) {
    return sum(combine(first, second, function));
  }

  /** Compensated, as a stream's sum is. */
  private static double sum(double[] cells) {
    double sum = 0;
    double lost = 0;
    for (double cell : cells) {
      double next = sum + cell;
      double added = next - sum;
      lost += (sum - (next - added)) + (cell - added);
      sum = next;
    }
    return Double.isFinite(lost) ? sum + lost : sum;
  }

  private static double[] apply(INDArray matrix, DoubleUnaryOperator function) {
    double[] cells = cells(matrix);
    for (int i = 0; i < cells.length; i++) {
      cells[i] = function.applyAsDouble(cells[i]);
    }
    return cells;
  }

  private static double[] combine(INDArray first, INDArray second, DoubleBinaryOperator function) {
    if (!Arrays.equals(first.shape(), second.shape())) {
      throw new InvalidInputException(
          "the shapes "
              + Arrays.toString(first.shape())
              + " and "
              + Arrays.toString(second.shape())
              + " differ");
    }
    double[] cells = cells(first);
    double[] others = cells(second);
    for (int i = 0; i < cells.length; i++) {
      cells[i] = function.applyAsDouble(cells[i], others[i]);
    }
    return cells;
  }

  private static double[] cells(INDArray matrix) {
    if (matrix.rank() != 2 || matrix.isEmpty()) {
      throw new InvalidInputException(
          "expected a matrix, but the shape is " + Arrays.toString(matrix.shape()));
    }
    boolean packed =
        matrix.dataType() == DataType.DOUBLE
            && !matrix.isView()
            && matrix.stride(0) == 1
            && (matrix.columns() == 1 || matrix.stride(1) == matrix.rows());
    INDArray source = packed ? matrix : matrix.castTo(DataType.DOUBLE).dup('f');
    double[] cells = new double[Math.toIntExact(source.length())];
    new DoublePointer(source.data().addressPointer()).get(cells);
    Reference.reachabilityFence(source);
    return cells;
  }

  private static INDArray ofCells(double[] cells, int rows, int columns) {
    INDArray matrix = TensorSlot.allocate(rows, columns);
    new DoublePointer(matrix.data().addressPointer()).put(cells);
    return matrix;
  }
}
