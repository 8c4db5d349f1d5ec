package org.wmcen.studies;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.wmcen.InvalidInputException;
import org.wmcen.Progress;

/**
 * A simulation study: every method is fitted to the same draws from every setting of a scenario.
 * Set the options, then {@link #run}.
 *
 * <pre>{@code
 * Study.of(Scenarios.simulation1().at("p", "12")).replicates(30).run(TaskRunner.threads(4), folder);
 * }</pre>
 */
public final class Study {
  private static final long MOST_TASKS = 1_000_000;

  private final Scenario scenario;
  private List<Method> methods;
  private int replicates = 100;
  private long seed = 1;
  private Protocol protocol = Protocol.DEFAULT;
  private PaperFigures paper = PaperFigures.NONE;
  private Progress progress = (done, total) -> {};

  private Study(Scenario scenario) {
    this.scenario = scenario;
    this.methods = Method.distinct(scenario.methods());
  }

  public static Study of(Scenario scenario) {
    return new Study(scenario);
  }

  /** The methods, in place of the scenario's usual ones. The others are compared with the first. */
  public Study methods(List<Method> compared) {
    methods = Method.distinct(compared);
    return this;
  }

  /** The draws from each setting: 100 by default, as in the paper. */
  public Study replicates(int count) {
    long most = MOST_TASKS / scenario.settings().size();
    if (count < 1 || count > most) {
      throw new InvalidInputException("replicates must be from 1 to " + most + ", but is " + count);
    }
    replicates = count;
    return this;
  }

  /** A replicate's draw depends only on this, its setting and its number. */
  public Study seed(long value) {
    seed = value;
    return this;
  }

  public Study protocol(Protocol value) {
    protocol = Objects.requireNonNull(value);
    return this;
  }

  /** Published figures to show beside the results: a CSV file laid out like {@code summary.csv}. */
  public Study paperFigures(Path file) {
    paper = PaperFigures.read(file, scenario);
    return this;
  }

  /** Hears of the replicates that this run has to do; those in the checkpoint are not counted. */
  public Study progress(Progress listener) {
    progress = Objects.requireNonNull(listener);
    return this;
  }

  /**
   * Runs the replicates that the folder's checkpoint lacks, and writes the results there. A folder
   * that holds a different study is refused; only the number of replicates may change.
   */
  public StudyResult run(TaskRunner runner, Path folder) throws IOException {
    StudyPlan plan = new StudyPlan(scenario, methods, protocol, seed);
    try (Checkpoint<Replicate> checkpoint =
        Checkpoint.open(folder, plan.identity(), Replicate.class, StudyFiles.NAMES)) {
      checkpoint.lockNote().ifPresent(progress::note);
      Set<String> saved = byKey(checkpoint.records()).keySet();
      List<StudyPlan.Task> tasks =
          plan.tasks(replicates).stream()
              .filter(task -> !saved.contains(Replicate.key(task.setting(), task.replicate())))
              .toList();
      Tasks.run(runner, plan, tasks, checkpoint::add, progress);
      StudyResult result = new StudyResult(plan, replicates, byKey(checkpoint.records()), paper);
      StudyFiles.write(result, folder);
      return result;
    }
  }

  private Map<String, Replicate> byKey(List<Replicate> records) {
    Map<String, Replicate> byKey = new HashMap<>();
    records.forEach(saved -> byKey.put(Replicate.key(saved.setting(), saved.replicate()), saved));
    return byKey;
  }
}
