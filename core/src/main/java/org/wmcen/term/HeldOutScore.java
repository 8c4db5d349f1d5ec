package org.wmcen.term;

/**
 * Judges one response's held-out predictions in cross-validation. The folds' rows come pooled, and
 * the responses' scores are averaged. Calls may come from several threads at once.
 */
@FunctionalInterface
public interface HeldOutScore extends Term {
  /**
   * The score: lower is better, and it must not be NaN.
   *
   * @param observed the response divided by its scale, without its missing cells
   * @param predicted the predicted means, in the same units
   * @param weights the rows' positive weights, of which only the ratios matter
   */
  double value(double[] observed, double[] predicted, double[] weights);
}
