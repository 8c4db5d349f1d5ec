package org.wmcen.internal.math;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, always with four lanes, so that they round exactly as their scalar
 * twins do. Loaded only when that module is present.
 */
final class VectorKernels implements KernelSet {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_256;
  private static final int LANES = SPECIES.length();

  private static double total(DoubleVector sums) {
    return (sums.lane(0) + sums.lane(1)) + (sums.lane(2) + sums.lane(3));
  }

  /** On a narrower processor these vectors would be emulated, very slowly. */
  static boolean suitProcessor() {
    return DoubleVector.SPECIES_PREFERRED.length() >= LANES;
  }

  static KernelSet create() {
    return new VectorKernels();
  }

  private static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }

  @Override
  public double dot(double[] a, double[] b, int n) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      sums = load(a, i).mul(load(b, i)).add(sums);
    }
    double sum = total(sums);
    for (; i < n; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public void axpy(double factor, double[] x, double[] y, int n) {
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      load(x, i).mul(factor).add(load(y, i)).intoArray(y, i);
    }
    for (; i < n; i++) {
      y[i] += factor * x[i];
    }
  }

  @Override
  public void dot4(double[][] columns, int first, double[] x, double[] out, int n) {
    double[] a = columns[first];
    double[] b = columns[first + 1];
    double[] c = columns[first + 2];
    double[] d = columns[first + 3];
    DoubleVector sumsA = DoubleVector.zero(SPECIES);
    DoubleVector sumsB = sumsA;
    DoubleVector sumsC = sumsA;
    DoubleVector sumsD = sumsA;
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      DoubleVector shared = load(x, i);
      sumsA = load(a, i).mul(shared).add(sumsA);
      sumsB = load(b, i).mul(shared).add(sumsB);
      sumsC = load(c, i).mul(shared).add(sumsC);
      sumsD = load(d, i).mul(shared).add(sumsD);
    }
    double sumA = total(sumsA);
    double sumB = total(sumsB);
    double sumC = total(sumsC);
    double sumD = total(sumsD);
    for (; i < n; i++) {
      sumA += a[i] * x[i];
      sumB += b[i] * x[i];
      sumC += c[i] * x[i];
      sumD += d[i] * x[i];
    }
    out[first] = sumA;
    out[first + 1] = sumB;
    out[first + 2] = sumC;
    out[first + 3] = sumD;
  }

  @Override
  public void axpy4(double[][] columns, int first, double[] factors, double[] y, int n) {
    double[] a = columns[first];
    double[] b = columns[first + 1];
    double[] c = columns[first + 2];
    double[] d = columns[first + 3];
    double factorA = factors[first];
    double factorB = factors[first + 1];
    double factorC = factors[first + 2];
    double factorD = factors[first + 3];
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      load(y, i)
          .add(load(a, i).mul(factorA))
          .add(load(b, i).mul(factorB))
          .add(load(c, i).mul(factorC))
          .add(load(d, i).mul(factorD))
          .intoArray(y, i);
    }
    for (; i < n; i++) {
      y[i] = y[i] + factorA * a[i] + factorB * b[i] + factorC * c[i] + factorD * d[i];
    }
  }
}
