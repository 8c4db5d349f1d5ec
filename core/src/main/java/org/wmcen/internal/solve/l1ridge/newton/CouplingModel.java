package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Setting;
import org.wmcen.term.ClusterState;

/**
 * The clustering term of a group of responses, in a Newton step.
 *
 * <p>Its curvature is gamma/n. Where that would dwarf the loss's, a smaller kappa stands in, and a
 * multiplier makes up the rest: C = kappa F(I - AA') + (1 - kappa n / gamma) C_last.
 *
 * <p>As |D(I - AA')|^2 is the minimum over V of |D - VA'|^2, fixing the profiles V lets each
 * response solve its own model. L-BFGS then finds the best V.
 */
final class CouplingModel {
  private static final double STIFFEST = 20;
  private static final int MEMORY = 12;
  private static final int MOST_ROUNDS = 200;

  private final ResponseStep[] steps;
  private final int n;
  private final double exactCurvature;

  /** The columns of A that these responses load on. */
  private final double[][] loadings;

  private final double[][] multiplier;
  private final double[][] profiles;
  private final double[][] deviations;
  private final double[] pull;
  private final Lbfgs lbfgs;
  private double curvature;

  CouplingModel(ResponseStep[] steps, Setting setting, double stiffness) {
    this.steps = steps;
    n = steps[0].fitted.length;
    exactCurvature = setting.gamma() / n;
    curvature = Math.min(exactCurvature, STIFFEST * stiffness);
    ClusterState state = setting.state();
    loadings =
        IntStream.range(0, state.k())
            .mapToObj(
                l ->
                    Arrays.stream(steps)
                        .mapToDouble(step -> state.loading(step.response, l))
                        .toArray())
            .filter(column -> Kernels.dot(column, column, column.length) > 0)
            .toArray(double[][]::new);
    multiplier = new double[steps.length][n];
    profiles = new double[loadings.length][n];
    deviations = new double[steps.length][n];
    pull = new double[n];
    lbfgs = new Lbfgs(n * loadings.length, MEMORY);
  }

  double curvature() {
    return curvature;
  }

  /** Writes C into each response's step. */
  void evaluate() {
    deviate(step -> step.fitted);
    double carried = 1 - curvature / exactCurvature;
    for (int s = 0; s < steps.length; s++) {
      double[] coupling = steps[s].coupling;
      for (int i = 0; i < n; i++) {
        coupling[i] = curvature * deviations[s][i] + carried * multiplier[s][i];
      }
    }
  }

  /** The exact term. */
  double value() {
    return exactCurvature * deviate(step -> step.fitted) / 2;
  }

  /** What C still leaves of the gap: |C - the exact gradient|^2 n / (2 gamma). */
  double slack() {
    if (curvature == exactCurvature) {
      return 0;
    }
    deviate(step -> step.fitted);
    double sum = 0;
    for (int s = 0; s < steps.length; s++) {
      Kernels.axpy(-1 / exactCurvature, steps[s].coupling, deviations[s], n);
      sum += Kernels.dot(deviations[s], deviations[s], n);
    }
    return exactCurvature * sum / 2;
  }

  /** Takes C as the next multiplier. */
  void carry() {
    for (int s = 0; s < steps.length; s++) {
      System.arraycopy(steps[s].coupling, 0, multiplier[s], 0, n);
    }
  }

  void sharpen() {
    carry();
    curvature = Math.min(exactCurvature, 4 * curvature);
  }

  /** Makes C a proximal step on the conjugate, of at most this length, and returns the length. */
  double soften(double longest) {
    double length = Math.min(longest, exactCurvature);
    curvature = length * exactCurvature / (length + exactCurvature);
    evaluate();
    return length;
  }

  double curvatureAlongStep() {
    return curvature * deviate(step -> step.move);
  }

  /** Solves the responses' models together, until the profiles' gradient has fallen by a factor. */
  void solve(double reduction) {
    lbfgs.minimise(this::solveAt, reduction, MOST_ROUNDS);
  }

  /** The sum of the models' minima at these profiles, and its gradient, both over kappa. */
  private double solveAt(double[] point, double[] gradient) {

    double value = Kernels.dot(point, point, point.length) / 2;
    for (int l = 0; l < loadings.length; l++) {
      System.arraycopy(point, l * n, profiles[l], 0, n);
    }
    for (int s = 0; s < steps.length; s++) {
      Arrays.fill(pull, 0);
      for (int l = 0; l < loadings.length; l++) {
        Kernels.axpy(curvature * loadings[l][s], profiles[l], pull, n);
      }
      value += steps[s].solve(pull) / curvature;
    }
    for (int l = 0; l < loadings.length; l++) {
      for (int s = 0; s < steps.length; s++) {
        Kernels.axpy(-loadings[l][s], steps[s].move, profiles[l], n);
      }
      System.arraycopy(profiles[l], 0, gradient, l * n, n);
    }
    return value;
  }

  /** Fills the deviations of a matrix from its profiles, and returns their sum of squares. */
  private double deviate(Function<ResponseStep, double[]> column) {
    for (int l = 0; l < loadings.length; l++) {
      Arrays.fill(profiles[l], 0);
      for (int s = 0; s < steps.length; s++) {
        Kernels.axpy(loadings[l][s], column.apply(steps[s]), profiles[l], n);
      }
    }
    double sum = 0;
    for (int s = 0; s < steps.length; s++) {
      System.arraycopy(column.apply(steps[s]), 0, deviations[s], 0, n);
      for (int l = 0; l < loadings.length; l++) {
        Kernels.axpy(-loadings[l][s], profiles[l], deviations[s], n);
      }
      sum += Kernels.dot(deviations[s], deviations[s], n);
    }
    return sum;
  }
}
