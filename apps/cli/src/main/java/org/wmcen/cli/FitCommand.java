package org.wmcen.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.Tuning;
import org.wmcen.cli.options.DataOptions;
import org.wmcen.cli.options.PluginOptions;
import org.wmcen.cli.study.RunnerOptions;
import org.wmcen.cli.study.StabilityOptions;
import org.wmcen.estimators.RankInference;
import org.wmcen.registry.Registry;
import org.wmcen.report.FitReport;
import org.wmcen.studies.Stability;
import org.wmcen.studies.StabilityResult;
import org.wmcen.studies.TaskRunner;
import org.wmcen.tables.Inspection;
import org.wmcen.tables.Samples;
import org.wmcen.tables.internal.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wmcen fit}. */
@Command(
    name = "fit",
    description = "Tune what is not given, fit, and write the results.",
    customSynopsis = {
      "wmcen fit --x FILE --y FILE --out DIR [options]",
      "       wmcen fit --data FILE --responses a,b,c --out DIR [options]"
    })
final class FitCommand implements Callable<Integer> {
  /** Every file that a fit may write. The model comes last, as it marks a whole result. */
  private static final List<String> RESULTS =
      List.of(
          "coefficients.csv",
          "clusters.csv",
          "memberships.csv",
          "skill.csv",
          "blend.csv",
          "cv.csv",
          "cv-folds.csv",
          "standard-errors.csv",
          "stability.csv",
          "stability-clusters.csv",
          "stability-fits.csv",
          "trace.csv",
          "report.html",
          "model.json");

  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results. An earlier result there is replaced whole.")
  private Path out = Path.of("");

  @Mixin private DataOptions source = new DataOptions();
  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private TuningOptions tuning = new TuningOptions();
  @Mixin private StabilityOptions resampling = new StabilityOptions();
  @Mixin private RunnerOptions runner = new RunnerOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(
      names = "--start",
      paramLabel = "MODEL",
      description = "An earlier fit's model.json, from whose slopes the final fit starts.")
  private @Nullable Path start;

  @Option(
      names = "--trace",
      description = "Write trace.csv, with the objective at each step of the final fit.")
  private boolean traced;

  @Option(names = "--no-report", description = "Do not write report.html.")
  private boolean noReport;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print no progress and no summary, only notes and errors.")
  private boolean quiet;

  @Override
  public Integer call() throws IOException, InterruptedException {
    ResultFolder folder = new ResultFolder(out, RESULTS);
    folder.checkWritable();
    folder.check(source.files());
    folder.check(model.slopes.files());
    folder.check(model.graph.files());
    // A fit writes the folds that it read, so it may replace the earlier file of them.
    folder.check(
        tuning.foldFile().filter(file -> !file.endsWith("cv-folds.csv")).stream().toList());
    TensorStartup tensors = new TensorStartup();
    if (model.needsTensors()) {
      tensors.begin();
    }
    try {
      return fit(
          folder,
          Objects.requireNonNull(command).commandLine().getOut(),
          command.commandLine().getErr());
    } finally {
      tensors.await();
    }
  }

  /** How a fit with these options would understand its files. */
  Inspection inspect(Consumer<String> notes) {
    source.suit(model.builder(plugins.registry()).build().loss());
    return source.inspect(tuning.columns(), notes);
  }

  private int fit(ResultFolder folder, PrintWriter console, PrintWriter err)
      throws IOException, InterruptedException {
    Consumer<String> notes = note -> err.println("note: " + Names.printable(note));
    Registry registry = plugins.registry();
    Estimator.Builder builder = model.builder(registry).threads(runner.threads());
    tuning.applyTo(builder, registry);
    if (start != null) {
      builder.start(Fit.load(start));
    }
    source.suit(builder.build().loss());
    Samples samples = source.read(tuning.columns(), notes);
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
      fit = observe(estimator, data, trace, err);
      fit.notes().forEach(notes);
      stability =
          plan.map(
              halves -> StabilityOptions.run(halves, Objects.requireNonNull(tasks), quiet, err));
    }
    List<String> files =
        folder.replace(draft -> write(fit, data, trace, stability, draft, notes), notes);
    if (!quiet) {
      new Summary(fit, data, console).print(source.pairing(), out, files);
      console.flush();
    }
    if (!fit.convergence().converged()) {
      err.println(
          "warning: the fit has not converged, so its results are provisional; see the notes, or"
              + " raise --max-iterations, or loosen --tol");
      return Main.NOT_CONVERGED;
    }
    return stability.map(halves -> halves.tally().clean()).orElse(true) ? 0 : Main.NOT_CONVERGED;
  }

  private Fit observe(Estimator estimator, Dataset data, Trace trace, PrintWriter err) {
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

  private static boolean isUnpenalisedWilcoxon(Fit fit) {
    return fit.members().isEmpty()
        && "wilcoxon".equals(fit.settings().get("loss"))
        && Arrays.stream(fit.lambdas()).allMatch(lambda -> lambda == 0);
  }

  private void write(
      Fit fit,
      Dataset data,
      Trace trace,
      Optional<StabilityResult> stability,
      Path draft,
      Consumer<String> notes)
      throws IOException {
    FitTables.coefficients(fit, draft.resolve("coefficients.csv"));
    FitTables.clusters(fit, draft.resolve("clusters.csv"));
    if (fit.memberships().length > 0) {
      FitTables.memberships(fit, draft.resolve("memberships.csv"));
    }
    if (!fit.members().isEmpty()) {
      FitTables.blend(fit, draft.resolve("blend.csv"));
    }
    if (fit.tuning().isPresent()) {
      FitTables.trials(fit, draft.resolve("cv.csv"));
    }
    List<Integer> folds = fit.tuning().map(Tuning::folds).orElse(List.of());
    if (!folds.isEmpty()) {
      FitTables.skill(fit, draft.resolve("skill.csv"));
      FoldFile.write(draft.resolve("cv-folds.csv"), data.rowLabels(), folds);
    }
    if (isUnpenalisedWilcoxon(fit)) {
      try {
        RankInference inference = RankInference.of(fit, data);
        FitTables.standardErrors(inference, draft.resolve("standard-errors.csv"));
        List<String> tied = inference.tiedResponses();
        if (!tied.isEmpty()) {
          notes.accept(
              "standard-errors.csv gives no standard errors for "
                  + Names.count(tied.size(), "response")
                  + ", first '"
                  + tied.get(0)
                  + "', as ties make them too small; the p-values there come from a regression on the ranks");
        }
      } catch (InvalidInputException unavailable) {
        notes.accept("no standard-errors.csv: " + unavailable.getMessage());
      }
    }
    if (traced) {
      trace.write(draft.resolve("trace.csv"));
    }
    FitReport report = FitReport.of(fit, data);
    if (stability.isPresent()) {
      StabilityResult halves = stability.get();
      halves.write(draft);
      report = report.withStability(halves.selection(), halves.together(), halves.subsamples());
    }
    if (!noReport) {
      report.write(draft.resolve("report.html"));
    }
    fit.save(draft.resolve("model.json"));
  }
}
