package org.wmcen.internal.solve.admm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Blas;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Triangle;
import org.wmcen.internal.math.Weights;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.problem.Spectrum;

/**
 * The linear step, which for targets H and Z and row weights W minimises over B
 *
 * <pre>(rho/2) |XB - H|^2_W + (sigma/2) |B - Z|^2 + gamma/(2n) trace(B'X'VXB C)</pre>
 *
 * <p>V holds the coupling's row weights. Each component of C's {@link Spectrum} is a ridge problem
 * of its own, so one factorisation for each distinct eigenvalue, in the smaller of n and p
 * dimensions, serves every response. Clusters have two, whatever their state. Not thread-safe.
 */
final class Projection {
  /** Four square matrices of this size take 800 MB. */
  private static final int MOST_UNKNOWNS = 5_000;

  private final double[][] x;
  private final double[] weights;
  private final double[] couplingWeights;
  private final boolean wide;

  /** XX' for wide data, and X'VX otherwise. */
  private double @Nullable [][] gram;

  private double @Nullable [][] weightedGram;

  /** By the coupling's curvature. */
  private Map<Double, Ridge> ridges = Map.of();

  private record Ridge(double rho, double sigma, Triangle factor) {}

  Projection(Problem problem, double[] weights) {
    x = problem.x();
    this.weights = weights;
    double[] own = problem.coupling().rowWeights();
    couplingWeights = own == null ? Weights.ones(weights.length) : own;
    wide = problem.p() > problem.n();
    if (Math.min(problem.n(), problem.p()) > MOST_UNKNOWNS) {
      throw new InvalidInputException(
          "the penalty "
              + problem.penalty().term().describe()
              + " takes at most "
              + MOST_UNKNOWNS
              + " rows or at most "
              + MOST_UNKNOWNS
              + " predictors, and the data have more of both; lasso has no such limit");
    }
  }

  /** Replaces the targets H and Z with XB and B. */
  void apply(Setting setting, double rho, double sigma, double[][] fitted, double[][] slopes) {
    int n = weights.length;
    if (wide) {
      applyInRows(setting, rho, sigma, fitted, slopes);
      return;
    }
    double[] correlations = new double[x.length];
    for (int s = 0; s < slopes.length; s++) {
      for (int i = 0; i < n; i++) {
        fitted[s][i] *= rho * weights[i];
      }
      Kernels.dots(x, x.length, fitted[s], correlations, n);
      for (int j = 0; j < x.length; j++) {
        slopes[s][j] = sigma * slopes[s][j] + correlations[j];
      }
    }
    double[][] components = split(setting, slopes);
    solve(setting, rho, sigma, components);
    join(setting, components, slopes);
    for (int s = 0; s < slopes.length; s++) {
      Arrays.fill(fitted[s], 0);
      Kernels.combine(x, x.length, slopes[s], fitted[s], n);
    }
  }

  /**
   * By Woodbury's identity, B = Z + X'M and XB = T - sigma M / (rho W + pull V), for a target T.
   */
  private void applyInRows(
      Setting setting, double rho, double sigma, double[][] fitted, double[][] slopes) {
    int n = weights.length;
    double[][] reached = new double[fitted.length][n];
    for (int s = 0; s < fitted.length; s++) {
      Kernels.combine(x, x.length, slopes[s], reached[s], n);
    }
    double[][] targets = split(setting, fitted);
    double[][] multipliers = split(setting, reached);
    for (int c = 0; c < targets.length; c++) {
      double pull = pull(setting, c);
      for (int i = 0; i < n; i++) {
        targets[c][i] *= rho * weights[i] / stiffness(rho, pull, i);
        multipliers[c][i] = targets[c][i] - multipliers[c][i];
      }
    }
    solve(setting, rho, sigma, multipliers);
    for (int c = 0; c < targets.length; c++) {
      double pull = pull(setting, c);
      for (int i = 0; i < n; i++) {
        targets[c][i] -= sigma * multipliers[c][i] / stiffness(rho, pull, i);
      }
    }
    join(setting, targets, fitted);
    join(setting, multipliers, reached);
    double[] move = new double[x.length];
    for (int s = 0; s < fitted.length; s++) {
      Kernels.dots(x, x.length, reached[s], move, n);
      Kernels.axpy(1, move, slopes[s], x.length);
    }
  }

  /** Without a coupling, the columns are their own components. */
  private static double[][] split(Setting setting, double[][] columns) {
    if (!setting.couples()) {
      return columns;
    }
    Spectrum spectrum = setting.form().spectrum();
    double[][] components = new double[spectrum.eigenvalues().length][columns[0].length];
    spectrum.split(columns, components);
    return components;
  }

  private static void join(Setting setting, double[][] components, double[][] columns) {
    if (setting.couples()) {
      setting.form().spectrum().join(components, columns);
    }
  }

  private double pull(Setting setting, int component) {
    return setting.couples()
        ? setting.gamma() * setting.form().spectrum().eigenvalues()[component] / weights.length
        : 0;
  }

  private double stiffness(double rho, double pull, int row) {
    return rho * weights[row] + pull * couplingWeights[row];
  }

  private void solve(Setting setting, double rho, double sigma, double[][] components) {
    Map<Double, List<double[]>> byPull = new HashMap<>();
    for (int c = 0; c < components.length; c++) {
      byPull.computeIfAbsent(pull(setting, c), pull -> new ArrayList<>()).add(components[c]);
    }
    double size = components[0].length;
    Map<Double, Ridge> kept = new HashMap<>();
    byPull.forEach(
        (pull, columns) -> {
          Ridge ridge = ridge(ridges.get(pull), rho, sigma, pull);
          ridge.factor.solve(columns.toArray(double[][]::new));
          // Beyond the memory of two of the largest, a factor is made again at each step.
          if ((kept.size() + 1) * size * size <= 2.0 * MOST_UNKNOWNS * MOST_UNKNOWNS) {
            kept.put(pull, ridge);
          }
        });
    ridges = kept;
  }

  private Ridge ridge(@Nullable Ridge known, double rho, double sigma, double pull) {
    if (known != null && known.rho == rho && known.sigma == sigma) {
      return known;
    }
    double[][] matrix = Matrices.copy(gram());
    for (int i = 0; i < matrix.length; i++) {
      if (wide) {
        matrix[i][i] += sigma / stiffness(rho, pull, i);
      } else {
        double[] coupled = gram()[i];
        double[] weighted = weightedGram()[i];
        Arrays.setAll(matrix[i], j -> rho * weighted[j] + pull * coupled[j]);
        matrix[i][i] += sigma;
      }
    }
    return new Ridge(rho, sigma, new Triangle(matrix));
  }

  private double[][] gram() {
    if (gram == null) {
      double[][] rows = wide ? Matrices.transpose(x) : null;
      gram = rows == null ? cross(couplingWeights) : new Blas().cross(rows, rows);
    }
    return gram;
  }

  /** X'WX. */
  private double[][] weightedGram() {
    if (weightedGram == null) {
      weightedGram = Arrays.equals(weights, couplingWeights) ? gram() : cross(weights);
    }
    return weightedGram;
  }

  private double[][] cross(double[] rowWeights) {
    if (Arrays.stream(rowWeights).allMatch(weight -> weight == 1)) {
      return new Blas().cross(x, x);
    }
    double[][] weighted = new double[x.length][rowWeights.length];
    for (int j = 0; j < x.length; j++) {
      double[] column = x[j];
      Arrays.setAll(weighted[j], i -> rowWeights[i] * column[i]);
    }
    return new Blas().cross(x, weighted);
  }
}
