package org.wmcen.studies;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;

/**
 * The user's data in the form that is sent to tasks, and the units in which it is resampled: rows,
 * or groups of rows that must stay together.
 *
 * @param offsetName null if there is no offset
 * @param groups each row's group; empty when each row is its own
 */
record Sample(
    double[][] x,
    double[][] y,
    double[] weights,
    double[] offset,
    @Nullable String offsetName,
    boolean imputes,
    List<String> predictors,
    List<String> responses,
    List<String> groups)
    implements Serializable {

  Sample {
    // The lists given need not be serialisable; their copies are.
    predictors = List.copyOf(predictors);
    responses = List.copyOf(responses);
    groups = List.copyOf(groups);
  }

  static Sample of(Dataset data, List<String> groups) {
    if (!groups.isEmpty() && groups.size() != data.rows()) {
      throw new InvalidInputException(
          groups.size() + " groups were given for " + data.rows() + " rows");
    }
    return new Sample(
        data.x(),
        data.y(),
        data.weights(),
        data.offset(),
        data.offsetName().orElse(null),
        data.imputes(),
        data.predictors(),
        data.responses(),
        groups);
  }

  /** What the fits depend on beyond the cells; empty for plain data, as in older checkpoints. */
  Map<String, String> extras() {
    Map<String, String> extras = new LinkedHashMap<>();
    if (Arrays.stream(weights).anyMatch(weight -> weight != 1)) {
      extras.put("weights", Seeds.fingerprint(Arrays.stream(weights)));
    }
    if (offsetName != null) {
      extras.put("offset", Seeds.fingerprint(Arrays.stream(offset)));
    }
    return extras;
  }

  /** The rows of each unit, in order of first appearance. A row of weight 0 is in none. */
  List<int[]> units() {
    Map<Object, List<Integer>> rows = new LinkedHashMap<>();
    for (int i = 0; i < x.length; i++) {
      if (weights[i] > 0) {
        rows.computeIfAbsent(groups.isEmpty() ? i : groups.get(i), unit -> new ArrayList<>())
            .add(i);
      }
    }
    return rows.values().stream().map(unit -> unit.stream().mapToInt(i -> i).toArray()).toList();
  }

  List<int[]> shuffledUnits(Random random) {
    List<int[]> units = new ArrayList<>(units());
    Collections.shuffle(units, random);
    return units;
  }

  String unitName() {
    return groups.isEmpty() ? "rows" : "groups";
  }

  double[][] predict(Fit fit, int[] rows) {
    return fit.predict(
        Arrays.stream(rows).mapToObj(i -> x[i]).toArray(double[][]::new),
        Arrays.stream(rows).mapToDouble(i -> offset[i]).toArray());
  }

  /** Fits these rows; the method's own cross-validation keeps their groups whole. */
  <T> Attempt.Outcome<T> fit(
      String method, Estimator.Builder builder, int[] rows, Function<Fit, T> reading) {
    if (!groups.isEmpty()) {
      builder.groups(Arrays.stream(rows).mapToObj(groups::get).toList());
    }
    Dataset all =
        (imputes ? Dataset.ofIncomplete(x, y) : Dataset.of(x, y))
            .withNames(predictors, responses)
            .withWeights(weights);
    Dataset part = (offsetName == null ? all : all.withOffset(offsetName, offset)).select(rows);
    return Attempt.fit(method, builder.build(), part, reading);
  }
}
