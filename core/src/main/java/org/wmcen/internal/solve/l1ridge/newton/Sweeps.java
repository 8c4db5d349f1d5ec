package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import org.wmcen.internal.math.Interrupts;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Stopping;

/**
 * A rough solve for a group, without a Hessian. It alternates one sweep of coordinate descent with
 * an update of the stand-ins' multipliers, as ADMM does. A sweep over m slopes costs about 2/m of a
 * Newton step, and some tens of them reach the tolerance of tuning.
 *
 * <p>They crawl where predictors are nearly collinear, and have no proof of convergence. So they
 * give up after about the cost of a solve by Newton steps, and never end a fit that needs a proof.
 */
final class Sweeps {
  private static final int SWEEPS_PER_CHECK = 4;

  /** The imbalance is a first-order estimate, of which about this share can really be gained. */
  private static final double ATTAINABLE = 0.3;

  /**
   * Where the imbalance exceeds this share of the penalty, the slopes may be far from their end.
   */
  private static final double MOST_IMBALANCE = 0.05;

  /** Predictors are priced again once the shortfall has fallen to this share. */
  private static final double PROGRESS_PER_PRICING = 0.3;

  /**
   * The stand-ins change by a factor of 2 when one part of the gap is this many times the other.
   */
  private static final double LOPSIDED = 4;

  /**
   * A larger X is read from memory. Reading a column again for the next response costs this share.
   */
  private static final long CACHED_CELLS = 1_000_000;

  private static final double CACHED_READ = 0.25;

  private static final double SOFTEST = 0.25;
  private static final double SHARPEST = 32;

  private final Group group;
  private final Stopping stopping;
  private final ResponseSweep[] responses;
  private final double couplingCurvature;
  private double sharpness = 1;
  private double imbalance;
  private int sweeps;

  Sweeps(Group group, Stopping stopping) {
    this.group = group;
    this.stopping = stopping;
    couplingCurvature =
        group.coupling == null ? 0 : group.coupling.soften(group.blocks.get(0).loss.stiffness());
    responses =
        Arrays.stream(group.steps)
            .map(step -> new ResponseSweep(group.problem, step))
            .toArray(ResponseSweep[]::new);
  }

  /** The first pricing looks only at the predictors that were close in the last solve. */
  Outcome run() {
    boolean converged = false;
    while (!converged && sweeps < budget()) {
      boolean sawAll = price();
      double shortfall = shortfall();
      if (sweeps == 0 || shortfall > 1) {
        shortfall = sweepUntil(Math.max(0.7, PROGRESS_PER_PRICING * shortfall));
      } else {
        converged = sawAll;
      }
      if (!converged && shortfall <= 1) {
        group.watchAll();
      }
    }
    group.keepDual();
    return new Outcome(converged, group.objective, Double.NaN, sweeps, new double[0]);
  }

  /** Renews the working sets, and returns whether every predictor was looked at. */
  private boolean price() {
    Problem problem = group.problem;
    long apart = 0;
    for (ResponseStep step : group.steps) {
      apart += step.set.pricing.watchedCount();
    }
    double together = problem.p() * (1 + CACHED_READ * responses.length);
    if ((long) problem.n() * problem.p() > CACHED_CELLS && together < apart) {
      double[][] nets =
          Arrays.stream(responses).map(response -> response.net).toArray(double[][]::new);
      double[][] correlations = Kernels.cross(problem.x(), nets, problem.n());
      for (int s = 0; s < responses.length; s++) {
        responses[s].priceAll(correlations[s]);
      }
      return true;
    }
    boolean sawAll = true;
    for (ResponseSweep response : responses) {
      sawAll &= response.price();
    }
    return sawAll;
  }

  private int budget() {
    double size = 0;
    for (ResponseStep step : group.steps) {
      size += (double) step.set.size / group.steps.length;
    }
    return (int) Math.min(stopping.maxIterations(), 24 + size + size * size / 100);
  }

  private double sweepUntil(double target) {
    double shortfall;
    double factor = 1;
    do {
      for (int round = 0; round < SWEEPS_PER_CHECK; round++) {
        sweep(round == 0 ? factor : 1);
      }
      shortfall = shortfall();
      factor = rebalancing();
    } while (shortfall > target && sweeps < budget());
    return shortfall;
  }

  private void sweep(double sharpening) {
    Interrupts.check();
    sweeps++;
    sharpness *= sharpening;
    for (int s = 0; s < responses.length; s++) {
      responses[s].sweep(curvature(s), group.iterate);
      group.blocks.get(s).sharpen(sharpening);
    }
    if (group.coupling != null) {
      group.coupling.carry();
      group.coupling.evaluate();
    }
    for (ResponseSweep response : responses) {
      response.readNet();
    }
  }

  private double curvature(int response) {
    return group.blocks.get(response).loss.steepest() + couplingCurvature;
  }

  /** The estimated gap over the one that is allowed. */
  private double shortfall() {
    group.measure();
    imbalance = 0;
    for (int s = 0; s < responses.length; s++) {
      imbalance += responses[s].imbalance(curvature(s));
    }
    double allowed = stopping.allowedGap(group.objective, group.robustScale);
    return Math.max(
        (group.slack + ATTAINABLE * imbalance) / allowed,
        imbalance / Math.max(MOST_IMBALANCE * group.penalty, 0.01 * allowed));
  }

  /** A sharper stand-in lowers the slack sooner, and a softer one the imbalance. */
  private double rebalancing() {
    if (group.lossSlack > LOPSIDED * ATTAINABLE * imbalance && sharpness < SHARPEST) {
      return 2;
    }
    return LOPSIDED * group.lossSlack < ATTAINABLE * imbalance && sharpness > SOFTEST ? 0.5 : 1;
  }
}
