package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Weights;
import org.wmcen.internal.problem.Formulation;

/**
 * The weights w of a blend: not negative, summing to 1, and minimising
 *
 * <pre>L(sum of w_m H_m) + (L / n) |w|^2</pre>
 *
 * <p>where H_m are candidate m's held-out predictions and L is the {@link MixingLoss} over n rows.
 * The second term spreads the weight over candidates that the rows cannot tell apart. A response
 * gets the mean of the weights that suit it alone and of those that suit all responses together.
 */
public final class Mixture {
  private static final int MOST_ROUNDS = 40;
  private static final int ENTRANTS = 4;
  private static final double SETTLED = 1e-5;

  private final List<double[][]> candidates;
  private final List<MixingLoss> losses = new ArrayList<>();
  private final double[] rowWeights;

  /** For each candidate's q columns of held-out linear predictors, less any offset. */
  public Mixture(Formulation formulation, Dataset data, List<double[][]> candidates) {
    this.candidates = candidates;
    rowWeights = Weights.of(data.weights(), IntStream.range(0, data.rows()).toArray());
    for (int s = 0; s < data.responses().size(); s++) {
      int response = s;
      losses.add(
          new MixingLoss(
              formulation,
              data,
              s,
              candidates.stream().map(columns -> columns[response]).toList()));
    }
  }

  /** Each response's weights on the candidates, chosen on these rows. */
  public double[][] weights(IntPredicate counted) {
    int q = losses.size();
    int[][] rows = new int[q][];
    Arrays.setAll(
        rows,
        s ->
            IntStream.range(0, rowWeights.length)
                .filter(i -> counted.test(i) && losses.get(s).observes(i))
                .toArray());
    double[] shared = new Search(IntStream.range(0, q).toArray(), rows).run();
    double[][] weights = new double[q][];
    for (int s = 0; s < q; s++) {
      double[] own = q == 1 ? shared : new Search(new int[] {s}, rows).run();
      weights[s] =
          IntStream.range(0, own.length).mapToDouble(m -> (own[m] + shared[m]) / 2).toArray();
    }
    return weights;
  }

  /** One response's held-out predictions under these weights. */
  public double[] mixed(int response, double[] weights) {
    double[] sum = new double[rowWeights.length];
    for (int m = 0; m < weights.length; m++) {
      if (weights[m] != 0) {
        Kernels.axpy(weights[m], candidates.get(m)[response], sum, sum.length);
      }
    }
    return sum;
  }

  /** The mean of the loss over rows and responses, under each response's weights. */
  public double loss(double[][] weights) {
    double sum = 0;
    for (int s = 0; s < weights.length; s++) {
      sum +=
          size(
              s,
              IntStream.range(0, rowWeights.length).filter(losses.get(s)::observes).toArray(),
              mixed(s, weights[s]));
    }
    return sum / weights.length / rowWeights.length;
  }

  private double size(int s, int[] rows, double[] h) {
    double sum = 0;
    for (int i : rows) {
      sum += rowWeights[i] * losses.get(s).size(i, h[i]);
    }
    return sum;
  }

  /**
   * Newton steps from the best single candidate, each on those in use and a few that want to enter.
   */
  private final class Search {
    private final int[] responses;
    private final int[][] rows;
    private double[] weights = new double[candidates.size()];
    private final double size;
    private final double ridge;

    Search(int[] responses, int[][] rows) {
      this.responses = responses;
      this.rows = rows;
      double[] sizes =
          candidates.stream()
              .mapToDouble(
                  h -> Arrays.stream(responses).mapToDouble(s -> size(s, rows[s], h[s])).sum())
              .toArray();
      int best =
          IntStream.range(0, sizes.length)
              .reduce((a, b) -> sizes[b] < sizes[a] || Double.isNaN(sizes[a]) ? b : a)
              .orElseThrow();
      weights[best] = 1;
      size = sizes[best];
      ridge = 2 * size / rowWeights.length;
    }

    double[] run() {
      for (int round = 0; round < MOST_ROUNDS && size > 0; round++) {
        double[][] now =
            Arrays.stream(responses).mapToObj(s -> mixed(s, weights)).toArray(double[][]::new);
        double[] gradient = gradient(now);
        int[] active =
            IntStream.concat(
                    IntStream.range(0, weights.length).filter(m -> weights[m] > 0),
                    IntStream.range(0, weights.length)
                        .filter(m -> weights[m] == 0 && Double.isFinite(gradient[m]))
                        .boxed()
                        .sorted(Comparator.comparingDouble(m -> gradient[m]))
                        .limit(ENTRANTS)
                        .mapToInt(m -> m))
                .toArray();
        double[] next = weights.clone();
        descend(hessian(now, active), Matrices.select(gradient, active), active, next);
        double rise = rise(now, next);
        for (int halved = 0; !(rise <= 0) && halved < 20; halved++) {
          Arrays.setAll(next, m -> (next[m] + weights[m]) / 2);
          rise = rise(now, next);
        }
        weights = rise < 0 ? next : weights;
        if (!(rise < -SETTLED * size)) {
          break;
        }
      }
      return weights;
    }

    private double[] gradient(double[][] now) {
      double[] gradient = Arrays.stream(weights).map(weight -> ridge * weight).toArray();
      for (int c = 0; c < responses.length; c++) {
        int s = responses[c];
        double[] slopes = new double[rowWeights.length];
        for (int i : rows[s]) {
          slopes[i] = rowWeights[i] * losses.get(s).slope(i, now[c][i]);
        }
        for (int m = 0; m < gradient.length; m++) {
          gradient[m] += Kernels.dot(slopes, candidates.get(m)[s], slopes.length);
        }
      }
      return gradient;
    }

    /** Of the differences from the present mixture, which keeps a response's level out of it. */
    private double[][] hessian(double[][] now, int[] active) {
      double[][] hessian = new double[active.length][active.length];
      for (int c = 0; c < responses.length; c++) {
        int s = responses[c];
        double[][] moves = new double[active.length][rows[s].length];
        for (int k = 0; k < rows[s].length; k++) {
          int i = rows[s][k];
          double root = Math.sqrt(rowWeights[i] * losses.get(s).curvature(i, now[c][i]));
          for (int a = 0; a < active.length; a++) {
            moves[a][k] = root * (candidates.get(active[a])[s][i] - now[c][i]);
          }
        }
        double[][] products = Kernels.cross(moves, moves, rows[s].length);
        for (int a = 0; a < active.length; a++) {
          Kernels.axpy(1, products[a], hessian[a], active.length);
        }
      }
      for (int a = 0; a < active.length; a++) {
        hessian[a][a] += ridge;
      }
      return hessian;
    }

    /** Minimises the quadratic by moving weight from the steepest candidate to the least steep. */
    private void descend(double[][] hessian, double[] gradient, int[] active, double[] next) {
      for (int step = 0; step < 50 * active.length; step++) {
        int giver = -1;
        int taker = 0;
        for (int a = 0; a < active.length; a++) {
          giver = next[active[a]] > 0 && (giver < 0 || gradient[a] > gradient[giver]) ? a : giver;
          taker = gradient[a] < gradient[taker] ? a : taker;
        }
        double excess = gradient[giver] - gradient[taker];
        if (!(excess > SETTLED * size)) {
          return;
        }
        double moved =
            Math.min(
                next[active[giver]],
                excess
                    / (hessian[giver][giver] + hessian[taker][taker] - 2 * hessian[giver][taker]));
        next[active[giver]] -= moved;
        next[active[taker]] += moved;
        Kernels.axpy(moved, hessian[taker], gradient, active.length);
        Kernels.axpy(-moved, hessian[giver], gradient, active.length);
      }
    }

    private double rise(double[][] now, double[] next) {
      double rise =
          ridge
              / 2
              * (Kernels.dot(next, next, next.length) - Kernels.dot(weights, weights, next.length));
      for (int c = 0; c < responses.length; c++) {
        int s = responses[c];
        double[] moved = mixed(s, next);
        for (int i : rows[s]) {
          rise += rowWeights[i] * losses.get(s).rise(i, now[c][i], moved[i]);
        }
      }
      return rise;
    }
  }
}
