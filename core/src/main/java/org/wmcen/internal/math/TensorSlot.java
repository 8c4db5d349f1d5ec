package org.wmcen.internal.math;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.javacpp.DoublePointer;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.cpu.nativecpu.NDArray;
import org.nd4j.linalg.cpu.nativecpu.buffer.LongBuffer;
import org.nd4j.linalg.factory.Nd4j;

/**
 * One tensor that carries a term's argument call after call, as making a tensor costs more than
 * most terms do. Not thread-safe.
 */
public final class TensorSlot {
  private static final int MOST_SHAPES = 256;
  private static final Map<Long, Shape> SHAPES = new ConcurrentHashMap<>();

  private record Shape(LongBuffer buffer, long[] description) {}

  private @Nullable INDArray tensor;

  /** The matrix with these columns, until the next call. */
  public INDArray hold(double[][] columns) {
    int rows = columns[0].length;
    if (tensor == null || tensor.rows() != rows || tensor.columns() != columns.length) {
      tensor = allocate(rows, columns.length);
    }
    DoublePointer cells = new DoublePointer(tensor.data().addressPointer());
    for (int j = 0; j < columns.length; j++) {
      cells.position((long) j * rows).put(columns[j], 0, rows);
    }
    return tensor;
  }

  /**
   * A new matrix of doubles in column order. ND4J spends four fifths of its time for a small one on
   * the description of its shape, which never changes and so can be shared.
   */
  public static INDArray allocate(int rows, int columns) {
    long key = (long) rows << Integer.SIZE | columns;
    Shape shape = SHAPES.get(key);
    INDArray matrix;
    if (shape != null) {
      matrix =
          new NDArray(
              Nd4j.createBufferDetached(new long[] {rows, columns}, DataType.DOUBLE),
              shape.buffer(),
              shape.description().clone());
    } else {
      matrix = Nd4j.createUninitializedDetached(DataType.DOUBLE, 'f', rows, columns);
      if (SHAPES.size() >= MOST_SHAPES) {
        SHAPES.clear();
      }
      if (!matrix.isEmpty() && matrix.shapeInfoDataBuffer() instanceof LongBuffer buffer) {
        SHAPES.put(key, new Shape(buffer, matrix.shapeInfoJava().clone()));
      }
    }
    BlasThreads.limit();
    return matrix;
  }
}
