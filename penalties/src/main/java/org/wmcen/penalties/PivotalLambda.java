package org.wmcen.penalties;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.wmcen.InvalidInputException;
import org.wmcen.registry.TermSpec;
import org.wmcen.term.LambdaRule;
import org.wmcen.term.Loss;
import org.wmcen.term.RankLoss;
import org.wmcen.term.Tensors;
import org.wmcen.term.TrainingSet;

/**
 * The tuning-free lambda of Wang, Peng, Bradic, Li and Wu (2020). At the true slopes the residuals'
 * ranks are a uniform permutation, whatever the errors' distribution, so the gradient of a rank
 * loss there can be simulated from X alone.
 *
 * <pre>lambda = margin * the (1 - alpha) quantile of max over j of abs(x_j . scores(ranks))</pre>
 *
 * @param alpha the chance, for each response, that the gradient exceeds lambda / margin
 * @param margin positive
 * @param draws the number of simulated permutations, from 1 to a million
 */
public record PivotalLambda(double alpha, double margin, int draws) implements LambdaRule {
  private static final int MOST_DRAWS = 1_000_000;

  public PivotalLambda {
    if (!(alpha > 0 && alpha < 1)) {
      throw new InvalidInputException("alpha of pivotal must lie between 0 and 1, but is " + alpha);
    }
    if (!(margin > 0) || Double.isInfinite(margin)) {
      throw new InvalidInputException(
          "margin of pivotal must be positive and finite, but is " + margin);
    }
    if (draws < 1 || draws > MOST_DRAWS) {
      throw new InvalidInputException(
          "draws of pivotal must be from 1 to " + MOST_DRAWS + ", but is " + draws);
    }
  }

  /** With the defaults of the R package TFRE. */
  public PivotalLambda() {
    this(0.1, 1.01, 500);
  }

  @Override
  public double lambda(TrainingSet data, Loss loss, long seed) {
    if (!(loss instanceof RankLoss rank)) {
      throw new InvalidInputException(
          "the pivotal lambda needs a loss on each response's ranks, such as wilcoxon, but the loss is "
              + loss.describe());
    }
    double[][] x = Tensors.columns(data.x());
    double[] weights = rank.rowWeights(data.rows());
    int[] order = MathArrays.natural(data.rows());
    RandomGenerator random = new MersenneTwister(seed);
    double[] largest = new double[draws];
    for (int draw = 0; draw < draws; draw++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the fit was interrupted");
      }
      MathArrays.shuffle(order, random);
      double[] scores = scores(rank, weights, order);
      for (double[] column : x) {
        double gradient = 0;
        for (int i = 0; i < column.length; i++) {
          gradient += column[i] * scores[i];
        }
        largest[draw] = Math.max(largest[draw], Math.abs(gradient));
      }
    }
    Arrays.sort(largest);
    return margin * largest[(int) Math.ceil((1 - alpha) * draws) - 1];
  }

  private static double[] scores(RankLoss loss, double[] weights, int[] order) {
    double total = Arrays.stream(weights).sum();
    double[] scores = new double[weights.length];
    double mass = 0;
    double below = 0;
    for (int row : order) {
      mass = Math.min(total, mass + weights[row]);
      double upTo = loss.cumulativeScore(mass, total);
      scores[row] = upTo - below;
      below = upTo;
    }
    return scores;
  }

  @Override
  public String describe() {
    return TermSpec.named("pivotal")
        .with("alpha", alpha)
        .with("margin", margin)
        .with("draws", draws)
        .toString();
  }
}
