package org.wmcen.cli;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wmcen.Bounds;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.InvalidInputException;
import org.wmcen.PredictorGroups;
import picocli.CommandLine.Option;

/** The options that group and bound the slopes. */
final class SlopeOptions implements Serializable {
  private static final long serialVersionUID = 1;

  @Option(
      names = "--predictor-groups",
      paramLabel = "FILE",
      description = "Groups for group-lasso and sparse-group: a table of predictor,group.")
  private transient @Nullable Path groupFile;

  @Option(names = "--group-levels", description = "Make a group of each text column's indicators.")
  private boolean groupLevels;

  @Option(
      names = "--lower",
      split = ",",
      paramLabel = "VALUE|NAME=VALUE",
      description =
          "The least value of every slope, or of the named predictors', in the data's units.")
  private @Nullable List<String> lower;

  @Option(
      names = "--upper",
      split = ",",
      paramLabel = "VALUE|NAME=VALUE",
      description = "The largest value, likewise.")
  private @Nullable List<String> upper;

  @Option(
      names = "--bounds",
      paramLabel = "FILE",
      description = "The same from a table of predictor,lower,upper, and response if you like.")
  private transient @Nullable Path boundsFile;

  /** What was read, which travels to other processes where the files may not be. */
  private @Nullable Map<String, String> groups;

  private @Nullable SlopeLimits limits;

  List<Path> files() {
    return Stream.of(groupFile, boundsFile).filter(Objects::nonNull).toList();
  }

  /** Reads the files, once, and holds all names against the data. */
  void read(Dataset data) {
    if (limits != null) {
      return;
    }
    if (groupFile != null) {
      groups = SlopeFiles.groups(groupFile, data);
    }
    if (groupLevels && data.factors().isEmpty()) {
      throw new InvalidInputException("--group-levels: the predictors have no text column");
    }
    limits = new SlopeLimits();
    Map<String, Double> least = named("--lower", lower, data);
    Map<String, Double> most = named("--upper", upper, data);
    Set<String> names = new TreeSet<>(least.keySet());
    names.addAll(most.keySet());
    for (String name : names) {
      limits.add(
          "--lower and --upper",
          name,
          "",
          least.getOrDefault(name, Double.NaN),
          most.getOrDefault(name, Double.NaN));
    }
    if (boundsFile != null) {
      SlopeFiles.bounds(boundsFile, data, limits);
    }
  }

  /** The values by predictor, where the empty name stands for all. */
  private static Map<String, Double> named(
      String option, @Nullable List<String> items, Dataset data) {
    Map<String, Double> values = new HashMap<>();
    for (String item : items == null ? List.<String>of() : items) {
      int split = item.lastIndexOf('=');
      String name = item.substring(0, Math.max(split, 0)).strip();
      String text = item.substring(split + 1).strip();
      boolean infinite = text.matches("(?i)[-+]?inf(inity)?");
      if (!infinite && !Converters.isNumber(text)) {
        throw new InvalidInputException(option + ": '" + text + "' is not a number");
      }
      double value = Double.parseDouble(infinite ? text.replaceAll("[a-zA-Z]+", "Infinity") : text);
      for (String each : split < 0 ? List.of("") : new SlopeFiles(data).predictors(name, option)) {
        if (values.put(each, value) != null) {
          throw new InvalidInputException(
              option
                  + (each.isEmpty()
                      ? " takes one value for all slopes; write others as NAME=VALUE"
                      : " names '" + each + "' twice"));
        }
      }
    }
    return values;
  }

  /** Applies what was {@link #read}. */
  void applyTo(Estimator.Builder builder) {
    if (groups != null || groupLevels) {
      PredictorGroups given = PredictorGroups.of(groups == null ? Map.of() : groups);
      builder.predictorGroups(groupLevels ? given.withTextColumns() : given);
    }
    Bounds bounds = Objects.requireNonNull(limits).bounds();
    if (bounds != Bounds.none()) {
      builder.bounds(bounds);
    }
  }
}
