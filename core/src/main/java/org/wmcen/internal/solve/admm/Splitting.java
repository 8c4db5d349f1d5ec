package org.wmcen.internal.solve.admm;

import java.util.Arrays;
import org.wmcen.internal.math.Anderson;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.CouplingGradient;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ProximalTerm;
import org.wmcen.internal.problem.Setting;
import org.wmcen.term.Robust;

/**
 * ADMM on the constraints E = Y - intercepts - XB and Z = B, as a fixed-point iteration on V = E +
 * U/(rho W) and T = Z + G/sigma, where U and G are the multipliers.
 *
 * <pre>
 * E, Z = the proximal maps at V and T
 * B    = the {@link Projection} of their reflections 2E - V and 2Z - T
 * V   += Y - intercepts - XB - E,   T += B - Z
 * </pre>
 *
 * <p>Anderson's method extrapolates it. A leap that lengthens the next move is taken back.
 */
final class Splitting {
  private static final int MEMORY = 10;
  private static final double DAMPING = 1e-8;
  private static final double RELAXATION = 1.5;

  private final Problem problem;
  private final Setting setting;
  private final ProximalTerm penalty;
  private final LossStep lossStep;
  private final Projection projection;
  private final double[] weights;
  private final Anderson anderson;

  /** The columns of V, then of T, then of the anchor if the loss has one. */
  private final double[][] state;

  /** What makes the state's natural norm, by rho W and sigma, the Euclidean one. */
  private final double[] scales;

  private final double[] image;
  private final double[] move;
  private final double[] proposal;
  private final double[][] projected;
  private double lastMove = Double.POSITIVE_INFINITY;
  private boolean leapt;
  private Stiffness stiffness;

  final double[][] anchor;

  /** E, held less Y as V and the anchor are. */
  final double[][] residuals;

  /** Z, the intercepts and U. */
  final Iterate iterate;

  /** G, a subgradient of the penalty at Z. */
  final double[][] subgradient;

  /** XB. */
  final double[][] fitted;

  Splitting(
      Problem problem,
      Setting setting,
      ProximalTerm penalty,
      LossStep lossStep,
      Projection projection,
      Iterate iterate,
      Stiffness stiffness) {
    this.problem = problem;
    this.setting = setting;
    this.penalty = penalty;
    this.lossStep = lossStep;
    this.projection = projection;
    this.iterate = iterate;
    this.stiffness = stiffness;
    weights = lossStep.weights();
    int q = problem.q();
    fitted = problem.fitted(iterate);
    centreColdIntercepts();
    residuals = Problem.residuals(new double[q][problem.n()], fitted, iterate.intercepts());
    subgradient = feasibleSubgradient();
    projected = new double[q][problem.p()];
    anchor = Matrices.copy(residuals);
    state = new double[(lossStep.usesAnchor() ? 3 : 2) * q][];
    Arrays.setAll(
        state, c -> c < 2 * q ? new double[c < q ? problem.n() : problem.p()] : anchor[c - 2 * q]);
    int length = Arrays.stream(state).mapToInt(column -> column.length).sum();
    scales = new double[length];
    image = new double[length];
    move = new double[length];
    proposal = new double[length];
    anderson = new Anderson(MEMORY, length, DAMPING);
    restart(stiffness);
  }

  private void centreColdIntercepts() {
    for (int s = 0; s < problem.q() && problem.solvesIntercept(); s++) {
      if (iterate.intercepts()[s] == 0) {
        LossBlock block = problem.blockOf(s);
        iterate.intercepts()[s] = Robust.median(Matrices.select(problem.y()[s], block.rows()));
      }
    }
  }

  /** X'(U - C), shrunk to what this lambda allows, as the start may have solved another. */
  private double[][] feasibleSubgradient() {
    double[][] correlations = correlations();
    double excess = Math.max(1, penalty.dualNorm(problem.allResponses(), correlations));
    for (int s = 0; s < correlations.length; s++) {
      for (int j = 0; j < problem.p(); j++) {
        correlations[s][j] = penalty.isFree(s, j) ? 0 : correlations[s][j] / excess;
      }
    }
    return correlations;
  }

  /** X'(U - C), which equals G at the optimum. */
  double[][] correlations() {
    double[][] coupling = CouplingGradient.of(setting, fitted);
    double[][] correlations = new double[problem.q()][problem.p()];
    for (int s = 0; s < problem.q(); s++) {
      double[] net = iterate.dual()[s].clone();
      if (coupling != null) {
        Kernels.axpy(-1, coupling[s], net, net.length);
      }
      Kernels.dots(problem.x(), problem.p(), net, correlations[s], net.length);
    }
    return correlations;
  }

  /** Goes on from the same E, Z, U and G with another stiffness, and no history. */
  void restart(Stiffness next) {
    stiffness = next;
    int q = problem.q();
    for (int s = 0; s < q; s++) {
      for (int i = 0; i < problem.n(); i++) {
        state[s][i] = residuals[s][i] + iterate.dual()[s][i] / (next.rho() * weights[i]);
      }
      for (int j = 0; j < problem.p(); j++) {
        state[q + s][j] = iterate.slopes()[s][j] + subgradient[s][j] / next.sigma();
      }
    }
    double[] rowScales = Arrays.stream(weights).map(w -> Math.sqrt(w * next.rho())).toArray();
    for (int c = 0, at = 0; c < state.length; at += state[c++].length) {
      if (c / q == 1) {
        Arrays.fill(scales, at, at + problem.p(), Math.sqrt(next.sigma()));
      } else {
        System.arraycopy(rowScales, 0, scales, at, problem.n());
      }
    }
    anderson.forget();
    leapt = false;
  }

  /** Finds E, Z, U, G and XB at the present state. */
  void evaluate(double smoothing) {
    int q = problem.q();
    lossStep.apply(
        stiffness.rho(), smoothing, Arrays.copyOf(state, q), anchor, residuals, iterate.dual());
    double[][] shrunk = penalty.prox(Arrays.copyOfRange(state, q, 2 * q), 1 / stiffness.sigma());
    for (int s = 0; s < q; s++) {
      System.arraycopy(shrunk[s], 0, iterate.slopes()[s], 0, problem.p());
      for (int j = 0; j < problem.p(); j++) {
        subgradient[s][j] = stiffness.sigma() * (state[q + s][j] - shrunk[s][j]);
        projected[s][j] = 2 * shrunk[s][j] - state[q + s][j];
      }
      double sum = 0;
      for (int i = 0; i < problem.n(); i++) {
        fitted[s][i] = state[s][i] - 2 * residuals[s][i];
        sum += fitted[s][i];
      }
      // X is centred, so the intercept does not depend on B.
      double intercept = problem.solvesIntercept() ? sum / problem.n() : 0;
      iterate.intercepts()[s] = intercept;
      for (int i = 0; i < problem.n(); i++) {
        fitted[s][i] -= intercept;
      }
    }
    projection.apply(setting, stiffness.rho(), stiffness.sigma(), fitted, projected);
  }

  /** Moves the state on from the last evaluation. */
  void advance() {
    double length = findMove();
    if (leapt && !(length <= lastMove)) {
      load(image);
      anderson.forget();
      leapt = false;
      return;
    }
    lastMove = length;
    System.arraycopy(proposal, 0, image, 0, image.length);
    leapt = anderson.propose(image, move, move, proposal);
    load(leapt ? proposal : image);
  }

  /** Writes the plain step's result as the proposal, and returns its move's squared length. */
  private double findMove() {
    int q = problem.q();
    int at = 0;
    for (int s = 0; s < q; s++) {
      for (int i = 0; i < problem.n(); i++, at++) {
        double excess = -iterate.intercepts()[s] - fitted[s][i] - residuals[s][i];
        proposal[at] = scales[at] * (state[s][i] + RELAXATION * excess);
        move[at] = scales[at] * excess;
      }
    }
    for (int s = 0; s < q; s++) {
      for (int j = 0; j < projected[s].length; j++, at++) {
        double excess = projected[s][j] - iterate.slopes()[s][j];
        proposal[at] = scales[at] * (state[q + s][j] + RELAXATION * excess);
        move[at] = scales[at] * excess;
      }
    }
    for (int s = 0; s < state.length - 2 * q; s++) {
      for (int i = 0; i < problem.n(); i++, at++) {
        proposal[at] = scales[at] * residuals[s][i];
        move[at] = scales[at] * (residuals[s][i] - anchor[s][i]);
      }
    }
    return Kernels.dot(move, move, at);
  }

  private void load(double[] cells) {
    int at = 0;
    for (double[] column : state) {
      for (int i = 0; i < column.length; i++, at++) {
        column[i] = cells[at] / scales[at];
      }
    }
  }
}
