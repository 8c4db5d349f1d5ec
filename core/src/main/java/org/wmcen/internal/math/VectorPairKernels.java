package org.wmcen.internal.math;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The pair kernels on the Vector API. Loaded only when that module is present. */
final class VectorPairKernels implements PairKernelSet {
  /** No wider than {@link VectorKernels}: with two widths in use, the JVM compiles both badly. */
  private static final VectorSpecies<Double> SPECIES =
      VectorKernels.suitProcessor() ? VectorKernels.SPECIES : DoubleVector.SPECIES_PREFERRED;

  private static final int LANES = SPECIES.length();
  private static final PairKernelSet SHORT_ROWS = new ScalarPairKernels();

  /** Compilers after Java 22 may sum lanes in another order than the interpreter does. */
  private static final boolean REDUCES_IN_ORDER = Runtime.version().feature() <= 22;

  private static final VectorShuffle<Double> ACROSS_TWO = exchange(2);
  private static final VectorShuffle<Double> ACROSS_ONE = exchange(1);

  private static VectorShuffle<Double> exchange(int distance) {
    return VectorShuffle.fromOp(SPECIES, lane -> (lane ^ distance) % LANES);
  }

  /** Sums lanes in a fixed order, so that results do not depend on when the code was compiled. */
  private static double total(DoubleVector sums) {
    if (REDUCES_IN_ORDER) {
      return sums.reduceLanes(VectorOperators.ADD);
    }
    DoubleVector two = LANES > 2 ? sums.add(sums.rearrange(ACROSS_TWO)) : sums;
    return two.add(two.rearrange(ACROSS_ONE)).lane(0);
  }

  static PairKernelSet create() {
    return new VectorPairKernels();
  }

  @Override
  public void weights(
      double[] values, double own, double share, double smoothing, double[] out, int count) {
    int last = count - LANES;
    if (last < 0) {
      SHORT_ROWS.weights(values, own, share, smoothing, out, count);
      return;
    }
    DoubleVector shares = DoubleVector.broadcast(SPECIES, share);
    // The last vector overlaps the one before it, which spares a scalar tail.
    for (int j = 0; j < count; j += LANES) {
      int at = Math.min(j, last);
      DoubleVector difference = DoubleVector.fromArray(SPECIES, values, at).sub(own);
      shares.div(difference.mul(difference).add(smoothing * smoothing).sqrt()).intoArray(out, at);
    }
  }

  @Override
  public double negate(double[] weights, double[] degrees, int count) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    int whole = SPECIES.loopBound(count);
    for (int j = 0; j < whole; j += LANES) {
      DoubleVector weight = DoubleVector.fromArray(SPECIES, weights, j);
      sums = sums.add(weight);
      DoubleVector.fromArray(SPECIES, degrees, j).add(weight).intoArray(degrees, j);
      weight.neg().intoArray(weights, j);
    }
    return total(sums) + ScalarPairKernels.negate(weights, degrees, whole, count);
  }

  @Override
  public double pull(double[] weights, double[] values, double own, double[] gradient, int count) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    int whole = SPECIES.loopBound(count);
    for (int j = 0; j < whole; j += LANES) {
      DoubleVector force =
          DoubleVector.fromArray(SPECIES, values, j)
              .sub(own)
              .mul(DoubleVector.fromArray(SPECIES, weights, j));
      DoubleVector.fromArray(SPECIES, gradient, j).add(force).intoArray(gradient, j);
      sums = sums.sub(force);
    }
    return total(sums) + ScalarPairKernels.pull(weights, values, own, gradient, whole, count);
  }
}
