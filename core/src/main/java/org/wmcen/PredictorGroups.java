package org.wmcen;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Groups of predictors, for a penalty such as {@code group-lasso}. A predictor that is not named is
 * a group of its own. Immutable.
 */
public final class PredictorGroups {
  private final Map<String, String> groupOfPredictor;
  private final boolean textColumns;

  private PredictorGroups(Map<String, String> groupOfPredictor, boolean textColumns) {
    this.groupOfPredictor = new TreeMap<>(groupOfPredictor);
    this.textColumns = textColumns;
  }

  /** A group's label for each named predictor. A text column's name stands for its indicators. */
  public static PredictorGroups of(Map<String, String> groupOfPredictor) {
    return new PredictorGroups(Map.copyOf(groupOfPredictor), false);
  }

  /** One group for each text column's indicators. */
  public static PredictorGroups ofTextColumns() {
    return of(Map.of()).withTextColumns();
  }

  /** These groups, and one for each text column's indicators that they do not name. */
  public PredictorGroups withTextColumns() {
    return new PredictorGroups(groupOfPredictor, true);
  }

  /** Each group's positions among these data's predictors, in the order of their first members. */
  public int[][] members(Dataset data) {
    PredictorNames names = new PredictorNames(data);
    Object[] labels = IntStream.range(0, data.predictors().size()).boxed().toArray();
    for (Factor factor : textColumns ? data.factors() : List.<Factor>of()) {
      factor.indicators().forEach(name -> labels[data.predictors().indexOf(name)] = factor);
    }
    groupOfPredictor.forEach(
        (name, group) -> {
          for (int j : names.rowsOf(name, "the groups")) {
            if (labels[j] instanceof String other && !other.equals(group)) {
              throw new InvalidInputException(
                  "the predictor '"
                      + data.predictors().get(j)
                      + "' is in two groups, '"
                      + other
                      + "' and '"
                      + group
                      + "'");
            }
            labels[j] = group;
          }
        });
    Map<Object, IntStream.Builder> members = new LinkedHashMap<>();
    for (int j = 0; j < labels.length; j++) {
      members.computeIfAbsent(labels[j], label -> IntStream.builder()).add(j);
    }
    return members.values().stream().map(rows -> rows.build().toArray()).toArray(int[][]::new);
  }

  /** The groups as a fit records them. */
  @Override
  public String toString() {
    Map<String, String> byGroup = new TreeMap<>();
    groupOfPredictor.forEach((name, group) -> byGroup.merge(group, name, (a, b) -> a + ", " + b));
    return Stream.concat(
            byGroup.entrySet().stream().map(group -> group.getKey() + ": " + group.getValue()),
            textColumns ? Stream.of("text columns") : Stream.empty())
        .collect(Collectors.joining("; "));
  }
}
