package org.wmcen.internal.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.BoundCoupling;
import org.wmcen.internal.problem.CouplingForm;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Smoothing;
import org.wmcen.term.Clustering;
import org.wmcen.term.Coupling;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;
import org.wmcen.term.NormCoupling;

/** Checks what the MM loop and its proof take on a coupling's word. Each check throws a Breach. */
public final class CouplingGuard {
  private static final double[] LENGTHS = {1, -1, 1e-2, -1e-2, 1e-4, -1e-4};
  private static final int PROBES = 3;

  private final Problem problem;
  private final BoundCoupling coupling;
  private final Coupling term;
  private final double unit;

  public CouplingGuard(Problem problem) {
    this.problem = problem;
    coupling = problem.coupling();
    term = coupling.term();
    unit = Smoothing.unit(problem);
  }

  private Promises promises() {
    return new Promises("coupling", term, unit * unit);
  }

  /**
   * Checks one round.
   *
   * @param majorizer the last state's majorizer at the fit, or NaN if that state was a start
   */
  public void checkUpdate(
      FittedValues fitted,
      CouplingState last,
      CouplingState next,
      double majorizer,
      double smoothing) {
    double before = term.value(fitted, last, smoothing);
    double after = term.value(fitted, next, smoothing);
    Promises promises = promises();
    promises.atMost(0, after, 0, "value", "the value is not negative", () -> "the fit");
    promises.atMost(
        after,
        before,
        before,
        term instanceof Clustering ? "update" : "majorize",
        "the next state's value is no larger than the last one's",
        () -> "the fit");
    if (!Double.isNaN(majorizer)) {
      promises.atMost(
          before,
          majorizer,
          before + last.spread(fitted),
          "value and majorize",
          "the state's quadratic lies above the value",
          () -> "the fit");
    }
  }

  /** Checks a state made at the fit, along the fit itself and in random directions. */
  public void checkMajorizer(double[][] fitted, CouplingState state, double smoothing) {
    FittedValues view = coupling.view(fitted);
    double value = term.value(view, state, smoothing);
    double offset = value - state.spread(view);
    for (double[][] direction : List.of(fitted, random(0))) {
      for (double length : LENGTHS) {
        FittedValues moved = coupling.view(along(fitted, length, direction));
        double spread = state.spread(moved);
        promises()
            .atMost(
                term.value(moved, state, smoothing),
                offset + spread,
                value + spread,
                "value and majorize",
                "the state's quadratic lies above the value",
                () -> "a step of " + length + " from the fit");
      }
    }
  }

  /**
   * The term's dual norm of the gradient at the anchor, tried where it is likeliest to be tight.
   */
  public double checkedDualNorm(double[][] anchor, CouplingForm form, double[][] fitted) {
    NormCoupling norm = Objects.requireNonNull(coupling.norm());
    double dualNorm = norm.dualNorm(coupling.view(anchor), form.state());
    double[][] gradient = form.times(2.0 / problem.n(), anchor);
    List<double[][]> points = new ArrayList<>(List.of(fitted, anchor, gradient, problem.y()));
    for (int s = 0; s < problem.q(); s++) {
      // One response alone, pushed along its own gradient.
      double[][] alone = new double[problem.q()][];
      Arrays.fill(alone, new double[problem.n()]);
      alone[s] = gradient[s];
      points.add(alone);
    }
    for (double[][] point : points) {
      double pairing = 0;
      double size = 0;
      for (int s = 0; s < point.length; s++) {
        double part = Kernels.dot(gradient[s], point[s], problem.n());
        pairing += part;
        size += Math.abs(part);
      }
      promises()
          .atMost(
              pairing,
              dualNorm * term.value(coupling.view(point), form.state(), 0),
              size,
              "dualNorm",
              "twice the mean of anchor C g' is at most the dual norm times value(G)",
              () -> "a G made from the fit, with dual norm " + dualNorm);
    }
    return dualNorm;
  }

  /** Checks that the term is its edges' sum of norms, at the fit and away from it. */
  public void checkEdges(CouplingForm edges, CouplingState state, double[][] fitted) {
    for (double[][] point : List.of(fitted, problem.y(), random(0), random(1))) {
      double value = term.value(coupling.view(point), state, 0);
      double sum = edges.spread(point);
      promises()
          .atMost(
              Math.max(value, sum),
              Math.min(value, sum),
              value,
              "value and edges",
              "the value is twice the edges' weighted sum of distances",
              () -> "fitted values with the value " + value + " and the sum " + sum);
    }
  }

  /** Whether the term starts from this state alone and stays there, at fits as unlike as can be. */
  public boolean neverLeaves(CouplingState state, double[][] fitted, long seed) {
    if (coupling.fixed() != null) {
      return true;
    }
    if (!(term instanceof Clustering clustering) || clustering.fixedK(problem.q()).isEmpty()) {
      return false;
    }
    return Stream.concat(
            Stream.<double[][]>of(fitted), IntStream.range(0, PROBES).mapToObj(this::random))
        .map(coupling::view)
        .allMatch(
            view ->
                term.starts(view, state.clusters().k(), seed).stream().allMatch(state::equals)
                    && term.majorize(view, state, unit).equals(state)
                    && term.neighbours(view, state).isEmpty());
  }

  private double[][] random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] columns = new double[problem.q()][problem.n()];
    for (double[] column : columns) {
      double size = unit * Math.exp(random.nextGaussian());
      Arrays.setAll(column, i -> size * random.nextGaussian());
    }
    return columns;
  }

  private static double[][] along(double[][] from, double length, double[][] direction) {
    double[][] to = Matrices.copy(from);
    for (int s = 0; s < to.length; s++) {
      Kernels.axpy(length, direction[s], to[s], to[s].length);
    }
    return to;
  }
}
