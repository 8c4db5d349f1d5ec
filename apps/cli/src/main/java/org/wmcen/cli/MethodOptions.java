package org.wmcen.cli;

import java.util.List;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.studies.Method;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Turns options of {@code fit} into a method that tasks can build in another process. */
public final class MethodOptions {
  /** These belong to a whole run, not to one of its methods. */
  private static final List<String> REFUSED =
      List.of("--method", "--seed", "--groups", "--fold-column", "--fold-file");

  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private TuningOptions tuning = new TuningOptions();

  private MethodOptions() {}

  /** The method as changed by these options. The data name the predictors. */
  public static Method override(Method method, List<String> options, Dataset data) {
    MethodOptions given = new MethodOptions();
    CommandLine line = new CommandLine(given).setExpandAtFiles(false);
    Converters.register(line);
    try {
      ParseResult parsed = line.parseArgs(options.toArray(String[]::new));
      for (String name : REFUSED) {
        if (parsed.hasMatchedOption(name)) {
          throw new InvalidInputException(name + " cannot be part of a definition");
        }
      }
    } catch (ParameterException wrong) {
      throw new InvalidInputException(String.valueOf(wrong.getMessage()), wrong);
    }
    return changed(method, given.model, given.tuning, data);
  }

  /** The method that {@code fit} itself runs. */
  static Method method(ModelOptions model, TuningOptions tuning, Dataset data) {
    return changed(Method.of("stability", model::builder), model, tuning, data);
  }

  private static Method changed(
      Method method, ModelOptions model, TuningOptions tuning, Dataset data) {
    double[] factors = model.penaltyFactors(data).orElse(new double[0]);
    model.slopes.read(data);
    model.graph.read(data);
    return method.with(
        method.label(),
        (builder, terms) -> {
          tuning.applyTo(model.override(builder, terms), terms);
          model.complete(builder, terms, factors);
        });
  }
}
