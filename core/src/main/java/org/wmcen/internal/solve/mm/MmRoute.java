package org.wmcen.internal.solve.mm;

import org.wmcen.internal.problem.Curvature;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Route;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.internal.solve.route.Workers;

/**
 * The paper's Algorithm 1 at a fixed clustering state. It asks the terms only for their values and
 * quadratic majorizers, and never builds a matrix of pairs by predictors.
 *
 * <p>It starts from a ridge fit, and lowers the smoothing by degrees. It stops on a proven gap
 * where the terms have conjugates, and on stationarity where they have none. Acceleration solves
 * for each cluster's responses together, sharpens an envelope's curvature, and extrapolates by
 * Anderson's method. At a fixed smoothing no step raises the smoothed F, accelerated or not.
 */
public final class MmRoute implements Route {
  private final Problem problem;
  private final boolean accelerates;
  private final Design design;

  public MmRoute(Problem problem, boolean accelerates, Workers workers) {
    this.problem = problem;
    this.accelerates = accelerates;
    Curvature.requireFewPairs(problem);
    design = new Design(problem, workers);
  }

  @Override
  public String name() {
    return "mm";
  }

  @Override
  public boolean majorizes() {
    return true;
  }

  @Override
  public Outcome minimise(Setting setting, Iterate iterate, Stopping stopping) {
    return new Descent(problem, setting, design, iterate, accelerates).run(stopping);
  }
}
