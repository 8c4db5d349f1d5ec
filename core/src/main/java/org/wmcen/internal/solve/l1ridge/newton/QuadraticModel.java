package org.wmcen.internal.solve.l1ridge.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.problem.Spectrum;

/**
 * A coupling that is a quadratic.
 *
 * <p>On each component f of the {@link Spectrum}, its curvature is c = gamma/n times the
 * eigenvalue. Where that would dwarf the loss's, a smaller kappa stands in, and a multiplier makes
 * up the rest: force = kappa f + (1 - kappa / c) force_last.
 *
 * <p>The map A takes a step to its loadings on the modes, each times the root of its kappa's
 * shortfall.
 */
final class QuadraticModel extends CouplingModel {
  private static final double STIFFEST = 20;
  private static final double WIDEST_RANGE = 1e4;

  private final Spectrum spectrum;
  private final double[] exact;
  private final double[][] fitted;
  private final double[][] moves;
  private final double[][] gradients;
  private final double[][] components;
  private final double[][] forces;
  private final double[][] multipliers;
  private final double[][] profiles;
  private final double[] pull;
  private final double[] curvatures;
  private double cap;
  private final double highestCap;

  /**
   * The setting, where its eigenvalues are too far apart to give the gradient that a proof uses.
   */
  private final @Nullable Setting delicate;

  /** The columns of A that are not 0. */
  private double[][] loadings = {};

  /** The curvature along the solved step. */
  private double alongStep;

  QuadraticModel(Problem problem, ResponseStep[] steps, Setting setting, double stiffness) {
    super(problem, steps);
    spectrum =
        setting
            .form()
            .spectrum()
            .within(Arrays.stream(steps).mapToInt(step -> step.response).toArray());
    double share = setting.gamma() / n;
    exact = Arrays.stream(spectrum.eigenvalues()).map(value -> share * value).toArray();
    fitted = Arrays.stream(steps).map(step -> step.fitted).toArray(double[][]::new);
    moves = Arrays.stream(steps).map(step -> step.move).toArray(double[][]::new);
    gradients = Arrays.stream(steps).map(step -> step.coupling).toArray(double[][]::new);
    components = new double[exact.length][n];
    forces = new double[exact.length][n];
    multipliers = new double[exact.length][n];
    profiles = new double[spectrum.modes().length][n];
    pull = new double[n];
    curvatures = new double[exact.length];
    double top = Arrays.stream(exact).max().orElseThrow();
    delicate = Arrays.stream(exact).anyMatch(c -> c > 0 && WIDEST_RANGE * c < top) ? setting : null;
    // Beside weak modes, a kappa that went on growing would stall L-BFGS.
    highestCap = delicate == null ? Double.POSITIVE_INFINITY : WIDEST_RANGE * stiffness;
    limitCurvature(STIFFEST * stiffness);
  }

  /** Kappa, for a component. The first are the responses'. */
  @Override
  double curvature(int component) {
    return curvatures[component];
  }

  private void limitCurvature(double limit) {
    cap = limit;
    Arrays.setAll(curvatures, c -> Math.min(cap, exact[c]));
    List<double[]> columns = new ArrayList<>();
    for (int l = 0; l < spectrum.modes().length; l++) {
      double[] mode = spectrum.modes()[l];
      double own = curvature(steps.length + l);
      double[] column = new double[steps.length];
      Arrays.setAll(column, s -> mode[s] == 0 ? 0 : mode[s] * Math.sqrt(curvature(s) - own));
      if (Kernels.dot(column, column, column.length) > 0) {
        columns.add(column);
      }
    }
    loadings = columns.toArray(double[][]::new);
  }

  @Override
  void evaluate() {
    spectrum.split(fitted, components);
    for (int c = 0; c < exact.length; c++) {
      double curvature = curvature(c);
      double carried = exact[c] > 0 ? 1 - curvature / exact[c] : 0;
      double[] force = forces[c];
      for (int i = 0; i < n; i++) {
        force[i] = curvature * components[c][i] + carried * multipliers[c][i];
      }
    }
    if (delicate != null) {
      double[][] all =
          delicate.form().times(delicate.gamma() / n, anchor(delicate.lambdas().length));
      for (ResponseStep step : steps) {
        System.arraycopy(all[step.response], 0, step.coupling, 0, n);
      }
      return;
    }
    spectrum.join(forces, gradients);
    for (double[] gradient : gradients) {
      scale(gradient, weights);
    }
  }

  @Override
  double[][] anchor(int q) {
    for (int c = 0; c < exact.length; c++) {
      Arrays.fill(components[c], 0);
      Kernels.axpy(exact[c] > 0 ? 1 / exact[c] : 0, forces[c], components[c], n);
    }
    double[][] anchor = new double[q][n];
    spectrum.join(
        components,
        Arrays.stream(steps).map(step -> anchor[step.response]).toArray(double[][]::new));
    return anchor;
  }

  @Override
  double value() {
    spectrum.split(fitted, components);
    return weighedSquares(c -> exact[c]) / 2;
  }

  /** The quadratic of the fit less the anchor. */
  @Override
  double slack() {
    if (Arrays.equals(curvatures, exact)) {
      return 0;
    }
    spectrum.split(fitted, components);
    for (int c = 0; c < exact.length; c++) {
      if (exact[c] > curvatures[c]) {
        Kernels.axpy(-1 / exact[c], forces[c], components[c], n);
      }
    }
    return weighedSquares(c -> exact[c] > curvatures[c] ? exact[c] : 0) / 2;
  }

  @Override
  void carry() {
    for (int c = 0; c < exact.length; c++) {
      System.arraycopy(forces[c], 0, multipliers[c], 0, n);
    }
  }

  @Override
  void sharpen() {
    carry();
    limitCurvature(Math.min(highestCap, 4 * cap));
  }

  @Override
  double soften(double longest) {
    double steepest = 0;
    for (int c = 0; c < exact.length; c++) {
      double length = Math.min(longest, exact[c]);
      curvatures[c] = length > 0 ? length * exact[c] / (length + exact[c]) : 0;
      steepest = Math.max(steepest, length);
    }
    evaluate();
    return steepest * heaviestRow();
  }

  @Override
  void solve(double reduction) {
    minimise(this::solveAt, n * loadings.length, reduction);
    spectrum.split(moves, components);
    alongStep = weighedSquares(this::curvature);
  }

  @Override
  double slopeGrowth(double length) {
    return length * alongStep;
  }

  /** The sum of the models' minima at these profiles, and its gradient. */
  private double solveAt(double[] point, double[] gradient) {
    double value = Kernels.dot(point, point, point.length) / 2;
    for (int l = 0; l < loadings.length; l++) {
      System.arraycopy(point, l * n, profiles[l], 0, n);
    }
    for (int s = 0; s < steps.length; s++) {
      Arrays.fill(pull, 0);
      for (int l = 0; l < loadings.length; l++) {
        Kernels.axpy(loadings[l][s], profiles[l], pull, n);
      }
      scale(pull, roots);
      value += steps[s].solve(pull);
    }
    for (int l = 0; l < loadings.length; l++) {
      Arrays.fill(pull, 0);
      Kernels.combine(moves, moves.length, loadings[l], pull, n);
      scale(pull, roots);
      Kernels.axpy(-1, pull, profiles[l], n);
      System.arraycopy(profiles[l], 0, gradient, l * n, n);
    }
    return value;
  }

  /** The sum of the components' weighted squares times their factors. It spoils the components. */
  private double weighedSquares(IntToDoubleFunction factors) {
    double sum = 0;
    for (int c = 0; c < exact.length; c++) {
      scale(components[c], roots);
      sum += factors.applyAsDouble(c) * Kernels.dot(components[c], components[c], n);
    }
    return sum;
  }
}
