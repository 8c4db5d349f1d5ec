package org.wmcen.losses;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.Quadratic;
import org.wmcen.term.RankLoss;
import org.wmcen.term.Tensors;
import org.wmcen.term.TrainingSet;

/**
 * The Wilcoxon rank loss, with m = n(n-1)/2.
 *
 * <pre>loss(E) = (1/m) sum over s and i &lt; j of abs(e_is - e_js)</pre>
 *
 * <p>The exact value costs one sort per response. Smoothing replaces abs(d) with sqrt(d^2 +
 * delta^2) - delta, whose majorizer has the pair weights 1 / (m sqrt(d^2 + delta^2)): those of the
 * paper's Algorithm 1, kept finite at ties. Where rows are weighted, a pair counts w_i w_j and m is
 * their sum.
 */
public record Wilcoxon() implements RankLoss {
  @Override
  public double cumulativeScore(double mass, double total) {
    return -mass * (total - mass) / Pairs.among(total);
  }

  @Override
  public double smoothedValue(INDArray residuals, double smoothing) {
    double sum = 0;
    for (double[] e : Tensors.columns(residuals)) {
      for (int i = 1; i < e.length; i++) {
        double rowSum = 0;
        for (int j = 0; j < i; j++) {
          rowSum += Pairs.smoothedRoot((e[i] - e[j]) * (e[i] - e[j]), smoothing);
        }
        sum += rowSum;
      }
    }
    return sum / Pairs.among(residuals.rows());
  }

  @Override
  public Quadratic majorize(INDArray residuals, double smoothing) {
    return Quadratic.onDifferences(residuals, 1 / Pairs.among(residuals.rows()), smoothing);
  }

  @Override
  public RankLoss bind(TrainingSet data) {
    double[] weights = data.weights();
    return Pairs.areUnweighted(weights) ? this : new Weighted(Pairs.among(weights));
  }

  private record Weighted(double pairs) implements RankLoss {
    @Override
    public double cumulativeScore(double mass, double total) {
      return -mass * (total - mass) / pairs;
    }

    @Override
    public String describe() {
      return "wilcoxon";
    }
  }

  @Override
  public String describe() {
    return "wilcoxon";
  }
}
