package org.wmcen.term;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A loss's majorizer, up to a constant, as a function of the n-by-q residuals E.
 *
 * <pre>
 * Q(E) = sum of linear_is e_is + (1/2) sum of w_is e_is^2
 *        + (1/2) sum over s and i &lt; j of w_ijs (e_is - e_js)^2
 * </pre>
 *
 * <p>It has weights on rows or on pairs, none negative. It takes over the tensors it is given.
 */
public final class Quadratic {
  /** Pair weights, handed over a row at a time so that nobody needs to hold all pairs. */
  @FunctionalInterface
  public interface PairWeights {
    /** Writes w_ijs for i = {@code row} and every j. The entry at j = i is ignored. */
    void fill(int response, int row, double[] weights);

    /** Writes at least the entries with j below i. Overriding it can halve the work. */
    default void fillBefore(int response, int row, double[] weights) {
      fill(response, row, weights);
    }
  }

  private final @Nullable INDArray rowWeights;
  private final @Nullable PairWeights pairWeights;
  private final boolean sharedPairs;
  private final @Nullable INDArray linear;

  private Quadratic(
      @Nullable INDArray rowWeights,
      @Nullable PairWeights pairWeights,
      boolean sharedPairs,
      @Nullable INDArray linear) {
    this.rowWeights = rowWeights;
    this.pairWeights = pairWeights;
    this.sharedPairs = sharedPairs;
    this.linear = linear;
  }

  /** A weight for each cell, n by q. */
  public static Quadratic onRows(INDArray weights) {
    return new Quadratic(weights, null, false, null);
  }

  /** A weight for each pair of rows and each response. */
  public static Quadratic onPairs(PairWeights weights) {
    return new Quadratic(null, weights, false, null);
  }

  /**
   * The majorizer of share times the sum of sqrt(d^2 + smoothing^2) over the differences d within
   * each response: the pair weights share / sqrt(d^2 + smoothing^2), from a tuned kernel.
   */
  public static Quadratic onDifferences(INDArray residuals, double share, double smoothing) {
    return onPairs(new DifferenceWeights(Tensors.columns(residuals), share, smoothing));
  }

  /** A weight for each pair of rows, the same for every response. */
  public static Quadratic onSharedPairs(PairWeights weights) {
    return new Quadratic(null, weights, true, null);
  }

  /** This quadratic with an n-by-q linear term. */
  public Quadratic withLinear(INDArray coefficients) {
    return new Quadratic(rowWeights, pairWeights, sharedPairs, coefficients);
  }

  public Optional<INDArray> rowWeights() {
    return Optional.ofNullable(rowWeights);
  }

  public Optional<PairWeights> pairWeights() {
    return Optional.ofNullable(pairWeights);
  }

  public boolean sharesPairs() {
    return sharedPairs;
  }

  public Optional<INDArray> linear() {
    return Optional.ofNullable(linear);
  }
}
