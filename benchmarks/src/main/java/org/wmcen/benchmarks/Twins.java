package org.wmcen.benchmarks;

import java.util.Arrays;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.Loss;
import org.wmcen.term.Quadratic;
import org.wmcen.term.RankLoss;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;

/** Built-in terms written again as a newcomer would, from the tutorial. */
final class Twins {
  private Twins() {}

  /** {@code huber}, by its value and majorizer alone. */
  record PlainHuber() implements Loss {
    private static final double DELTA = 1.345;

    @Override
    public double value(INDArray residuals, double smoothing) {
      return Tensors.sum(
              residuals, e -> Math.abs(e) <= DELTA ? e * e / 2 : DELTA * (Math.abs(e) - DELTA / 2))
          / residuals.rows();
    }

    @Override
    public Quadratic majorize(INDArray residuals, double smoothing) {
      int n = residuals.rows();
      return Quadratic.onRows(Tensors.map(residuals, e -> Math.min(1, DELTA / Math.abs(e)) / n));
    }

    @Override
    public boolean separatesByResponse() {
      return true;
    }
  }

  /** {@code wilcoxon}, by its value and pair weights alone. */
  record PlainWilcoxon() implements ShiftInvariant {
    @Override
    public double value(INDArray residuals, double smoothing) {
      double[] e = Tensors.columns(residuals)[0];
      double sum = 0;
      for (int i = 0; i < e.length; i++) {
        for (int j = 0; j < i; j++) {
          sum += Math.sqrt((e[i] - e[j]) * (e[i] - e[j]) + smoothing * smoothing) - smoothing;
        }
      }
      return sum * share(e.length);
    }

    @Override
    public Quadratic majorize(INDArray residuals, double smoothing) {
      double[] e = Tensors.columns(residuals)[0];
      double share = share(e.length);
      return Quadratic.onPairs(
          (response, i, weights) -> {
            for (int j = 0; j < e.length; j++) {
              weights[j] = share / Math.sqrt((e[i] - e[j]) * (e[i] - e[j]) + smoothing * smoothing);
            }
          });
    }

    @Override
    public boolean separatesByResponse() {
      return true;
    }
  }

  /** {@code wilcoxon}, by its scores. */
  record RankedWilcoxon() implements RankLoss {
    @Override
    public double cumulativeScore(double mass, double total) {
      return -mass * (total - mass) * share(total);
    }
  }

  /** {@code zhou}, by its value and pair weights alone. */
  record PlainZhou() implements ShiftInvariant {
    @Override
    public double value(INDArray residuals, double smoothing) {
      double[][] e = Tensors.columns(residuals);
      double[] distances = new double[e[0].length];
      double sum = 0;
      for (int i = 0; i < distances.length; i++) {
        distances(e, i, smoothing, distances);
        for (int j = 0; j < i; j++) {
          sum += distances[j] - smoothing;
        }
      }
      return sum * share(distances.length);
    }

    @Override
    public Quadratic majorize(INDArray residuals, double smoothing) {
      double[][] e = Tensors.columns(residuals);
      double share = share(e[0].length);
      return Quadratic.onSharedPairs(
          (response, i, weights) -> {
            distances(e, i, smoothing, weights);
            for (int j = 0; j < e[0].length; j++) {
              weights[j] = share / weights[j];
            }
          });
    }

    private static void distances(double[][] e, int i, double smoothing, double[] out) {
      Arrays.fill(out, smoothing * smoothing);
      for (double[] column : e) {
        double own = column[i];
        for (int j = 0; j < column.length; j++) {
          out[j] += (own - column[j]) * (own - column[j]);
        }
      }
      for (int j = 0; j < out.length; j++) {
        out[j] = Math.sqrt(out[j]);
      }
    }
  }

  /** {@code lasso}, by its L1 weight. */
  record PlainLasso() implements L1RidgePenalty {
    @Override
    public double at(double size, double lambda) {
      return lambda * size;
    }

    @Override
    public double l1(double size, double lambda) {
      return lambda;
    }
  }

  /** {@code group-lasso}, by its value and proximal map alone. */
  record PlainGroupLasso() implements SimplePenalty {
    @Override
    public double value(INDArray slopes, INDArray lambdas) {
      double[][] b = Tensors.columns(slopes);
      double[] lambda = Tensors.columns(lambdas)[0];
      double sum = 0;
      for (int j = 0; j < lambda.length; j++) {
        sum += lambda[j] * norm(b, j);
      }
      return sum;
    }

    @Override
    public INDArray prox(INDArray point, INDArray lambdas, double step) {
      double[][] b = Tensors.columns(point);
      double[] lambda = Tensors.columns(lambdas)[0];
      for (int j = 0; j < lambda.length; j++) {
        double norm = norm(b, j);
        double kept = norm > step * lambda[j] ? 1 - step * lambda[j] / norm : 0;
        for (double[] column : b) {
          column[j] *= kept;
        }
      }
      return Tensors.ofColumns(b);
    }

    private static double norm(double[][] b, int j) {
      double sum = 0;
      for (double[] column : b) {
        sum += column[j] * column[j];
      }
      return Math.sqrt(sum);
    }
  }

  private static double share(double rows) {
    return 2 / (rows * (rows - 1));
  }
}
