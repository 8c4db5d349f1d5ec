package org.wmcen.internal.solve.admm;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.ConvexPenalty;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.LossEvaluator;
import org.wmcen.internal.problem.Objective;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ProximalMap;
import org.wmcen.internal.problem.ProximalTerm;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.proof.Certificate;
import org.wmcen.internal.proof.DerivedConjugate;
import org.wmcen.internal.proof.DerivedConjugate.Tangent;
import org.wmcen.internal.proof.Points;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.Tensors;

/**
 * How far F at Z lies above its minimum at B*. With U a gradient of the loss at E, and G one of the
 * penalty at Z, convexity bounds that by
 *
 * <pre>slack + (X'(U - C) - G).(B* - Z)</pre>
 *
 * <p>The slack is how far the terms at Z lie above their tangents. The second part is estimated; a
 * {@link Certificate} proves the whole where the loss has a conjugate.
 *
 * <p>On collinear data most of X'(U - C) - G lies along X's long directions, where a tiny change of
 * U removes it. So both also try U plus the splitting's {@link Splitting#balance}.
 */
final class SplittingGap {
  private final Problem problem;
  private final Setting setting;
  private final List<ProximalMap> maps;
  private final @Nullable ProximalTerm stated;
  private final DerivedConjugate derived;
  private final Splitting splitting;
  private final LossStep lossStep;
  private final LossEvaluator[] losses;
  private final double[] predictorScales;
  private final Certificate certificate;
  private double[][] balance = {};
  private double knownConjugate;
  private double lowerBound;

  double objective;
  double slack;

  /** The part of the slack that only a smaller smoothing removes. */
  double bias;

  /** The second part, if B* were as far from Z as Z is from 0. */
  double tilt;

  SplittingGap(
      Problem problem,
      Setting setting,
      List<ProximalMap> maps,
      Splitting splitting,
      LossStep lossStep) {
    this.problem = problem;
    this.setting = setting;
    this.maps = maps;
    ProximalPenalty whole = problem.penalty().proximal();
    stated = whole == null ? null : new ProximalTerm(whole, setting.lambdas());
    derived = new DerivedConjugate(problem, setting.lambdas(), maps);
    this.splitting = splitting;
    this.lossStep = lossStep;
    losses = problem.blocks().stream().map(LossEvaluator::new).toArray(LossEvaluator[]::new);
    predictorScales =
        Arrays.stream(problem.x())
            .mapToDouble(x -> Math.sqrt(Kernels.dot(x, x, x.length) / x.length))
            .toArray();
    certificate = new Certificate(problem, problem.allResponses());
  }

  /** Measures the splitting's last evaluation. */
  void measure(double smoothing) {
    splitting.settle();
    Iterate iterate = splitting.iterate;
    int n = problem.n();
    double[][] fitted = problem.fitted(iterate);
    double[][] residuals = Problem.residuals(problem.y(), fitted, iterate.intercepts());
    double loss = exactLoss(residuals);
    double penalty = maps.stream().mapToDouble(map -> map.value(iterate.slopes())).sum();
    objective = loss + penalty + Objective.clustering(setting, fitted);
    boolean majorizes = lossStep.majorizes();
    double[][] touched = lossStep.whole(majorizes ? splitting.anchor : splitting.residuals);
    double exact = exactLoss(touched);
    double smoothed = majorizes ? smoothedLoss(touched, smoothing) : exact;
    bias = Math.abs(exact - smoothed);
    knownConjugate = -smoothed;
    double pairing = 0;
    double[][] apart = Matrices.copy(fitted);
    for (int s = 0; s < problem.q(); s++) {
      knownConjugate += Kernels.dot(iterate.dual()[s], touched[s], n);
      pairing += Kernels.dot(iterate.dual()[s], residuals[s], n);
      Kernels.axpy(-1, splitting.fitted[s], apart[s], n);
    }
    slack = Math.abs(loss + knownConjugate - pairing) + Objective.clustering(setting, apart);
    double[][] mismatch = splitting.correlations();
    double tangents = 0;
    for (int k = 0; k < maps.size(); k++) {
      Tangent copy = splitting.copies.get(k);
      mismatch = Points.along(mismatch, -1, copy.gradient());
      tangents +=
          maps.size() == 1
              ? penalty
              : maps.get(k).value(copy.point())
                  + Points.dot(copy.gradient(), Points.along(iterate.slopes(), -1, copy.point()));
    }
    slack += Math.abs(penalty - tangents);
    tilt = tilt(iterate, mismatch);
    balance = splitting.balance();
    if (!lossStep.majorizes()) {
      double[][] rest = Points.along(mismatch, 1, Kernels.cross(problem.x(), balance, n));
      tilt = Math.min(tilt, tilt(iterate, rest) + balanceTilt());
    }
  }

  /** What the balance adds, if the optimum's fitted values were a response's spread away. */
  private double balanceTilt() {
    double sum = 0;
    for (int s = 0; s < balance.length; s++) {
      sum +=
          problem.spread(s)
              * Math.sqrt(problem.n() * Kernels.dot(balance[s], balance[s], problem.n()));
    }
    return sum;
  }

  private double tilt(Iterate iterate, double[][] mismatch) {
    double sum = 0;
    for (int s = 0; s < problem.q(); s++) {
      double length = Math.pow(problem.spread(s), 2);
      double steepness =
          problem.solvesIntercept() ? Math.pow(Arrays.stream(iterate.dual()[s]).sum(), 2) : 0;
      for (int j = 0; j < problem.p(); j++) {
        if (predictorScales[j] > 0) {
          double size = iterate.slopes()[s][j] * predictorScales[j];
          double excess = mismatch[s][j] / predictorScales[j];
          length += size * size;
          steepness += excess * excess;
        }
      }
      sum += Math.sqrt(length * steepness);
    }
    return sum;
  }

  /** The proven gap at the last measurement, for a convex loss. */
  double prove(double allowed) {
    raiseBound(splitting.iterate.dual(), knownConjugate);
    if (objective - lowerBound > allowed && !lossStep.majorizes()) {
      raiseBound(Points.along(splitting.iterate.dual(), 1, balance), Double.POSITIVE_INFINITY);
    }
    return objective - lowerBound;
  }

  /** Whether a proof costs so many proximal maps that it should wait for a small estimate. */
  boolean provesDearly() {
    return stated == null;
  }

  private void raiseBound(double[][] dual, double known) {
    Iterate iterate = splitting.iterate;
    ToDoubleFunction<ConvexPenalty> proof =
        penalty ->
            certificate.lowerBound(
                penalty, setting, iterate.slopes(), dual, splitting.fitted, known);
    double bound =
        stated != null
            ? proof.applyAsDouble(stated)
            : derived.lowerBound(splitting.copies, iterate, proof);
    lowerBound = bound > lowerBound ? bound : lowerBound;
  }

  private double exactLoss(double[][] residuals) {
    return Arrays.stream(losses).mapToDouble(loss -> loss.value(residuals)).sum();
  }

  private double smoothedLoss(double[][] residuals, double smoothing) {
    double sum = 0;
    for (LossBlock block : problem.blocks()) {
      sum += block.loss().term().value(Tensors.ofColumns(block.gather(residuals)), smoothing);
    }
    return sum;
  }
}
