package org.wmcen;

import java.util.List;

/**
 * One of the fits that a blend averages.
 *
 * @param estimator what sets its estimator apart from the blend's others
 * @param lambda its lambda; the geometric mean, when responses differ
 * @param gamma its gamma
 * @param k its k, which is the number of responses at gamma = 0
 * @param weights its weight in each response; a response's weights sum to 1 over the members
 */
public record Member(String estimator, double lambda, double gamma, int k, List<Double> weights) {
  public Member {
    weights = List.copyOf(weights);
  }

  /** The mean of its weights. */
  public double weight() {
    return weights.stream().mapToDouble(Double::doubleValue).sum() / weights.size();
  }
}
