package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.losses.Wilcoxon;
import org.wmcen.term.Quadratic;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.Tensors;

/** Losses that offer only their value and their pair weights. */
class PlainPairsTest {
  /** The Wilcoxon loss, or the Cauchy loss of the differences, which is not convex. */
  private record Plain(boolean convex) implements ShiftInvariant {
    @Override
    public double value(INDArray residuals, double smoothing) {
      if (convex) {
        return new Wilcoxon().value(residuals, smoothing);
      }
      double[] e = Tensors.columns(residuals)[0];
      double sum = 0;
      for (int i = 0; i < e.length; i++) {
        for (int j = 0; j < i; j++) {
          sum += Math.log1p((e[i] - e[j]) * (e[i] - e[j]));
        }
      }
      return sum / (e.length * e.length);
    }

    @Override
    public Quadratic majorize(INDArray residuals, double smoothing) {
      double[] e = Tensors.columns(residuals)[0];
      return convex
          ? new Wilcoxon().majorize(residuals, smoothing)
          : Quadratic.onPairs(
              (s, i, weights) -> {
                for (int j = 0; j < e.length; j++) {
                  weights[j] = 2 / (e.length * e.length * (1 + (e[i] - e[j]) * (e[i] - e[j])));
                }
              });
    }

    @Override
    public boolean separatesByResponse() {
      return true;
    }
  }

  private static Planted planted(int n, int p) {
    double[][] slopes = new double[p][3];
    slopes[0] = new double[] {2, 2, -1};
    return Planted.normal(n, slopes, 1, n);
  }

  @ParameterizedTest
  @CsvSource({
    "40, 5, 0.05, 0, false",
    "40, 5, 0, 0, true",
    "20, 40, 0.1, 0, false",
    "30, 6, 0.1, 1, true",
    "15, 30, 0.02, 0.3, false"
  })
  void aConvexOneReachesTheRankRoutesOptimum(
      int n, int p, double lambda, double gamma, boolean untidy) {
    Planted data = planted(n, p);
    for (int i = 0; untidy && i < n; i++) {
      data.y()[i][0] = Math.rint(data.y()[i][0]);
      data.y()[i][1] = i == 3 ? Double.NaN : i == 4 ? 1e4 : data.y()[i][1];
    }
    Estimator.Builder builder = Estimators.wmcen().lambda(lambda).gamma(gamma).k(2);

    Fit ranked = data.fit(builder);
    Fit plain = data.fit(builder.loss(new Plain(true)));

    assertThat(plain.convergence().objective())
        .isCloseTo(ranked.convergence().objective(), withinPercentage(3e-4));
  }

  @Test
  void oneThatIsNotConvexNeverClimbs() {
    Fit fit = planted(30, 5).fit(Estimators.wmcen().loss(new Plain(false)).lambda(0.02).gamma(0));

    assertThat(fit.convergence().trace().stream().map(value -> Math.rint(value * 1e10)).toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
  }
}
