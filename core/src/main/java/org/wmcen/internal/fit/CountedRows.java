package org.wmcen.internal.fit;

import java.util.Arrays;
import java.util.List;
import org.wmcen.Dataset;
import org.wmcen.internal.math.Weights;
import org.wmcen.internal.tune.Plan;

/** The rows whose weight is not 0. A fit sees no others. */
record CountedRows(Dataset all, int[] rows) {
  static CountedRows of(Dataset all) {
    return new CountedRows(all, Weights.counted(all.weights()));
  }

  Dataset data() {
    return rows.length == all.rows() ? all : all.select(rows);
  }

  Plan plan(Plan plan) {
    return plan.judgedBy(plan.validation().select(rows), plan.seed());
  }

  /** Every row's fold from 1, and 0 for a row that does not count; none if there are no folds. */
  List<Integer> numbered(int[] folds) {
    int[] numbers = new int[folds.length == 0 ? 0 : all.rows()];
    for (int i = 0; i < folds.length; i++) {
      numbers[rows[i]] = folds[i] + 1;
    }
    return Arrays.stream(numbers).boxed().toList();
  }
}
