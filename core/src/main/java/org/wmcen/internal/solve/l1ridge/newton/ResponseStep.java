package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.Problem;

/**
 * One response's share of a Newton step: its working set of predictors, and the quadratic model on
 * it, with Hessian X'(loss's curvature + damping + coupling)X + ridge.
 */
final class ResponseStep {
  private static final int FEWEST_ENTRIES = 8;
  private static final double FIRST_DAMPING = 0.2;
  private static final double LEAST_DAMPING = 1e-10;

  final int response;
  final WorkingSet set;

  /** XB; Y less the intercept and XB; the smooth loss's gradient; the clustering term's. */
  final double[] fitted;

  final double[] residual;
  final double[] gradient;
  final double[] coupling;

  /** The change in XB, and in the intercept, that a full step makes. */
  final double[] move;

  double interceptMove;

  /** The residuals and the gradient at the line search's last trial. */
  final double[] trial;

  final double[] trialGradient;

  private final Problem problem;
  private final int n;
  private final StandIn loss;
  private final int column;
  private final OrthantQp qp = new OrthantQp();
  private final double[] ones;
  private final double[] net;
  private final double[] curved;
  private final double[] linear;
  private final double[] shiftedLinear;
  private int size;
  private double damping;

  ResponseStep(Problem problem, int response, StandIn loss, int column) {
    this.problem = problem;
    this.response = response;
    this.loss = loss;
    this.column = column;
    n = problem.n();
    fitted = new double[n];
    residual = new double[n];
    gradient = new double[n];
    coupling = new double[n];
    move = new double[n];
    trial = new double[n];
    trialGradient = new double[n];
    net = new double[n];
    curved = new double[n];
    ones = new double[problem.solvesIntercept() ? n : 0];
    Arrays.fill(ones, 1);
    set = new WorkingSet(problem);
    linear = new double[problem.p() + 1];
    shiftedLinear = new double[problem.p() + 1];
  }

  void load(Iterate iterate, L1Ridge weights) {
    set.load(response, iterate, weights);
    System.arraycopy(iterate.dual()[response], 0, gradient, 0, n);
    damping = -1;
    Arrays.fill(fitted, 0);
    set.addFitted(fitted);
    double intercept = iterate.intercepts()[response];
    double[] y = problem.y()[response];
    for (int i = 0; i < n; i++) {
      residual[i] = y[i] - intercept - fitted[i];
    }
  }

  /** Finds the predictors that want to enter, and returns the worst excess among them. */
  double price() {
    for (int i = 0; i < n; i++) {
      net[i] = gradient[i] - coupling[i];
    }
    set.pricing.price(net, set.slopes, set.l1, Math.max(FEWEST_ENTRIES, set.size / 3));
    return set.pricing.worstExcess();
  }

  /** Builds the model at the last pricing. */
  void build(double couplingCurvature) {
    int active = set.renew();
    size = set.size + (problem.solvesIntercept() ? 1 : 0);
    qp.resize(size);
    Kernels.dots(set.columns, set.size, net, linear, n);
    for (int k = 0; k < set.size; k++) {
      int j = set.predictors[k];
      qp.start[k] = set.slopes[j];
      qp.signs[k] =
          set.l1[j] == 0 && !set.signs.limits(j)
              ? 0
              : k < active ? Math.signum(set.slopes[j]) : set.pricing.directions[k - active];
      linear[k] = qp.signs[k] * set.l1[j] + set.ridge[j] * set.slopes[j] - linear[k];
    }
    if (size > set.size) {
      set.columns[set.size] = ones;
      qp.signs[set.size] = 0;
      linear[set.size] = -Kernels.dot(ones, gradient, n);
    }
    fillHessian(couplingCurvature);
    qp.factorise();
  }

  private void fillHessian(double couplingCurvature) {
    if (damping < 0) {
      damping = loss.needsDamping() ? FIRST_DAMPING * loss.stiffness() : 0;
    }
    double[] rowWeights = problem.coupling().rowWeights();
    double[][] hessian = qp.hessian;
    for (int k = 0; k < size; k++) {
      loss.curve(column, set.columns[k], curved);
      double pull = k < set.size ? couplingCurvature : 0;
      for (int i = 0; rowWeights != null && i < n; i++) {
        curved[i] += pull * rowWeights[i] * set.columns[k][i];
      }
      double identity = rowWeights == null ? damping + pull : damping;
      if (identity > 0) {
        Kernels.axpy(identity, set.columns[k], curved, n);
      }
      Kernels.dots(set.columns, k + 1, curved, hessian[k], n);
      for (int other = 0; other < k; other++) {
        hessian[other][k] = hessian[k][other];
      }
      hessian[k][k] += k < set.size ? set.ridge[set.predictors[k]] : 0;
    }
  }

  /** Minimises the model less pull.move, and returns the minimum. */
  double solve(double @Nullable [] pull) {
    Arrays.fill(shiftedLinear, 0, size, 0);
    if (pull != null) {
      Kernels.dots(set.columns, set.size, pull, shiftedLinear, n);
    }
    for (int k = 0; k < size; k++) {
      shiftedLinear[k] = linear[k] - shiftedLinear[k];
    }
    double minimum = qp.solve(shiftedLinear);
    Arrays.fill(move, 0);
    Kernels.combine(set.columns, set.size, qp.step, move, n);
    interceptMove = size > set.size ? qp.step[set.size] : 0;
    return minimum;
  }

  /** The derivative of the whole smooth objective along the step, at its start. */
  double initialSlope() {
    return Kernels.dot(linear, qp.step, size);
  }

  double ridgeCurvature() {
    double sum = 0;
    for (int k = 0; k < set.size; k++) {
      sum += set.ridge[set.predictors[k]] * qp.step[k] * qp.step[k];
    }
    return sum;
  }

  /** The largest entry of the working set's gradient, per unit length of its column. */
  double stationarity() {
    double worst = size > set.size ? Math.abs(linear[set.size]) / Math.sqrt(n) : 0;
    for (int k = 0; k < set.size; k++) {
      worst = Math.max(worst, Math.abs(linear[k]) * problem.inverseNorms()[set.predictors[k]]);
    }
    return worst;
  }

  void tryLength(double length) {
    for (int i = 0; i < n; i++) {
      trial[i] = residual[i] - length * (move[i] + interceptMove);
    }
  }

  /** How much the loss's derivative along the step has grown by the last trial. */
  double slopeGrowth() {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += (gradient[i] - trialGradient[i]) * (move[i] + interceptMove);
    }
    return sum;
  }

  /** The loss's curvature along the step according to its Hessian. Call before any trial. */
  double modelledCurvature() {
    for (int i = 0; i < n; i++) {
      net[i] = move[i] + interceptMove;
    }
    loss.curve(column, net, curved);
    return Kernels.dot(net, curved, n);
  }

  /** Sets the damping to the curvature that the last trial met and the Hessian had missed. */
  void adaptDamping(double length, double modelled) {
    double squaredLength = Kernels.dot(net, net, n);
    if (!loss.needsDamping()) {
      damping = 0;
    } else if (squaredLength > 0) {
      double missed = (slopeGrowth() / length - modelled) / squaredLength;
      double stiffness = loss.stiffness();
      damping =
          Math.max(
              LEAST_DAMPING * stiffness, Math.min(stiffness, Math.max(missed / 2, damping / 10)));
    }
  }

  /** Moves to the last trial. */
  void accept(double length, Iterate iterate) {
    for (int k = 0; k < set.size; k++) {
      int j = set.predictors[k];
      // Rounding can carry a slope just past 0.
      set.slopes[j] = set.signs.clip(j, set.slopes[j] + length * qp.step[k]);
    }
    iterate.intercepts()[response] += length * interceptMove;
    Kernels.axpy(length, move, fitted, n);
    System.arraycopy(trial, 0, residual, 0, n);
    System.arraycopy(trialGradient, 0, gradient, 0, n);
  }
}
