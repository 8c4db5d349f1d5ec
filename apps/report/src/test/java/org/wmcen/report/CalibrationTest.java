package org.wmcen.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  @Test
  void equalPredictionsShareABinWhoseMeansAreWeighted() {
    double[] means = {0.9, 0.9, 0.9, 0.9, 0.9, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2};
    double[] response = {1, 1, 1, 1, 0, 1, 0, 0, 0, 0, 0, Double.NaN};
    double[] weights = {1, 1, 1, 1, 1, 5, 1, 1, 1, 1, 1, 9};

    List<Calibration.Bin> bins = Calibration.bins(response, means, weights);

    assertThat(bins).extracting(Calibration.Bin::rows).containsExactly(6, 5);
    assertThat(bins.get(0).observed()).isCloseTo(0.5, within(1e-12));
    assertThat(bins.get(1).predicted()).isCloseTo(0.9, within(1e-12));
    assertThat(bins.get(1).error()).isCloseTo(Math.sqrt(4 * 0.01 + 0.81) / 5, within(1e-12));
  }
}
