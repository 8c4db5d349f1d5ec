package org.wmcen.internal.solve.mm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Triangle;
import org.wmcen.internal.problem.Curvature;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.problem.Spectrum;
import org.wmcen.term.Tensors;

/**
 * The quadratic surrogate of the smoothed F at one point, and the moves that lower it.
 *
 * <p>A point is one array: each response's p slopes, followed by its intercept. Moves are solved
 * for from the gradient, so that rounding in a factorisation slows the steps but does not shift
 * their fixed point.
 */
final class Surrogate {
  /** Rounding in the centroids' equations, relative to the entries that cancel there. */
  private static final double CENTROID_DAMPING = 1e-13;

  private final Problem problem;
  private final Setting setting;
  private final Design design;
  private final ResponseModel[] losses;
  private final double[][] penaltyWeights;
  private final Spectrum spectrum;
  private final double[] descent;

  final double[][] residuals;

  /** U, the smoothed loss's gradient in the residuals. */
  final double[][] dual;

  final double[][] fitted;

  /** The coupling's gradient, or null where it is 0. */
  private final double @Nullable [][] coupling;

  /**
   * @param weighedAt the slopes at which the penalty is majorized: the iterate's, except for the
   *     ridge start
   * @param untiedShare for {@link Ties}; at 1 the surrogate is a true majorizer
   */
  Surrogate(
      Problem problem,
      Setting setting,
      Design design,
      Iterate at,
      double[][] weighedAt,
      double smoothing,
      double untiedShare) {
    this.problem = problem;
    this.setting = setting;
    this.design = design;
    fitted = problem.fitted(at);
    residuals = Problem.residuals(problem.y(), fitted, at.intercepts());
    losses = new ResponseModel[problem.q()];
    for (LossBlock block : problem.blocks()) {
      double[][] observed = block.gather(residuals);
      List<Curvature> parts =
          Curvature.of(
              block.loss().term().majorize(Tensors.ofColumns(observed), smoothing), observed);
      for (int c = 0; c < parts.size(); c++) {
        Curvature curvature =
            Ties.sharpen(parts.get(c), block, observed[c], smoothing, untiedShare);
        losses[block.responses()[c]] = new ResponseModel(problem, block.rows(), curvature);
      }
    }
    dual = Arrays.stream(losses).map(ResponseModel::gradient).toArray(double[][]::new);
    penaltyWeights =
        Tensors.columns(
            problem
                .penalty()
                .term()
                .majorize(
                    Tensors.ofColumns(weighedAt), Tensors.ofColumns(setting.lambdas()), smoothing));
    spectrum = setting.form().spectrum();
    coupling = setting.couplingGradient(fitted);
    descent = descentAt(at);
  }

  private double[] descentAt(Iterate at) {
    int p = problem.p();
    double[] downhill = new double[problem.q() * (p + 1)];
    for (int s = 0; s < problem.q(); s++) {
      double[] net = dual[s].clone();
      if (coupling != null) {
        Kernels.axpy(-1, coupling[s], net, net.length);
      }
      double[] correlations = Design.dots(problem.x(), net);
      for (int j = 0; j < p; j++) {
        if (!(penaltyWeights[s][j] >= 0) || Double.isInfinite(penaltyWeights[s][j])) {
          throw new InvalidInputException(
              "the majorizer of the penalty "
                  + problem.penalty().term().describe()
                  + " must have finite weights that are not negative, but one is "
                  + penaltyWeights[s][j]);
        }
        downhill[s * (p + 1) + j] = correlations[j] - penaltyWeights[s][j] * at.slopes()[s][j];
      }
      downhill[s * (p + 1) + p] = problem.solvesIntercept() ? Arrays.stream(dual[s]).sum() : 0;
    }
    return downhill;
  }

  /** Minus the gradient of the smoothed F. Callers only read it. */
  double[] descent() {
    return descent;
  }

  /** The paper's update: each response in turn, given the latest slopes of the others. */
  double[] sweep() {
    double[] move = new double[descent.length];
    double[][] centroidMoves = new double[spectrum.modes().length][problem.n()];
    for (int s = 0; s < problem.q(); s++) {
      double[] right = right(s);
      double pull = pull(s);
      double leverage = 0;
      for (int c : clustersOf(s)) {
        leverage += spectrum.loading(s, c) * spectrum.loading(s, c);
        double[] drawn = Design.dots(problem.x(), design.weigh(centroidMoves[c]));
        Kernels.axpy(pull * spectrum.loading(s, c), drawn, right, right.length);
      }
      double[] slopeMove = equations(s, pull * Math.max(0, 1 - leverage)).solve(right);
      for (int c : clustersOf(s)) {
        Kernels.axpy(
            spectrum.loading(s, c), problem.fitted(slopeMove), centroidMoves[c], problem.n());
      }
      put(s, slopeMove, move);
    }
    return move;
  }

  /**
   * The surrogate's exact minimiser, which sweeps approach ever more slowly as gamma grows. Where a
   * group's centroids are too many unknowns, it is a sweep.
   */
  double[] joint() {
    long rank = Math.min(problem.n(), problem.p());
    if (setting.groups().stream()
        .anyMatch(group -> rank * clustersOf(group).length > Design.MOST_UNKNOWNS)) {
      return sweep();
    }
    double[] move = new double[descent.length];
    // Each group writes its own part of the move.
    design.workers.map(
        setting.groups(),
        group -> {
          if (group.length == 1) {
            put(group[0], equations(group[0], pull(group[0])).solve(right(group[0])), move);
          } else {
            solveTogether(group, move);
          }
          return group;
        });
    return move;
  }

  /**
   * The clustering term is the minimum over centroids V of (pull/2) |RB - VA'|^2. Eliminating each
   * response leaves, for v = pull V and with T_s its compliance,
   *
   * <pre>v_c / pull - sum over s and d of A_sc A_sd T_s v_d = sum of A_sc R inverse(M_s) r_s</pre>
   */
  private void solveTogether(int[] group, double[] move) {
    double pull = pull(group[0]);
    int[] clusters = clustersOf(group);
    double[][] root = design.root();
    int rank = root[0].length;
    double[][] schur = new double[rank * clusters.length][rank * clusters.length];
    double[] centroids = new double[schur.length];
    List<NormalEquations> members = new ArrayList<>();
    for (int s : group) {
      NormalEquations equations = equations(s, pull);
      members.add(equations);
      double[][] compliance = equations.compliance();
      double[] alone = Design.combine(root, equations.solve(right(s)));
      for (int row = 0; row < schur.length; row++) {
        double loading = spectrum.loading(s, clusters[row / rank]);
        centroids[row] += loading * alone[row % rank];
        for (int d = 0; d < clusters.length; d++) {
          double share = loading * spectrum.loading(s, clusters[d]);
          for (int i = 0; i < rank; i++) {
            schur[row][d * rank + i] -= share * compliance[row % rank][i];
          }
        }
      }
    }
    for (int row = 0; row < schur.length; row++) {
      schur[row][row] += (1 + CENTROID_DAMPING) / pull;
    }
    new Triangle(schur).solve(centroids);
    for (int m = 0; m < group.length; m++) {
      double[] target = new double[rank];
      for (int row = 0; row < schur.length; row++) {
        target[row % rank] += spectrum.loading(group[m], clusters[row / rank]) * centroids[row];
      }
      double[] right = right(group[m]);
      Kernels.axpy(1, Design.dots(root, target), right, right.length);
      put(group[m], members.get(m).solve(right), move);
    }
  }

  private int[] clustersOf(int[] group) {
    return Arrays.stream(group).flatMap(s -> Arrays.stream(clustersOf(s))).distinct().toArray();
  }

  private int[] clustersOf(int response) {
    return IntStream.range(0, pull(response) == 0 ? 0 : spectrum.modes().length)
        .filter(c -> spectrum.loading(response, c) != 0)
        .toArray();
  }

  /** The coupling's largest curvature in a response's group, where C = top (I - AA'). */
  private double pull(int response) {
    return setting.gamma() * spectrum.eigenvalues()[response] / problem.n();
  }

  private NormalEquations equations(int response, double ownPull) {
    return NormalEquations.of(design, losses[response], ownPull, penaltyWeights[response]);
  }

  private double[] right(int response) {
    int from = response * (problem.p() + 1);
    double[] right = Arrays.copyOfRange(descent, from, from + problem.p());
    if (problem.solvesIntercept()) {
      Kernels.axpy(
          -1, Design.dots(problem.x(), losses[response].interceptShare()), right, right.length);
    }
    return right;
  }

  private void put(int response, double[] slopeMove, double[] move) {
    int from = response * (slopeMove.length + 1);
    System.arraycopy(slopeMove, 0, move, from, slopeMove.length);
    move[from + slopeMove.length] = losses[response].interceptMove(problem, slopeMove);
  }
}
