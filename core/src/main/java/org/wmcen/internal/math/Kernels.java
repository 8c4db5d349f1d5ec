package org.wmcen.internal.math;

/**
 * The hot loops, on the first {@code n} entries of their arrays. They begin as scalar loops. When
 * the JVM runs with {@code --add-modules jdk.incubator.vector}, they change to their vector twins
 * once those are compiled, which changes no bit of any result.
 */
public final class Kernels {
  private static final boolean HAS_VECTOR_API =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  /** Not volatile: both sets are stateless and give the same results, so a late change is safe. */
  private static KernelSet active = new ScalarKernels();

  static {
    if (HAS_VECTOR_API) {
      new VectorWarmUp().start();
    }
  }

  private static final int CACHED_COLUMNS = 16;

  private Kernels() {}

  public static boolean vectorised() {
    return HAS_VECTOR_API;
  }

  static void use(KernelSet faster) {
    active = faster;
  }

  public static double dot(double[] a, double[] b, int n) {
    return active.dot(a, b, n);
  }

  /** y += factor * x. */
  public static void axpy(double factor, double[] x, double[] y, int n) {
    active.axpy(factor, x, y, n);
  }

  /** out[k] = columns[k] . x for k below {@code count}. */
  public static void dots(double[][] columns, int count, double[] x, double[] out, int n) {
    dots(columns, 0, count, x, out, n);
  }

  static void dots(double[][] columns, int first, int count, double[] x, double[] out, int n) {
    int k = first;
    for (; k + 4 <= count; k += 4) {
      active.dot4(columns, k, x, out, n);
    }
    for (; k < count; k++) {
      out[k] = active.dot(columns[k], x, n);
    }
  }

  /** out[v][k] = columns[k] . vectors[v], with each column read from memory once. */
  public static double[][] cross(double[][] columns, double[][] vectors, int n) {
    double[][] out = new double[vectors.length][columns.length];
    for (int first = 0; first < columns.length; first += CACHED_COLUMNS) {
      int end = Math.min(columns.length, first + CACHED_COLUMNS);
      for (int v = 0; v < vectors.length; v++) {
        dots(columns, first, end, vectors[v], out[v], n);
      }
    }
    return out;
  }

  /** y += the sum of factors[k] * columns[k] for k below {@code count}. */
  public static void combine(double[][] columns, int count, double[] factors, double[] y, int n) {
    combine(columns, 0, count, factors, y, n);
  }

  static void combine(
      double[][] columns, int first, int count, double[] factors, double[] y, int n) {
    int k = first;
    for (; k + 4 <= count; k += 4) {
      active.axpy4(columns, k, factors, y, n);
    }
    for (; k < count; k++) {
      active.axpy(factors[k], columns[k], y, n);
    }
  }
}
