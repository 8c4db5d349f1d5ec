package org.wmcen.studies;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.registry.Registry;

/** What all outer folds of a comparison share, and how one is run. */
record ComparisonPlan(Sample sample, List<Method> methods, Protocol protocol, int folds, long seed)
    implements Serializable {

  /** A record of the checkpoint: predictions of a fold's rows in data order; none on failure. */
  record HeldOut(int repeat, int fold, Attempt attempt, double[][] predictions)
      implements Serializable {
    Task task() {
      return new Task(repeat, fold, attempt.method());
    }
  }

  /** Tunes and fits one method without one fold, and predicts that fold. */
  record Task(int repeat, int fold, String method)
      implements TaskRunner.Task<ComparisonPlan, HeldOut> {
    @Override
    public HeldOut run(ComparisonPlan plan, Registry registry) {
      Sample sample = plan.sample;
      int[] foldOfRow = plan.foldOfRow(repeat);
      int[] training =
          IntStream.range(0, foldOfRow.length).filter(i -> foldOfRow[i] != fold).toArray();
      int[] heldOut = rowsOf(fold, foldOfRow);
      Estimator.Builder builder =
          plan.methods
              .get(Method.labels(plan.methods).indexOf(method))
              .builder(
                  registry,
                  plan.protocol,
                  sample.responses().size(),
                  Seeds.of(plan.seed, "fit", repeat, fold));
      Attempt.Outcome<double[][]> outcome =
          sample.fit(method, builder, training, fit -> sample.predict(fit, heldOut));
      return new HeldOut(repeat, fold, outcome.attempt(), outcome.value().orElse(new double[0][]));
    }
  }

  /** Each row's outer fold, from 1. */
  int[] foldOfRow(int repeat) {
    List<int[]> units = sample.shuffledUnits(Seeds.random(seed, "folds", repeat));
    int[] foldOfRow = new int[sample.x().length];
    for (int unit = 0; unit < units.size(); unit++) {
      for (int row : units.get(unit)) {
        foldOfRow[row] = unit % folds + 1;
      }
    }
    return foldOfRow;
  }

  static int[] rowsOf(int fold, int[] foldOfRow) {
    return IntStream.range(0, foldOfRow.length).filter(i -> foldOfRow[i] == fold).toArray();
  }

  List<Task> tasks(int repeats) {
    List<Task> tasks = new ArrayList<>();
    for (int repeat = 1; repeat <= repeats; repeat++) {
      for (int fold = 1; fold <= folds; fold++) {
        for (Method method : methods) {
          tasks.add(new Task(repeat, fold, method.label()));
        }
      }
    }
    return tasks;
  }

  /** All that a held-out prediction depends on. The number of repeats is no part of it. */
  Map<String, String> identity() {
    Map<String, String> identity = new LinkedHashMap<>();
    identity.put("scenario", "a comparison on data");
    identity.put(
        "data", Seeds.fingerprint(Seeds.cells(Dataset.ofIncomplete(sample.x(), sample.y()))));
    identity.putAll(sample.extras());
    identity.put("responses", String.valueOf(sample.responses().size()));
    identity.put("groups", Long.toHexString(Seeds.of(sample.groups().toArray())));
    identity.putAll(Method.identity(methods));
    identity.put("protocol", protocol.label());
    identity.put("outer folds", String.valueOf(folds));
    identity.put("seed", String.valueOf(seed));
    return identity;
  }
}
