package org.wmcen.internal.math;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;

import java.lang.ref.Reference;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bytedeco.javacpp.DoublePointer;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Matrix products by ND4J's BLAS, called on ND4J buffers that are reused. That spares the tens of
 * microseconds and the off-heap garbage of each tensor operation. Matrices are arrays of columns.
 * Each call borrows its buffers, so threads may share an instance.
 */
public final class Blas {
  private static final int CHUNK = 1 << 20;

  private final Queue<Buffers> idle = new ConcurrentLinkedQueue<>();

  private record Buffers(Buffer first, Buffer second, Buffer product) {}

  private static final class Buffer {
    private @Nullable INDArray tensor;
    private DoublePointer pointer = new DoublePointer();

    void reserve(long length) {
      if (tensor == null || tensor.length() < length) {
        tensor = Nd4j.createUninitializedDetached(DataType.DOUBLE, length);
        BlasThreads.limit();
        pointer = new DoublePointer(tensor.data().addressPointer());
      }
    }

    void load(double[][] matrix, int fromRow, int rows) {
      reserve((long) rows * matrix.length);
      for (int j = 0; j < matrix.length; j++) {
        pointer.position((long) j * rows).put(matrix[j], fromRow, rows);
      }
      pointer.position(0);
    }

    void store(double[][] matrix) {
      for (int j = 0; j < matrix.length; j++) {
        pointer.position((long) j * matrix[j].length).get(matrix[j]);
      }
      pointer.position(0);
    }
  }

  /** A'B, for matrices with the same number of rows. It copies a bounded number at a time. */
  public double[][] cross(double[][] a, double[][] b) {
    Buffers buffers = idle.poll();
    if (buffers == null) {
      buffers = new Buffers(new Buffer(), new Buffer(), new Buffer());
    }
    double[][] out = cross(a, b, buffers.first, buffers.second, buffers.product);
    // This also keeps the tensors alive until BLAS is done with their memory.
    idle.add(buffers);
    Reference.reachabilityFence(this);
    return out;
  }

  private static double[][] cross(
      double[][] a, double[][] b, Buffer first, Buffer second, Buffer product) {
    int rows = a[0].length;
    int stride = Math.max(1, CHUNK / Math.max(a.length, b.length));
    product.reserve((long) a.length * b.length);
    for (int from = 0; from < rows; from += stride) {
      Interrupts.check();
      int count = Math.min(stride, rows - from);
      first.load(a, from, count);
      double kept = from == 0 ? 0 : 1;
      if (a == b) {
        cblas_dsyrk(
            CblasColMajor,
            CblasLower,
            CblasTrans,
            a.length,
            count,
            1,
            first.pointer,
            count,
            kept,
            product.pointer,
            a.length);
        continue;
      }
      second.load(b, from, count);
      cblas_dgemm(
          CblasColMajor,
          CblasTrans,
          CblasNoTrans,
          a.length,
          b.length,
          count,
          1,
          first.pointer,
          count,
          second.pointer,
          count,
          kept,
          product.pointer,
          a.length);
    }
    double[][] out = new double[b.length][a.length];
    product.store(out);
    for (int j = 0; a == b && j < out.length; j++) {
      for (int i = 0; i < j; i++) {
        out[j][i] = out[i][j];
      }
    }
    return out;
  }
}
