package org.wmcen.internal.solve.admm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wmcen.internal.math.Anderson;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ProximalMap;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.proof.DerivedConjugate.Tangent;
import org.wmcen.internal.proof.Points;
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
 * <p>Each part of a sum of penalties has its own Z, T and G, and B nears the mean of their
 * reflections. Anderson's method extrapolates it. A leap that lengthens the next move is taken
 * back.
 */
final class Splitting {
  private static final int MEMORY = 10;
  private static final double DAMPING = 1e-8;
  private static final double RELAXATION = 1.5;

  private final Problem problem;
  private final Setting setting;
  private final List<ProximalMap> maps;
  private final LossStep lossStep;
  private final Projection projection;
  private final double[] weights;
  private final Anderson anderson;

  /** The columns of V, then of each T, then of the anchor if the loss has one. */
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

  /** The intercepts, U and, once {@link #settle settled}, Z. */
  final Iterate iterate;

  /** Each part's Z, and its subgradient G there. */
  List<Tangent> copies;

  /** XB. */
  final double[][] fitted;

  Splitting(
      Problem problem,
      Setting setting,
      List<ProximalMap> maps,
      List<Tangent> earlier,
      LossStep lossStep,
      Projection projection,
      Iterate iterate,
      Stiffness stiffness) {
    this.problem = problem;
    this.setting = setting;
    this.maps = maps;
    this.lossStep = lossStep;
    this.projection = projection;
    this.iterate = iterate;
    this.stiffness = stiffness;
    weights = lossStep.weights();
    int q = problem.q();
    fitted = problem.fitted(iterate);
    centreColdIntercepts();
    residuals = Problem.residuals(new double[q][problem.n()], fitted, iterate.intercepts());
    copies = firstCopies(earlier);
    projected = new double[q][problem.p()];
    anchor = Matrices.copy(residuals);
    int anchorAt = (1 + maps.size()) * q;
    state = new double[anchorAt + (lossStep.usesAnchor() ? q : 0)][];
    Arrays.setAll(
        state,
        c -> c < anchorAt ? new double[c < q ? problem.n() : problem.p()] : anchor[c - anchorAt]);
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

  /**
   * Shares X'(U - C) among the parts, much as an earlier solve did. A step of each part's map then
   * cuts its share to what this lambda allows, as the start may have solved another.
   */
  private List<Tangent> firstCopies(List<Tangent> earlier) {
    double[][] rest = correlations();
    for (Tangent copy : earlier) {
      rest = Points.along(rest, -1, copy.gradient());
    }
    double[][] slopes = Matrices.copy(iterate.slopes());
    List<Tangent> first = new ArrayList<>();
    for (int k = 0; k < maps.size(); k++) {
      double[][] share = Points.times(1.0 / maps.size(), rest);
      share = earlier.isEmpty() ? share : Points.along(share, 1, earlier.get(k).gradient());
      double step = 1 / stiffness.sigma();
      first.add(new Tangent(slopes, copyAt(k, Points.along(slopes, step, share)).gradient()));
    }
    return first;
  }

  private Tangent copyAt(int k, double[][] point) {
    double[][] nearest = maps.get(k).prox(point, 1 / stiffness.sigma());
    double[][] gradient = new double[point.length][problem.p()];
    for (int s = 0; s < point.length; s++) {
      for (int j = 0; j < gradient[s].length; j++) {
        gradient[s][j] = stiffness.sigma() * (point[s][j] - nearest[s][j]);
      }
    }
    return new Tangent(nearest, gradient);
  }

  /** The columns of part k's T. */
  private double[][] stateOf(int k) {
    return Arrays.copyOfRange(state, (1 + k) * problem.q(), (2 + k) * problem.q());
  }

  /** X'(U - C), which equals the sum of the Gs at the optimum. */
  double[][] correlations() {
    double[][] coupling = setting.couplingGradient(fitted);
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
      for (int k = 0; k < maps.size(); k++) {
        double[] column = state[(1 + k) * q + s];
        System.arraycopy(copies.get(k).point()[s], 0, column, 0, column.length);
        Kernels.axpy(1 / next.sigma(), copies.get(k).gradient()[s], column, column.length);
      }
    }
    double[] rowScales = Arrays.stream(weights).map(w -> Math.sqrt(w * next.rho())).toArray();
    for (int c = 0, at = 0; c < state.length; at += state[c++].length) {
      if (c >= q && c / q <= maps.size()) {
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
    copies = IntStream.range(0, maps.size()).mapToObj(k -> copyAt(k, stateOf(k))).toList();
    for (int s = 0; s < q; s++) {
      Arrays.fill(projected[s], 0);
      for (int k = 0; k < maps.size(); k++) {
        Kernels.axpy(2.0 / maps.size(), copies.get(k).point()[s], projected[s], problem.p());
        Kernels.axpy(-1.0 / maps.size(), state[(1 + k) * q + s], projected[s], problem.p());
      }
      double sum = 0;
      for (int i = 0; i < problem.n(); i++) {
        fitted[s][i] = state[s][i] - 2 * residuals[s][i];
        sum += problem.weights()[i] * fitted[s][i];
      }
      // X is centred with these weights, so the intercept does not depend on B.
      double intercept = problem.solvesIntercept() ? sum / problem.n() : 0;
      iterate.intercepts()[s] = intercept;
      for (int i = 0; i < problem.n(); i++) {
        fitted[s][i] -= intercept;
      }
    }
    projection.apply(setting, stiffness.rho(), maps.size() * stiffness.sigma(), fitted, projected);
  }

  /** Writes the last evaluation's slopes into the iterate. */
  void settle() {
    double[][] slopes = Consensus.of(copies, maps, problem.penalty().box());
    for (int s = 0; s < slopes.length; s++) {
      System.arraycopy(slopes[s], 0, iterate.slopes()[s], 0, problem.p());
    }
  }

  /**
   * The change of U that the linear step asks for: rho W (Y - intercepts - XB - E). It is centred
   * for a rank loss, whose conjugate is finite only where U sums to 0.
   */
  double[][] balance() {
    double[][] change = new double[problem.q()][problem.n()];
    for (int s = 0; s < change.length; s++) {
      int[] rows = problem.blockOf(s).rows();
      double sum = 0;
      double mass = 0;
      for (int i : rows) {
        change[s][i] = -iterate.intercepts()[s] - fitted[s][i] - residuals[s][i];
        sum += weights[i] * change[s][i];
        mass += weights[i];
      }
      double centre = problem.loss().ranks() == null ? 0 : sum / mass;
      for (int i : rows) {
        change[s][i] = stiffness.rho() * weights[i] * (change[s][i] - centre);
      }
    }
    return change;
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
    for (int c = 0; c < maps.size() * q; c++) {
      double[] copy = copies.get(c / q).point()[c % q];
      double[] mean = projected[c % q];
      for (int j = 0; j < copy.length; j++, at++) {
        double excess = mean[j] - copy[j];
        proposal[at] = scales[at] * (state[q + c][j] + RELAXATION * excess);
        move[at] = scales[at] * excess;
      }
    }
    for (int s = 0; s < state.length - (1 + maps.size()) * q; s++) {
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
