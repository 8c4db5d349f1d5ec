package org.wmcen.internal.solve.l1ridge;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Anderson;
import org.wmcen.internal.math.Interrupts;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Triangle;
import org.wmcen.internal.math.Weights;
import org.wmcen.internal.problem.Cells;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.problem.Signs;
import org.wmcen.internal.proof.Certificate;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Stopping;

/**
 * Minimises a smooth row loss and a plain ridge for one response. Newton steps would factorise in
 * all p predictors for each response and step. With c the loss's largest curvature and W the row
 * weights, an MM step is instead the least-squares ridge fit
 *
 * <pre>b = inverse(X'WX + (n lambda / c) I) X'W t, for the targets t = fitted values + rho'(e) / c
 * </pre>
 *
 * <p>So one factorisation, in the smaller of n and p dimensions, serves every response and step.
 * Anderson's method extrapolates the targets. Different responses may run at once.
 */
final class RidgeSolver {
  private static final int FEWEST_PREDICTORS = 20;
  private static final int MOST_UNKNOWNS = 3_000;
  private static final int MOST_STEPS = 1_000;
  private static final int MEMORY = 5;

  /** Without a proof, what is left is taken to be this many times the last step's gain. */
  private static final double STEPS_LEFT = 10;

  private final Problem problem;
  private final boolean wide;
  private final double[] roots;
  private double @Nullable [][] gram;
  private @Nullable Triangle factor;
  private double factorShift;

  /**
   * A fit to targets. The multipliers give the slopes: as they are, or as X' times them if the data
   * are wide.
   */
  private record Point(
      double[] multipliers,
      double intercept,
      double[] residuals,
      double[] targets,
      double objective) {}

  RidgeSolver(Problem problem) {
    this.problem = problem;
    wide = problem.p() > problem.n();
    roots = Arrays.stream(problem.weights()).map(Math::sqrt).toArray();
  }

  boolean serves(int s, L1Ridge weights) {
    LossBlock block = problem.blockOf(s);
    double ridge = weights.ridge()[s][0];
    Cells cells = block.loss().smoothCells();
    return ridge > 0
        && weights.signs()[s] == Signs.ANY
        && cells != null
        && block.loss().link() == null
        && cells.smoothAt(0).curvature(0) > 0
        && block.rows().length == problem.n()
        && problem.p() >= FEWEST_PREDICTORS
        && Math.min(problem.n(), problem.p()) <= MOST_UNKNOWNS
        && IntStream.range(0, problem.p())
            .allMatch(j -> weights.l1()[s][j] == 0 && weights.ridge()[s][j] == ridge);
  }

  /**
   * Ends unconverged if a plain step raises F, as it may where the curvature is not largest at 0.
   */
  Outcome minimise(int s, L1Ridge weights, Setting setting, Iterate iterate, Stopping stopping) {
    int n = problem.n();
    Steps steps = new Steps(s, weights.ridge()[s][0]);
    double[] start = problem.fitted(iterate.slopes()[s]);
    Arrays.setAll(start, i -> problem.y()[s][i] - iterate.intercepts()[s] - start[i]);
    double[] targets = steps.targets(start);
    Point point = steps.fit(targets);
    Anderson anderson = new Anderson(MEMORY, n, 0);
    Certificate certificate = new Certificate(problem, new int[] {s});
    DoubleStream.Builder trace = DoubleStream.builder();
    double[] move = new double[n];
    double gain = Double.POSITIVE_INFINITY;
    for (int step = 1; ; step++) {
      Interrupts.check();
      for (int i = 0; i < n; i++) {
        move[i] = point.targets()[i] - targets[i];
      }
      double allowed = stopping.allowedGap(point.objective(), problem.robustScale(new int[] {s}));
      boolean settled =
          STEPS_LEFT * gain <= allowed
              || Kernels.dot(move, move, n) <= 1e-24 * Kernels.dot(targets, targets, n);
      boolean last = step >= Math.min(MOST_STEPS, stopping.maxIterations()) || !(gain >= -allowed);
      if (stopping.proves()) {
        trace.add(point.objective());
      }
      if (settled || last || stopping.observer() != null) {
        steps.store(point, iterate);
        if (stopping.observer() != null) {
          stopping.observer().stepped(problem, setting, iterate, 0);
        }
        double gap =
            stopping.proves()
                ? steps.exactObjective(iterate, weights)
                    - certificate.lowerBound(
                        weights,
                        setting,
                        iterate.slopes(),
                        iterate.dual(),
                        null,
                        Double.POSITIVE_INFINITY)
                : Double.NaN;
        boolean converged = stopping.proves() ? gap <= allowed : settled && gain >= -allowed;
        if (converged || last) {
          return new Outcome(
              converged,
              steps.exactObjective(iterate, weights),
              gap,
              step,
              trace.build().toArray());
        }
      }
      targets = new double[n];
      Point next =
          anderson.propose(point.targets(), move, move, targets) ? steps.fit(targets) : point;
      if (!(next.objective() < point.objective())) {
        targets = point.targets();
        next = steps.fit(targets);
      }
      gain = point.objective() - next.objective();
      point = next;
    }
  }

  /** One response's steps at one lambda. */
  private final class Steps {
    private final int s;
    private final int n = problem.n();
    private final Cells cells;
    private final double ridge;
    private final double curvature;
    private final Triangle triangle;

    Steps(int s, double ridge) {
      this.s = s;
      this.ridge = ridge;
      cells = Objects.requireNonNull(problem.blockOf(s).loss().smoothCells());
      curvature = cells.smoothAt(0).curvature(0);
      triangle = factor(n * ridge / curvature);
    }

    double[] targets(double[] residuals) {
      double[] targets = new double[n];
      for (int i = 0; i < n; i++) {
        targets[i] =
            problem.y()[s][i] - residuals[i] + cells.smoothAt(i).slope(residuals[i]) / curvature;
      }
      return targets;
    }

    /** X is centred by the weighted mean, so the intercept does not depend on the slopes. */
    Point fit(double[] targets) {
      double intercept = problem.solvesIntercept() ? Weights.mean(targets, problem.weights()) : 0;
      double[] right = new double[n];
      Arrays.setAll(
          right, i -> (wide ? roots[i] : problem.weights()[i]) * (targets[i] - intercept));
      double[] multipliers = wide ? right.clone() : correlations(right);
      triangle.solve(multipliers);
      double[] fitted = new double[n];
      double squares;
      if (wide) {
        Kernels.axpy(-n * ridge / curvature, multipliers, right, n);
        squares = Kernels.dot(multipliers, right, n);
        Arrays.setAll(fitted, i -> right[i] / roots[i]);
      } else {
        Kernels.combine(problem.x(), problem.p(), multipliers, fitted, n);
        squares = Kernels.dot(multipliers, multipliers, problem.p());
      }
      double[] residuals = new double[n];
      Arrays.setAll(residuals, i -> problem.y()[s][i] - intercept - fitted[i]);
      return new Point(
          multipliers,
          intercept,
          residuals,
          targets(residuals),
          cells.value(residuals) + ridge * squares / 2);
    }

    void store(Point point, Iterate iterate) {
      double[] slopes = point.multipliers();
      if (wide) {
        slopes =
            correlations(
                IntStream.range(0, n)
                    .mapToDouble(i -> roots[i] * point.multipliers()[i])
                    .toArray());
      }
      System.arraycopy(slopes, 0, iterate.slopes()[s], 0, slopes.length);
      iterate.intercepts()[s] = point.intercept();
      Arrays.setAll(
          iterate.dual()[s],
          i -> cells.weight(i) * cells.smoothAt(i).slope(point.residuals()[i]) / n);
    }

    /** From the stored slopes, as the factorisation's rounding must not enter a proof. */
    double exactObjective(Iterate iterate, L1Ridge weights) {
      double[] residuals = problem.fitted(iterate.slopes()[s]);
      Arrays.setAll(residuals, i -> problem.y()[s][i] - iterate.intercepts()[s] - residuals[i]);
      return cells.value(residuals) + weights.value(s, iterate.slopes()[s]);
    }
  }

  private double[] correlations(double[] vector) {
    double[] products = new double[problem.p()];
    Kernels.dots(problem.x(), products.length, vector, products, vector.length);
    return products;
  }

  private synchronized Triangle factor(double shift) {
    if (factor == null || factorShift != shift) {
      double[][] matrix = Matrices.copy(gram());
      for (int k = 0; k < matrix.length; k++) {
        matrix[k][k] += shift;
      }
      factor = new Triangle(matrix);
      factorShift = shift;
    }
    return factor;
  }

  /** X'WX or, for wide data, the same product of the rows. */
  private double[][] gram() {
    if (gram == null) {
      double[][] x = problem.x();
      double[][] vectors =
          wide ? new double[problem.n()][x.length] : new double[x.length][problem.n()];
      for (int j = 0; j < x.length; j++) {
        for (int i = 0; i < roots.length; i++) {
          vectors[wide ? i : j][wide ? j : i] = roots[i] * x[j][i];
        }
      }
      gram = Kernels.cross(vectors, vectors, vectors[0].length);
    }
    return gram;
  }
}
