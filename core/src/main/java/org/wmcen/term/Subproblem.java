package org.wmcen.term;

import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * What a {@link Minimizer} minimises over the coefficients B: scaled data, at fixed lambdas and a
 * fixed state of the coupling. Only this library implements it, and each call returns a fresh copy.
 *
 * <pre>F(B) = loss(Y - XB) + penalty(B; lambdas) + trace(B' gram B coupling) / 2</pre>
 *
 * <p>B has a row for each of the p predictors. Where the loss needs an intercept, that is one more
 * row, and a last column of ones in X; its lambdas, and its row and column of the gram, are 0.
 */
public interface Subproblem {
  /**
   * A majorizer as a function of one response's n residuals e: linear'e + e' hessian e / 2.
   *
   * @param hessian n by n: diagonal, or the Laplacian of the pair weights
   * @param linear n by 1
   */
  record Parabola(INDArray hessian, INDArray linear) {}

  /** The predictors, with n rows. */
  INDArray x();

  /**
   * The responses, n by q, with wild values pulled in. A missing cell is 0, and the loss skips it.
   */
  INDArray y();

  /** A lambda for each coefficient. */
  INDArray lambdas();

  /** X'X / n, with the rows' weights. */
  INDArray gram();

  /** Gamma times the coupling's q-by-q matrix. */
  INDArray coupling();

  /** The answer to a nearby problem, or 0. */
  INDArray start();

  /** The loss of this response's observed rows, or of all responses if it does not separate. */
  Loss loss(int response);

  /** The penalty, which takes the first p rows of B. */
  Penalty penalty();

  /** F with its kinks rounded off over about {@code smoothing}; exact at 0. */
  double objective(INDArray coefficients, double smoothing);

  /** One response's part of the smoothed loss's majorizer at these coefficients. */
  Parabola majorizeLoss(INDArray coefficients, int response, double smoothing);

  /** The weights of {@link Penalty#majorize}, one for each coefficient. */
  INDArray majorizePenalty(INDArray coefficients, double smoothing);

  /** How far F may lie above its minimum, if these coefficients are the answer. */
  double allowedGap(INDArray coefficients);

  /** The user's cap on the steps of one solve. */
  int maxSteps();
}
