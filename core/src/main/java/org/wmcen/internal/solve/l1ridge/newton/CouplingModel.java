package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;

/**
 * The smooth stand-in for the coupling of a group of responses, in a Newton step.
 *
 * <p>The model of a step D is the sum of kappa_s |D_s|^2 less |AD|^2, for a linear map A. As
 * -|AD|^2 is the minimum over V of |V|^2 - 2 V.AD, fixing the profiles V lets each response solve
 * its own model. L-BFGS then finds the best V.
 */
abstract class CouplingModel {
  private static final int MEMORY = 12;
  private static final int MOST_ROUNDS = 200;

  final ResponseStep[] steps;
  final int n;
  final double @Nullable [] weights;
  final double @Nullable [] roots;
  private Lbfgs lbfgs = new Lbfgs(0, MEMORY);
  private int profileCount;

  CouplingModel(Problem problem, ResponseStep[] steps) {
    this.steps = steps;
    n = problem.n();
    weights = problem.coupling().rowWeights();
    roots = weights == null ? null : Arrays.stream(weights).map(Math::sqrt).toArray();
  }

  /** Beside a loss whose stand-in has this stiffness. */
  static CouplingModel of(
      Problem problem, ResponseStep[] steps, Setting setting, double stiffness) {
    double[][] edges = setting.form().edges();
    return edges == null
        ? new QuadraticModel(problem, steps, setting, stiffness)
        : new EdgeModel(problem, steps, edges, setting.gamma(), stiffness);
  }

  /** Kappa, for the response at this position. */
  abstract double curvature(int response);

  /** Writes the gradient into each response's step. */
  abstract void evaluate();

  /** The exact term. */
  abstract double value();

  /** What the last gradient still leaves of the gap. */
  abstract double slack();

  /**
   * The fitted values at which the exact gradient is the last one evaluated, in q columns. Null for
   * a norm, whose conjugate is 0 at that gradient.
   */
  abstract double @Nullable [][] anchor(int q);

  /** Takes the forces as the next multipliers. */
  abstract void carry();

  /** Carries the forces, and stiffens the stand-in. */
  abstract void sharpen();

  /**
   * Makes the forces a proximal step on the conjugate, of at most this length, and bounds its
   * curvature.
   */
  abstract double soften(double longest);

  /** Solves the responses' models together, until the profiles' gradient has fallen by a factor. */
  abstract void solve(double reduction);

  /** How much the derivative along the solved step has grown at this length. */
  abstract double slopeGrowth(double length);

  /** Finds the best of so many numbers V, given the sum of the models' minima as their function. */
  final void minimise(Lbfgs.Differentiable minima, int size, double reduction) {
    if (size != profileCount) {
      profileCount = size;
      lbfgs = new Lbfgs(size, MEMORY);
    }
    lbfgs.minimise(minima, reduction, MOST_ROUNDS);
  }

  final double heaviestRow() {
    return weights == null ? 1 : Arrays.stream(weights).max().orElseThrow();
  }

  static void scale(double[] column, double @Nullable [] factors) {
    if (factors != null) {
      for (int i = 0; i < column.length; i++) {
        column[i] *= factors[i];
      }
    }
  }
}
