package org.wmcen.studies;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.Progress;

/**
 * Nested cross-validation of several methods on one data set. Each method is tuned inside each
 * outer training set, and all predict the same held-out rows. Set the options, then {@link #run}.
 */
public final class Comparison {
  private static final int MOST_REPEATS = 1000;

  private final Dataset data;
  private List<Method> methods = Method.ofPaper();
  private List<String> groups = List.of();
  private OptionalInt folds = OptionalInt.empty();
  private int repeats = 1;
  private long seed = 1;
  private Protocol protocol = Protocol.DEFAULT;
  private Progress progress = (done, total) -> {};

  private Comparison(Dataset data) {
    this.data = data;
  }

  public static Comparison of(Dataset data) {
    return new Comparison(data);
  }

  /** The paper's four by default. The others are compared with the first. */
  public Comparison methods(List<Method> compared) {
    methods = Method.distinct(compared);
    return this;
  }

  /** The outer folds: by default 5, or the number of rows or groups if that is smaller. */
  public Comparison folds(int count) {
    folds = OptionalInt.of(count);
    return this;
  }

  /** How often the rows are dealt into outer folds anew: once by default. */
  public Comparison repeats(int count) {
    if (count < 1 || count > MOST_REPEATS) {
      throw new InvalidInputException(
          "repeats must be from 1 to " + MOST_REPEATS + ", but is " + count);
    }
    repeats = count;
    return this;
  }

  /** A group for each row. No outer or inner fold splits a group. */
  public Comparison groups(List<String> groupOfRow) {
    groups = List.copyOf(groupOfRow);
    return this;
  }

  /** Seeds the outer folds, the fits and the standard errors. */
  public Comparison seed(long value) {
    seed = value;
    return this;
  }

  public Comparison protocol(Protocol value) {
    protocol = Objects.requireNonNull(value);
    return this;
  }

  /** Hears of the fits that this run has to do; those in the checkpoint are not counted. */
  public Comparison progress(Progress listener) {
    progress = Objects.requireNonNull(listener);
    return this;
  }

  /**
   * Runs the fits that the folder's checkpoint lacks, and writes the results there. A folder that
   * holds a different comparison is refused; only the number of repeats may change.
   */
  public ComparisonResult run(TaskRunner runner, Path folder) throws IOException {
    int[] counted =
        Sample.of(data, groups).units().stream().flatMapToInt(Arrays::stream).sorted().toArray();
    Dataset kept = data.select(counted);
    Sample sample =
        Sample.of(
            kept,
            groups.isEmpty() ? groups : Arrays.stream(counted).mapToObj(groups::get).toList());
    int units = sample.units().size();
    int count = folds.orElse(Math.min(5, units));
    if (count < 2 || count > units) {
      throw new InvalidInputException(
          "outer folds must be from 2 to the number of "
              + sample.unitName()
              + ", "
              + units
              + ", but is "
              + count);
    }
    ComparisonPlan plan = new ComparisonPlan(sample, methods, protocol, count, seed);
    try (Checkpoint<ComparisonPlan.HeldOut> checkpoint =
        Checkpoint.open(
            folder, plan.identity(), ComparisonPlan.HeldOut.class, ComparisonFiles.NAMES)) {
      checkpoint.lockNote().ifPresent(progress::note);
      List<ComparisonPlan.Task> wanted = plan.tasks(repeats);
      Set<ComparisonPlan.Task> saved = byTask(checkpoint.records()).keySet();
      List<ComparisonPlan.Task> left =
          wanted.stream().filter(task -> !saved.contains(task)).toList();
      Tasks.run(runner, plan, left, checkpoint::add, progress);
      ComparisonResult result =
          new ComparisonResult(
              plan, repeats, wanted.stream().map(byTask(checkpoint.records())::get).toList());
      ComparisonFiles.write(result, kept.rowLabels(), folder);
      return result;
    }
  }

  private static Map<ComparisonPlan.Task, ComparisonPlan.HeldOut> byTask(
      List<ComparisonPlan.HeldOut> records) {
    return records.stream()
        .collect(
            Collectors.toMap(
                ComparisonPlan.HeldOut::task, saved -> saved, (first, again) -> first));
  }
}
