package org.wmcen.internal.solve;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.Bounds;
import org.wmcen.ScaleX;
import org.wmcen.ScaleY;
import org.wmcen.internal.problem.Formulation;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ScaledRows;
import org.wmcen.internal.problem.Setting;
import org.wmcen.term.ClusterState;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.Loss;
import org.wmcen.term.Penalty;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.Quadratic;
import org.wmcen.term.RankLoss;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.SmoothRowLoss;
import org.wmcen.term.Tensors;

/** A small problem with all its responses in one cluster, and the terms that it is made of. */
record Small(Problem problem, Setting setting, Iterate iterate) {
  static Small of(
      double[][] x, double[][] y, Loss loss, Penalty penalty, double lambda, double gamma) {
    Problem problem =
        Problem.of(
            ScaledRows.of(x, y),
            new Formulation(
                loss, penalty, null, ScaleX.NONE, ScaleY.NONE, true, Bounds.none(), null));
    double[][] lambdas = new double[y.length][x.length];
    Arrays.stream(lambdas).forEach(column -> Arrays.fill(column, lambda));
    Setting setting = new Setting(lambdas, gamma, ClusterState.ofLabels(new int[y.length]));
    return new Small(problem, setting, Iterate.zero(problem));
  }

  L1Ridge weights() {
    return L1Ridge.majorizing(new Absolute(), iterate.slopes(), setting.lambdas());
  }

  /** Centred normal columns, of which a share of each is common to all. */
  static double[][] columns(int count, int n, double common, Random random) {
    double[] shared = random.doubles(n).map(u -> random.nextGaussian()).toArray();
    double[][] columns = new double[count][];
    for (int j = 0; j < count; j++) {
      double[] column =
          Arrays.stream(shared)
              .map(v -> common * v + (1 - common) * random.nextGaussian())
              .toArray();
      double mean = Arrays.stream(column).sum() / n;
      columns[j] = Arrays.stream(column).map(v -> v - mean).toArray();
    }
    return columns;
  }

  /** The mean absolute difference of the residuals, pair by pair, plus lambda times the L1 norm. */
  static double rankLasso(double[][] x, double[] y, double[] slopes, double lambda) {
    double[] e = y.clone();
    Arrays.setAll(
        e, i -> y[i] - IntStream.range(0, x.length).mapToDouble(j -> x[j][i] * slopes[j]).sum());
    return overPairs(e, 0) + lambda * Arrays.stream(slopes).map(Math::abs).sum();
  }

  private static double overPairs(double[] e, double smoothing) {
    double sum = 0;
    for (int i = 0; i < e.length; i++) {
      for (int j = 0; j < i; j++) {
        sum += Math.hypot(e[i] - e[j], smoothing) - smoothing;
      }
    }
    return 2 * sum / e.length / (e.length - 1);
  }

  record Ranks() implements RankLoss {
    @Override
    public double cumulativeScore(double mass, double total) {
      return -2 * mass * (total - mass) / total / (total - 1);
    }
  }

  /** The same loss with nothing but its value and its pair weights. */
  record Pairs() implements ShiftInvariant {
    @Override
    public double value(INDArray residuals, double smoothing) {
      return Arrays.stream(Tensors.columns(residuals))
          .mapToDouble(e -> overPairs(e, smoothing))
          .sum();
    }

    @Override
    public Quadratic majorize(INDArray residuals, double smoothing) {
      int n = residuals.rows();
      return Quadratic.onDifferences(residuals, 2.0 / n / (n - 1), smoothing);
    }
  }

  record Squares() implements SmoothRowLoss {
    @Override
    public double rho(double residual) {
      return residual * residual / 2;
    }

    @Override
    public double slope(double residual) {
      return residual;
    }

    @Override
    public double curvature(double residual) {
      return 1;
    }

    @Override
    public double prox(double point, double step) {
      return point / (1 + step);
    }

    @Override
    public double rhoConjugate(double slope) {
      return rho(slope);
    }

    @Override
    public Quadratic majorize(INDArray residuals, double smoothing) {
      return Quadratic.onRows(Tensors.map(residuals, e -> 1.0 / residuals.rows()));
    }
  }

  /** The lasso, as every solver takes it. */
  record Absolute() implements L1RidgePenalty, ProximalPenalty {
    @Override
    public double at(double size, double lambda) {
      return lambda * size;
    }

    @Override
    public double l1(double size, double lambda) {
      return lambda;
    }

    @Override
    public boolean isOwnMajorizer() {
      return true;
    }

    @Override
    public INDArray prox(INDArray point, INDArray lambdas, double step) {
      return Tensors.map(
          point,
          lambdas,
          (v, lambda) -> Math.copySign(Math.max(0, Math.abs(v) - step * lambda), v));
    }

    @Override
    public double conjugate(INDArray dual, INDArray lambdas) {
      return dualNorm(dual, lambdas) <= 1 ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double dualNorm(INDArray dual, INDArray lambdas) {
      return Tensors.map(dual, lambdas, (g, lambda) -> lambda == 0 ? 0 : Math.abs(g) / lambda)
          .maxNumber()
          .doubleValue();
    }
  }
}
