package org.wmcen.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Weights;
import org.wmcen.term.Robust;

/**
 * One training set, scaled and bound to its terms. Immutable and shared between threads. Matrices
 * are arrays of columns, which callers only read.
 */
public final class Problem {
  private static final double CLIP = 3;

  private final ScaledRows data;
  private final double[][] x;
  private final double[] inverseNorms;
  private final PulledResponses responses;
  private final List<LossBlock> blocks;
  private final BoundPenalty penalty;
  private final BoundCoupling coupling;
  private final boolean solvesIntercept;
  private final double[] spreads;
  private final double[] robustLosses;

  /** Binds the terms. */
  public static Problem of(ScaledRows data, Formulation formulation) {
    double[][] y = data.y();
    List<LossBlock> blocks = LossBlock.bind(formulation.loss(), data);
    double[] spreads = new double[y.length];
    double[] robustLosses = new double[y.length];
    for (LossBlock block : blocks) {
      double[][] clipped = block.gather(y);
      double[] weights = Weights.of(data.weights(), block.rows());
      for (int c = 0; c < clipped.length && block.loss().link() == null; c++) {
        double spread = Robust.scale(clipped[c], weights);
        double centre = Robust.median(clipped[c], weights);
        clipped[c] =
            Arrays.stream(clipped[c])
                .map(v -> Math.max(-CLIP * spread, Math.min(CLIP * spread, v - centre)))
                .toArray();
        spreads[block.responses()[c]] = spread;
      }
      double share = new LossEvaluator(block).valueOf(clipped) / clipped.length;
      if (block.loss().link() != null) {
        spreads[block.responses()[0]] = linkSpread(block, clipped[0], share);
      }
      for (int s : block.responses()) {
        robustLosses[s] = share > 0 ? share : spreads[s];
      }
    }
    boolean solvesIntercept =
        formulation.intercept() && blocks.get(0).loss().shiftInvariant() == null;
    return new Problem(
        data,
        PulledResponses.of(y, blocks, spreads),
        blocks,
        BoundPenalty.of(formulation, data),
        new BoundCoupling(
            formulation.clustering(), data, LossBlock.couplingWeights(blocks, data.weights())),
        solvesIntercept,
        spreads,
        robustLosses);
  }

  /** The residual at which a quadratic with a link loss's mean curvature has that loss's value. */
  private static double linkSpread(LossBlock block, double[] residuals, double value) {
    Cells cells = Objects.requireNonNull(block.loss().cells());
    double curvature = 0;
    for (int k = 0; k < residuals.length; k++) {
      curvature += cells.weight(k) * cells.smoothAt(k).curvature(residuals[k]) / residuals.length;
    }
    if (!Double.isFinite(value + curvature)) {
      throw new InvalidInputException(
          "the loss "
              + block.loss().own().describe()
              + " overflows before any slope is fitted; an offset is"
              + " added to the linear predictor, so give the logarithm of an exposure");
    }
    return value > 0 && curvature > 0 ? Math.sqrt(2 * value / curvature) : 1;
  }

  private Problem(
      ScaledRows data,
      PulledResponses responses,
      List<LossBlock> blocks,
      BoundPenalty penalty,
      BoundCoupling coupling,
      boolean solvesIntercept,
      double[] spreads,
      double[] robustLosses) {
    this.data = data;
    x = data.x();
    inverseNorms = new double[x.length];
    Arrays.setAll(
        inverseNorms,
        j -> 1 / Math.sqrt(Math.max(Double.MIN_NORMAL, Kernels.dot(x[j], x[j], x[j].length))));
    this.responses = responses;
    this.blocks = blocks;
    this.penalty = penalty;
    this.coupling = coupling;
    this.solvesIntercept = solvesIntercept;
    this.spreads = spreads;
    this.robustLosses = robustLosses;
  }

  public ScaledRows data() {
    return data;
  }

  public int n() {
    return x[0].length;
  }

  public int p() {
    return x.length;
  }

  public int q() {
    return spreads.length;
  }

  public double[][] x() {
    return x;
  }

  /** The rows' weights, which are positive and have mean 1. */
  public double[] weights() {
    return data.weights();
  }

  /** One over each predictor's Euclidean length. */
  public double[] inverseNorms() {
    return inverseNorms;
  }

  /** The responses that solvers see: wild values pulled in, and 0 in a missing cell. */
  public double[][] y() {
    return responses.pulled();
  }

  /** The responses as given, with NaN in a missing cell. */
  public double[][] originalY() {
    return responses.original();
  }

  /** One block for each response if the loss separates by response, and one in all if not. */
  public List<LossBlock> blocks() {
    return blocks;
  }

  public LossBlock blockOf(int response) {
    return blocks.get(blocks.size() == 1 ? 0 : response);
  }

  /** The first block's bound loss, to ask about capabilities. */
  public BoundLoss loss() {
    return blocks.get(0).loss();
  }

  public BoundPenalty penalty() {
    return penalty;
  }

  public BoundCoupling coupling() {
    return coupling;
  }

  /** Whether an unpenalised intercept is a variable of the problem. */
  public boolean solvesIntercept() {
    return solvesIntercept;
  }

  /** A response's robust scale, to which smoothing is relative. */
  public double spread(int response) {
    return spreads[response];
  }

  /** The robust scale of F: these responses' loss at B = 0, with outliers clipped. */
  public double robustScale(int[] group) {
    double sum = 0;
    for (int s : group) {
      sum += robustLosses[s];
    }
    return sum;
  }

  public int[] allResponses() {
    return IntStream.range(0, q()).toArray();
  }

  /** XB for one response. */
  public double[] fitted(double[] slopes) {
    double[] fitted = new double[n()];
    for (int j = 0; j < slopes.length; j++) {
      if (slopes[j] != 0) {
        Kernels.axpy(slopes[j], x[j], fitted, fitted.length);
      }
    }
    return fitted;
  }

  public double[][] fitted(Iterate iterate) {
    return Arrays.stream(iterate.slopes()).map(this::fitted).toArray(double[][]::new);
  }

  /** Y - intercepts - XB, for {@link #y} or {@link #originalY}. */
  public static double[][] residuals(double[][] y, double[][] fitted, double[] intercepts) {
    double[][] residuals = new double[y.length][y[0].length];
    for (int s = 0; s < y.length; s++) {
      for (int i = 0; i < y[s].length; i++) {
        residuals[s][i] = y[s][i] - intercepts[s] - fitted[s][i];
      }
    }
    return residuals;
  }

  /** Whether {@link #y} differs from the responses as given by more than its missing cells. */
  public boolean pulledAny() {
    return responses.movedAny();
  }

  /** This problem if the values that were pulled in are still extreme, or one that pulls less. */
  public Problem confirmedAt(Iterate iterate) {
    if (!responses.movedAny()
        || responses.stillExtreme(residuals(y(), fitted(iterate), iterate.intercepts()))) {
      return this;
    }
    return new Problem(
        data,
        responses.loosened(),
        blocks,
        penalty,
        coupling,
        solvesIntercept,
        spreads,
        robustLosses);
  }
}
