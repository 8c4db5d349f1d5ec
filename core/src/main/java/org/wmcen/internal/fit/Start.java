package org.wmcen.internal.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.ScaledData;

/** An earlier fit as the start of another. Columns are matched by name, and new ones start at 0. */
final class Start {
  private Start() {}

  static void check(Fit start, Dataset data) {
    if (places(start.predictors(), data.predictors()).isEmpty()
        || places(start.responses(), data.responses()).isEmpty()) {
      throw new InvalidInputException(
          "the fit to start from must share a predictor and a response with the data, by name");
    }
  }

  static Iterate iterate(@Nullable Fit start, Dataset data, ScaledData scaled) {
    Iterate iterate = Iterate.zero(scaled.problem);
    if (start != null) {
      double[][] slopes = start.slopes();
      Map<Integer, Integer> predictors = places(start.predictors(), data.predictors());
      places(start.responses(), data.responses())
          .forEach(
              (s, response) ->
                  predictors.forEach(
                      (j, predictor) ->
                          iterate.slopes()[s][j] =
                              scaled.constant[j]
                                  ? 0
                                  : slopes[predictor][response]
                                      * scaled.xScales[j]
                                      / scaled.yScales[s]));
    }
    return iterate;
  }

  /** From a name's place among the new names to its place among the old. */
  private static Map<Integer, Integer> places(List<String> old, List<String> names) {
    Map<String, Integer> known = new HashMap<>();
    old.forEach(name -> known.put(name, known.size()));
    Map<Integer, Integer> places = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      Integer place = known.get(names.get(i));
      if (place != null) {
        places.put(i, place);
      }
    }
    return places;
  }
}
