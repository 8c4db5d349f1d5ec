package org.wmcen.internal.solve.admm;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Blas;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Triangle;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;

/**
 * The linear step, which for targets H and Z and row weights W minimises over B
 *
 * <pre>(rho/2) |XB - H|^2_W + (sigma/2) |B - Z|^2 + gamma/(2n) |XB (I - AA')|^2</pre>
 *
 * <p>BAA' and B(I - AA') are separate ridge problems, so two factorisations in the smaller of n and
 * p dimensions serve every response and every clustering state. Not thread-safe.
 */
final class Projection {
  /** Four square matrices of this size take 800 MB. */
  private static final int MOST_UNKNOWNS = 5_000;

  private final double[][] x;
  private final double[] weights;
  private final boolean wide;

  /** XX' for wide data, and X'X otherwise. */
  private double @Nullable [][] gram;

  private double @Nullable [][] weightedGram;
  private @Nullable Ridge shared;
  private @Nullable Ridge deviating;

  private record Ridge(double rho, double sigma, double pull, Triangle factor) {}

  Projection(Problem problem, double[] weights) {
    x = problem.x();
    this.weights = weights;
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
    double pull = setting.couples() ? setting.gamma() / n : 0;
    shared = ridge(shared, rho, sigma, 0);
    Ridge rest = pull == 0 ? shared : ridge(deviating, rho, sigma, pull);
    deviating = rest;
    if (wide) {
      applyInRows(setting, shared, rest, fitted, slopes);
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
    solve(setting, shared, rest, slopes);
    for (int s = 0; s < slopes.length; s++) {
      Arrays.fill(fitted[s], 0);
      Kernels.combine(x, x.length, slopes[s], fitted[s], n);
    }
  }

  /** By Woodbury's identity, B = Z + X'M and XB = T - sigma M / (rho W + pull), for a target T. */
  private void applyInRows(
      Setting setting, Ridge common, Ridge rest, double[][] fitted, double[][] slopes) {
    int n = weights.length;
    if (rest.pull > 0) {
      double[][] deviations = setting.state().deviations(fitted);
      for (int s = 0; s < fitted.length; s++) {
        for (int i = 0; i < n; i++) {
          fitted[s][i] -= deviations[s][i] * rest.pull / (rest.rho * weights[i] + rest.pull);
        }
      }
    }
    double[][] multipliers = new double[fitted.length][n];
    for (int s = 0; s < fitted.length; s++) {
      Kernels.combine(x, x.length, slopes[s], multipliers[s], n);
      for (int i = 0; i < n; i++) {
        multipliers[s][i] = fitted[s][i] - multipliers[s][i];
      }
    }
    solve(setting, common, rest, multipliers);
    double[][] deviations = rest.pull > 0 ? setting.state().deviations(multipliers) : multipliers;
    double[] move = new double[x.length];
    for (int s = 0; s < fitted.length; s++) {
      Kernels.dots(x, x.length, multipliers[s], move, n);
      Kernels.axpy(1, move, slopes[s], x.length);
      for (int i = 0; i < n; i++) {
        double stiffness = rest.rho * weights[i];
        fitted[s][i] -=
            rest.sigma
                * ((multipliers[s][i] - deviations[s][i]) / stiffness
                    + deviations[s][i] / (stiffness + rest.pull));
      }
    }
  }

  private static void solve(Setting setting, Ridge common, Ridge rest, double[][] columns) {
    if (rest.pull == 0) {
      common.factor.solve(columns);
      return;
    }
    int length = columns[0].length;
    double[][] profiles = new double[setting.state().k()][length];
    for (int c = 0; c < profiles.length; c++) {
      for (int s = 0; s < columns.length; s++) {
        Kernels.axpy(setting.state().loading(s, c), columns[s], profiles[c], length);
      }
    }
    double[][] deviations = setting.state().deviations(columns);
    common.factor.solve(profiles);
    rest.factor.solve(deviations);
    for (int s = 0; s < columns.length; s++) {
      System.arraycopy(deviations[s], 0, columns[s], 0, length);
      for (int c = 0; c < profiles.length; c++) {
        Kernels.axpy(setting.state().loading(s, c), profiles[c], columns[s], length);
      }
    }
  }

  private Ridge ridge(@Nullable Ridge known, double rho, double sigma, double pull) {
    if (known != null && known.rho == rho && known.sigma == sigma && known.pull == pull) {
      return known;
    }
    double[][] matrix = Matrices.copy(gram());
    for (int i = 0; i < matrix.length; i++) {
      if (wide) {
        matrix[i][i] += sigma / (rho * weights[i] + pull);
      } else {
        double[] plain = gram()[i];
        double[] weighted = weightedGram()[i];
        Arrays.setAll(matrix[i], j -> rho * weighted[j] + pull * plain[j]);
        matrix[i][i] += sigma;
      }
    }
    return new Ridge(rho, sigma, pull, new Triangle(matrix));
  }

  private double[][] gram() {
    if (gram == null) {
      double[][] vectors = wide ? Matrices.transpose(x) : x;
      gram = new Blas().cross(vectors, vectors);
    }
    return gram;
  }

  /** X'WX. */
  private double[][] weightedGram() {
    if (weightedGram == null) {
      weightedGram =
          Arrays.stream(weights).allMatch(weight -> weight == 1)
              ? gram()
              : new Blas().cross(x, Arrays.stream(x).map(this::weighted).toArray(double[][]::new));
    }
    return weightedGram;
  }

  private double[] weighted(double[] column) {
    double[] product = new double[column.length];
    Arrays.setAll(product, i -> weights[i] * column[i]);
    return product;
  }
}
