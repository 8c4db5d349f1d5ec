package org.wmcen.internal.tune;

import java.util.List;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.BoundPenalty;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ProximalMap;
import org.wmcen.internal.problem.Smoothing;
import org.wmcen.internal.proof.Points;
import org.wmcen.internal.solve.admm.ProximalRoute;
import org.wmcen.internal.solve.route.Stopping;

/**
 * The largest useful lambda of a penalty that states no dual norm.
 *
 * <p>Let R = X'U at a fit that the penalty does not charge for. That fit is the optimum just where
 * the proximal map takes R to a point that is not charged for either, so a search on lambda finds
 * the edge. The parts of a sum act in turn, which can only overstate it. A penalty that only ever
 * shrinks, as a ridge does, starts where a millionth of its value is left.
 */
final class ProximalGauge {
  private static final Stopping CLOSE = new Stopping(1e-7, 2_000, false, null);
  private static final double NEARLY_NONE = 1e-6;
  private static final double NONE = 1e-12;
  private static final double RANGE = 1e7;
  private static final double PRECISION = 1e-7;
  private static final int MOST_REFITS = 4;

  private final Training training;
  private final Problem problem;
  private final BoundPenalty penalty;
  private final double[][] zero;
  private final List<ProximalMap> unit;
  private final double step;
  private double[][] point = {};

  private ProximalGauge(Training training) {
    this.training = training;
    problem = training.problem();
    zero = new double[problem.q()][problem.p()];
    penalty = problem.penalty().withSignsOnly();
    unit = penalty.maps(training.lambdas(1), zero);
    double spread = Smoothing.unit(problem);
    double squares = Math.pow(Points.size(problem.x()), 2);
    step =
        problem.q()
            * spread
            * spread
            / problem.robustScale(problem.allResponses())
            / (squares > 0 ? squares : 1);
  }

  /** From the fit of the unpenalised slopes; 0 if lambda has no effect there. */
  static double of(Training training, Iterate start) {
    ProximalGauge gauge = new ProximalGauge(training);
    double lambda = gauge.edge(start);
    // Where the penalty is flat along more than the unpenalised slopes, U is that of another fit.
    Iterate iterate = start.copy();
    for (int refit = 0; refit < MOST_REFITS && lambda > 0 && gauge.leavesSlopes(lambda); refit++) {
      double tried = 2 * lambda;
      new ProximalRoute(training.problem()).minimise(training.unclustered(tried), iterate, CLOSE);
      lambda = gauge.edge(iterate);
      if (lambda < 0.9 * tried) {
        break;
      }
    }
    return lambda;
  }

  private boolean leavesSlopes(double lambda) {
    double[][] far = shrunk(RANGE * lambda);
    double[][] weights = training.lambdas(1);
    return Points.absoluteDot(far, weights) > NEARLY_NONE * Points.absoluteDot(point, weights);
  }

  private double edge(Iterate fit) {
    double[][] correlations = Kernels.cross(problem.x(), fit.dual(), problem.n());
    point = Points.along(fit.slopes(), step, correlations);
    double guess = Points.size(correlations) / Points.size(training.lambdas(1));
    if (!(guess > 0 && Double.isFinite(guess))) {
      return 0;
    }
    double least = charge(RANGE * guess);
    double range = charge(guess / RANGE) - least;
    if (!(range > NONE * least)) {
      return 0;
    }
    double near = search(guess / RANGE, RANGE * guess, least + NEARLY_NONE * range);
    double none = least + NONE * range;
    return (1 + 10 * PRECISION) * (charge(2 * near) <= none ? search(near, 2 * near, none) : near);
  }

  private double search(double from, double to, double allowed) {
    double low = from;
    double high = to;
    while (high > (1 + PRECISION) * low) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (charge(middle) <= allowed) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** The penalty at lambda 1, less any constraint, on what this lambda leaves of the point. */
  private double charge(double lambda) {
    double[][] left = shrunk(lambda);
    return unit.stream().mapToDouble(map -> map.value(left)).filter(Double::isFinite).sum();
  }

  /** Single slopes are shrunk first, which is exact for a lasso within groups. */
  private double[][] shrunk(double lambda) {
    double[][] left = point;
    for (ProximalMap map : penalty.maps(training.lambdas(lambda), zero)) {
      left = map.prox(left, step);
    }
    return left;
  }
}
