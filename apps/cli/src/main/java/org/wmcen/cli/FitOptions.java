package org.wmcen.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.cli.options.PluginOptions;
import org.wmcen.cli.study.RunnerOptions;
import org.wmcen.cli.study.StabilityOptions;
import org.wmcen.registry.Registry;
import org.wmcen.studies.Stability;
import org.wmcen.studies.StabilityResult;
import org.wmcen.studies.TaskRunner;
import org.wmcen.tables.Samples;
import org.wmcen.term.Loss;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a fit but for its data and its output, and the fit that they ask for. */
final class FitOptions {
  @Mixin ModelOptions model = new ModelOptions();
  @Mixin TuningOptions tuning = new TuningOptions();
  @Mixin private StabilityOptions resampling = new StabilityOptions();
  @Mixin private RunnerOptions runner = new RunnerOptions();
  @Mixin PluginOptions plugins = new PluginOptions();

  @Option(
      names = "--start",
      paramLabel = "MODEL",
      description = "An earlier fit's model.json, from whose slopes the final fit starts.")
  private @Nullable Path start;

  @Option(
      names = "--trace",
      description = "Write trace.csv, with the objective at each step of the final fit.")
  private boolean traced;

  /** The reader gives the data for a loss, with some columns set aside. */
  FitResult fit(
      Registry registry,
      BiFunction<Loss, List<String>, Samples> reader,
      Consumer<String> notes,
      boolean quiet,
      PrintWriter err)
      throws IOException {
    Estimator.Builder builder = model.builder(registry).threads(runner.threads());
    tuning.applyTo(builder, registry);
    if (start != null) {
      builder.start(Fit.load(start));
    }
    Samples samples = reader.apply(builder.build().loss(), tuning.columns());
    Dataset data = samples.data();
    model.slopes.read(data);
    model.graph.read(data);
    model.complete(builder, registry, model.penaltyFactors(data).orElse(new double[0]));
    tuning.applyTo(builder, samples);
    Estimator estimator = builder.build();
    Optional<Stability> plan =
        resampling
            .plan(MethodOptions.method(model, tuning, data), data, runner)
            .map(halves -> tuning.applyTo(halves, samples));

    Trace trace = new Trace();
    Fit fit;
    Optional<StabilityResult> stability;
    // The runner starts first, so that a bad Spark master costs no fit.
    try (TaskRunner tasks = plan.isPresent() ? runner.start(plugins) : null) {
      fit = observe(estimator, data, trace, quiet, err);
      fit.notes().forEach(notes);
      stability =
          plan.map(
              halves -> StabilityOptions.run(halves, Objects.requireNonNull(tasks), quiet, err));
    }
    return new FitResult(fit, data, traced ? Optional.of(trace) : Optional.empty(), stability);
  }

  private Fit observe(
      Estimator estimator, Dataset data, Trace trace, boolean quiet, PrintWriter err) {
    Estimator.Builder observed = estimator.toBuilder();
    try (ProgressDisplay progress = ProgressDisplay.inPercent("Tuning", err)) {
      if (!quiet) {
        observed.progress(progress);
      }
      if (traced) {
        observed.listener(trace);
      }
      return observed.build().fit(data);
    }
  }
}
