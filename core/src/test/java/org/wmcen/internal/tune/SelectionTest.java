package org.wmcen.internal.tune;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wmcen.Rule;

class SelectionTest {
  @Test
  void theMinimumAndTheOneStandardErrorRuleIgnoreTheOrder() {
    double[] lambdas = {8, 4, 2, 1, 0.5};
    double[] values = {2.0, 1.25, 1.05, 1.0, 1.1};
    for (int[] order : new int[][] {{0, 1, 2, 3, 4}, {4, 3, 2, 1, 0}}) {
      Map<GridPoint, Scorer.Estimate> scores = new LinkedHashMap<>();
      for (int i : order) {
        scores.put(new GridPoint(lambdas[i], 0, 1), new Scorer.Estimate(values[i], 0.1));
      }
      assertThat(Selection.choose(scores, Rule.MINIMUM).lambda()).isEqualTo(1);
      assertThat(Selection.choose(scores, Rule.ONE_STANDARD_ERROR).lambda()).isEqualTo(2);
    }
  }
}
