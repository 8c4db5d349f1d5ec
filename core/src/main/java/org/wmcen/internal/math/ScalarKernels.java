package org.wmcen.internal.math;

/** The kernels as plain loops. A sum runs in four lanes, exactly as in the vector twin. */
final class ScalarKernels implements KernelSet {
  @Override
  public double dot(double[] a, double[] b, int n) {
    double lane0 = 0;
    double lane1 = 0;
    double lane2 = 0;
    double lane3 = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      lane0 += a[i] * b[i];
      lane1 += a[i + 1] * b[i + 1];
      lane2 += a[i + 2] * b[i + 2];
      lane3 += a[i + 3] * b[i + 3];
    }
    double sum = (lane0 + lane1) + (lane2 + lane3);
    for (; i < n; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public void axpy(double factor, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += factor * x[i];
    }
  }

  @Override
  public void dot4(double[][] columns, int first, double[] x, double[] out, int n) {
    for (int k = first; k < first + 4; k++) {
      out[k] = dot(columns[k], x, n);
    }
  }

  @Override
  public void axpy4(double[][] columns, int first, double[] factors, double[] y, int n) {
    for (int k = first; k < first + 4; k++) {
      axpy(factors[k], columns[k], y, n);
    }
  }
}
