package org.wmcen.term;

/**
 * Judges one response's fit on the whole data, so that lambda is chosen without folds. The
 * responses' values are averaged.
 */
@FunctionalInterface
public interface Criterion extends Term {
  /** Schwarz's criterion: deviance + log(n) for each slope that is not 0. */
  static Criterion bic() {
    return Bic.PLAIN;
  }

  /**
   * Deviance + log(log(n)) log(p) for each slope that is not 0, for p near n or above it. The price
   * of a slope is never below that of {@link #bic}.
   */
  static Criterion highDimensionalBic() {
    return Bic.HIGH_DIMENSIONAL;
  }

  /**
   * The criterion: lower is better, and it must not be NaN.
   *
   * @param deviance minus twice the log-likelihood, up to a constant: 2n L for a link loss L, and
   *     otherwise (2n / d) log L, where the loss grows as the residuals' d-th power
   * @param slopes all p slopes, in scaled units
   * @param rows the number n of rows that observe the response
   */
  double value(double deviance, double[] slopes, int rows);
}
