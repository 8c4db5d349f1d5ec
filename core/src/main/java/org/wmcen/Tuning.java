package org.wmcen;

import java.util.List;
import java.util.OptionalInt;

/**
 * The cross-validation behind a fit; for a method with stages, that of the last stage.
 *
 * @param score the name of the held-out score
 * @param folds each row's fold, from 1, or 0 if its weight is 0; none if a criterion was the score
 * @param points every grid point that was tried; {@link Fit#trials} says which were cut short
 */
public record Tuning(String score, List<Integer> folds, List<Point> points) {
  public Tuning {
    folds = List.copyOf(folds);
    points = List.copyOf(points);
  }

  /**
   * One grid point.
   *
   * @param response the response, from 0, when the point scores that response's own lambda
   * @param lambda its lambda; the geometric mean, when responses differ
   * @param gamma its gamma
   * @param k its k, which is the number of responses at gamma = 0
   * @param score the held-out score: lower is better
   * @param standardError the score's standard error
   * @param converged whether every fold's fit met the tuning tolerance
   * @param chosen whether the rule picked it
   */
  public record Point(
      OptionalInt response,
      double lambda,
      double gamma,
      int k,
      double score,
      double standardError,
      boolean converged,
      boolean chosen) {}
}
