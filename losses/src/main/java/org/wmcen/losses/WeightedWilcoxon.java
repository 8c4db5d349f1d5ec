package org.wmcen.losses;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.registry.TermSpec;
import org.wmcen.term.RankLoss;
import org.wmcen.term.Tensors;
import org.wmcen.term.TrainingSet;

/**
 * The Wilcoxon loss with less weight on rows whose predictors lie far out.
 *
 * <pre>
 * loss(E) = sum over s and i &lt; j of w_i w_j abs(e_is - e_js) / sum over i &lt; j of w_i w_j
 * w_i     = min(1, r_i^-power)
 * </pre>
 *
 * <p>r_i is the row's robust distance over its cutoff, which about 1 in 20 normal rows exceed. The
 * weights come from each training set's own predictors. Until the loss is bound to one they are all
 * 1.
 */
public final class WeightedWilcoxon implements RankLoss {
  /** Keeps a row's score above the rounding of the others'. */
  private static final double LEAST_WEIGHT = 1e-9;

  private final double power;
  private final boolean inCoupling;
  private final double @Nullable [] weights;
  private final double pairWeight;

  /** With power 2, at which a row's pull on the slopes fades as it moves out. */
  public WeightedWilcoxon() {
    this(2);
  }

  /** With a positive power; a larger one discounts distant rows more. */
  public WeightedWilcoxon(double power) {
    this(power, false, null, 0);
  }

  private WeightedWilcoxon(
      double power, boolean inCoupling, double @Nullable [] weights, double pairWeight) {
    if (!(power > 0) || Double.isInfinite(power)) {
      throw new InvalidInputException(
          "power of weighted-wilcoxon must be positive and finite, but is " + power);
    }
    this.power = power;
    this.inCoupling = inCoupling;
    this.weights = weights;
    this.pairWeight = pairWeight;
  }

  /** The same loss, whose weights also discount far rows in the coupling. */
  public WeightedWilcoxon withWeightedCoupling() {
    return new WeightedWilcoxon(power, true, weights, pairWeight);
  }

  @Override
  public boolean weightsCoupling() {
    return inCoupling;
  }

  /** Each row's weight in a fit to all of these data. A weight below 1 marks a leverage point. */
  public double[] weights(Dataset data) {
    return weights(
        IntStream.range(0, data.predictors().size())
            .mapToObj(data::predictor)
            .toArray(double[][]::new));
  }

  private double[] weights(double[][] columns) {
    return Arrays.stream(Leverage.ratios(columns))
        .map(ratio -> ratio <= 1 ? 1 : Math.max(LEAST_WEIGHT, Math.pow(ratio, -power)))
        .toArray();
  }

  @Override
  public WeightedWilcoxon bind(TrainingSet data) {
    double[] own = weights(Tensors.columns(data.x()));
    double[] products = data.weights();
    Arrays.setAll(products, i -> products[i] * own[i]);
    return new WeightedWilcoxon(power, inCoupling, own, Pairs.among(products));
  }

  @Override
  public double[] rowWeights(int rows) {
    return weights == null ? RankLoss.super.rowWeights(rows) : weights.clone();
  }

  @Override
  public double cumulativeScore(double mass, double total) {
    return -mass * (total - mass) / (pairWeight > 0 ? pairWeight : Pairs.among(total));
  }

  @Override
  public String describe() {
    TermSpec spec = TermSpec.named("weighted-wilcoxon").with("power", power);
    return (inCoupling ? spec.with("coupling", "weighted") : spec).toString();
  }
}
