package org.wmcen;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the rows of B by a predictor's name, or by that of the text column behind indicators. */
final class PredictorNames {
  private final Map<String, int[]> rows = new HashMap<>();

  PredictorNames(Dataset data) {
    List<String> predictors = data.predictors();
    for (int j = 0; j < predictors.size(); j++) {
      rows.put(predictors.get(j), new int[] {j});
    }
    for (Factor factor : data.factors()) {
      rows.putIfAbsent(
          factor.name(), factor.indicators().stream().mapToInt(predictors::indexOf).toArray());
    }
  }

  int[] rowsOf(String name, String source) {
    int[] found = rows.get(name);
    if (found == null) {
      throw new InvalidInputException(source + " name '" + name + "', which is not a predictor");
    }
    return found;
  }
}
