package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Fit;

/** A slope that the proof cannot tell from 0 is 0, and one that it can tell is kept. */
class DustTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void ratingsOnIndicatorsLeaveWholeSlopesOrZeros(int seed) {
    Random random = new Random(seed);
    double[][] x = new double[400][6];
    double[][] y = new double[400][2];
    for (int i = 0; i < x.length; i++) {
      Arrays.setAll(x[i], j -> random.nextInt(2));
      double effect = x[i][0];
      Arrays.setAll(y[i], s -> Math.round(effect + random.nextGaussian()));
    }

    Fit fit = Planted.unscaled().tolerance(1e-6).lambda(0.002).build().fit(x, y);

    // The optimum of this linear program lies on the data's lattice.
    double[][] slopes = fit.slopes();
    assertThat(Planted.cells(Arrays.copyOfRange(slopes, 1, 6))).containsOnly(0);
    double[][] fitted = Planted.product(x, slopes);
    double objective = 0.002 * (Math.abs(slopes[0][0]) + Math.abs(slopes[0][1]));
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        for (int s = 0; s < 2; s++) {
          objective += Math.abs(y[i][s] - fitted[i][s] - y[j][s] + fitted[j][s]) / (200 * 399);
        }
      }
    }
    assertThat(fit.convergence().objective()).isCloseTo(objective, within(1e-10));
    assertThat(fit.convergence().gap().orElseThrow()).isLessThanOrEqualTo(1e-6 * objective);
  }

  @Test
  void aTinySlopeThatTheDataShowIsKept() {
    Planted data = Planted.normal(40, new double[][] {{1}, {1e-6}}, 0, 1);

    Fit fit = data.fit(Planted.unscaled().tolerance(1e-6).lambda(0));

    assertThat(fit.slopes()[1][0]).isCloseTo(1e-6, within(1e-9));
  }
}
