package org.wmcen.internal.solve.mm;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.ConvexPenalty;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Objective;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ProximalTerm;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.proof.Certificate;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.Tensors;

/** The gap of quadratic steps, where the loss and the penalty have conjugates. */
final class DescentGap {
  private final Problem problem;
  private final Setting setting;
  private final Certificate certificate;
  private final @Nullable ProximalTerm proximal;
  private double bestBound;

  DescentGap(Problem problem, Setting setting) {
    this.problem = problem;
    this.setting = setting;
    certificate = new Certificate(problem, problem.allResponses());
    ProximalPenalty penalty = problem.penalty().proximal();
    proximal = penalty == null ? null : new ProximalTerm(penalty, setting.lambdas());
  }

  boolean exists() {
    return problem.loss().convex() != null
        && (proximal != null || problem.penalty().separable() != null);
  }

  /** The gap at the point where the surrogate was made, whose F is the objective. */
  double gap(Surrogate surrogate, double[][] slopes, double objective, double smoothing) {
    if (proximal != null) {
      bestBound = Math.max(bestBound, bound(proximal, surrogate, slopes, smoothing));
      return objective - bestBound;
    }
    L1RidgePenalty penalty = Objects.requireNonNull(problem.penalty().separable());
    L1Ridge majorizer = L1Ridge.majorizing(penalty, slopes, setting.lambdas());
    double bound = bound(majorizer, surrogate, slopes, smoothing);
    if (penalty.isOwnMajorizer()) {
      bestBound = Math.max(bestBound, bound);
      return objective - bestBound;
    }
    double constant = Objective.penalty(problem.penalty(), slopes, setting.lambdas(), 0);
    for (int s = 0; s < slopes.length; s++) {
      constant -= majorizer.value(s, slopes[s]);
    }
    return objective - constant - bound;
  }

  private double bound(
      ConvexPenalty penalty, Surrogate surrogate, double[][] slopes, double smoothing) {
    // U is a gradient of the smoothed loss, which lies below the loss and so bounds its conjugate.
    double known = Double.POSITIVE_INFINITY;
    if (problem.loss().ranks() == null && problem.loss().cells() == null) {
      known = 0;
      for (LossBlock block : problem.blocks()) {
        known -=
            block
                .loss()
                .term()
                .value(Tensors.ofColumns(block.gather(surrogate.residuals)), smoothing);
      }
      for (int s = 0; s < slopes.length; s++) {
        known += Kernels.dot(surrogate.dual[s], surrogate.residuals[s], problem.n());
      }
    }
    return certificate.lowerBound(
        penalty, setting, slopes, surrogate.dual, surrogate.fitted, known);
  }
}
