package org.wmcen.cli;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Factor;
import org.wmcen.InvalidInputException;
import org.wmcen.LambdaBy;
import org.wmcen.ScaleX;
import org.wmcen.ScaleY;
import org.wmcen.Solver;
import org.wmcen.clustering.KnownClusters;
import org.wmcen.registry.Registry;
import org.wmcen.registry.TermInfo;
import org.wmcen.registry.TermInfo.Kind;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that state the objective and how it is solved. */
final class ModelOptions implements Serializable {
  private static final long serialVersionUID = 1;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "A preset, which the other options override: wmcen (default), mcen, sen, wlasso, ...; see 'wmcen terms'.")
  private String method = "wmcen";

  @Option(
      names = "--rival",
      paramLabel = "METHOD",
      description =
          "Another method to tune on the same folds; the best is fitted. May be repeated.")
  private @Nullable List<String> rivals;

  @Option(
      names = "--loss",
      paramLabel = "TERM",
      description = "wilcoxon, zhou, squared, ... A term is name or name:key=value,key=value.")
  private @Nullable String loss;

  @Option(
      names = "--penalty",
      paramLabel = "TERM",
      description =
          "lasso, elastic-net:alpha=0.5, ..., or a sum such as 'nuclear+0.5*lasso'. In any term, key=a/b/c tunes that parameter.")
  private @Nullable String penalty;

  @Option(
      names = "--clustering",
      paramLabel = "TERM",
      description = "kmeans, none, chain, graph, fuzzy, convex, ...")
  private @Nullable String clustering;

  @Option(
      names = "--clusters",
      split = ",",
      paramLabel = "LABEL",
      description = "Known clusters: a label per response, in column order.")
  private @Nullable List<String> clusters;

  @Option(
      names = "--lambda",
      paramLabel = "VALUES|RULE",
      description =
          "One value fixes lambda, a list is a grid, and a rule such as pivotal computes it. Default: a grid from the data.")
  private @Nullable String lambda;

  @Option(
      names = "--gamma",
      split = ",",
      paramLabel = "VALUE",
      description = "The pull towards a cluster's centre: one value or a grid.")
  private double @Nullable [] gamma;

  @Option(
      names = "--k",
      split = ",",
      paramLabel = "N",
      description = "The number of clusters: one value or a grid.")
  private int @Nullable [] k;

  @Option(
      names = "--lambda-by",
      paramLabel = "shared|response",
      description = "Tune one lambda, or one per response. Default: the method's.")
  private @Nullable LambdaBy lambdaBy;

  @Option(
      names = "--response-lambdas",
      split = ",",
      paramLabel = "VALUE",
      description = "A given lambda per response.")
  private double @Nullable [] responseLambdas;

  @Option(
      names = "--penalty-factors",
      split = ",",
      paramLabel = "VALUE|NAME=VALUE",
      description =
          "A multiplier of lambda per predictor, or for the named ones; 0 means unpenalised.")
  private @Nullable List<String> penaltyFactors;

  @Mixin SlopeOptions slopes = new SlopeOptions();

  @Mixin CouplingOptions graph = new CouplingOptions();

  @Option(
      names = "--scale-x",
      paramLabel = "sd|robust|none",
      description = "Default: sd. Use robust where predictors have outliers.")
  private @Nullable ScaleX scaleX;

  @Option(names = "--scale-y", paramLabel = "each|common|none", description = "Default: each.")
  private @Nullable ScaleY scaleY;

  @Option(
      names = "--no-intercept",
      description = "As in the paper: no intercept, and nothing is centred.")
  private boolean noIntercept;

  @Option(
      names = "--solver",
      paramLabel = "auto|mm",
      completionCandidates = SolverNames.class,
      description = "mm is the paper's quadratic surrogates; or a plug-in's solver. Default: auto.")
  private @Nullable String solver;

  static final class SolverNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Converters.names(Solver.values()).iterator();
    }
  }

  @Option(names = "--no-accelerate", description = "Take plain MM steps.")
  private boolean noAccelerate;

  @Option(
      names = "--tol",
      paramLabel = "VALUE",
      description = "The relative gap at which to stop. Default: 1e-6.")
  private @Nullable Double tolerance;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "The most steps of one solve. Default: 100000.")
  private @Nullable Integer maxIterations;

  /** The method with everything applied that does not depend on the data. */
  Estimator.Builder builder(Registry registry) {
    List<String> specs = registry.expand(Kind.METHOD, method);
    Estimator.Builder first = registry.method(specs.get(0));
    return override(specs.size() > 1 ? first.name(specs.get(0)) : first, registry);
  }

  /** Applies what depends on the data, and enters the rivals with the same options. */
  void complete(Estimator.Builder builder, Registry registry, double[] factors) {
    Consumer<Estimator.Builder> options =
        each -> {
          slopes.applyTo(each);
          if (factors.length > 0) {
            each.penaltyFactors(factors);
          }
        };
    graph.applyTo(builder, registry, clustering, clusters != null);
    options.accept(builder);
    List<Estimator> others = new ArrayList<>();
    Stream.concat(Stream.of(method), rivals == null ? Stream.empty() : rivals.stream())
        .flatMap(spec -> registry.expand(Kind.METHOD, spec).stream())
        .skip(1)
        .forEach(
            spec -> {
              Estimator.Builder rival = override(registry.method(spec).name(spec), registry);
              options.accept(rival);
              others.add(rival.build());
            });
    if (!others.isEmpty()) {
      builder.rivals(others.toArray(Estimator[]::new));
    }
  }

  /** Applies the same to a method that was made elsewhere. */
  Estimator.Builder override(Estimator.Builder builder, Registry registry) {
    if (clusters != null && clustering != null) {
      throw new InvalidInputException("give --clusters or --clustering, not both");
    }
    if (lambda != null && responseLambdas != null) {
      throw new InvalidInputException("give --lambda or --response-lambdas, not both");
    }
    if (loss != null) {
      builder.losses(registry.expand(Kind.LOSS, loss).stream().map(registry::loss).toList());
    }
    if (penalty != null) {
      builder.penalties(
          registry.expand(Kind.PENALTY, penalty).stream().map(registry::penalty).toList());
    }
    graph.applyTo(builder, registry, clustering, clusters != null);
    if (clusters != null) {
      builder.clustering(KnownClusters.of(clusters.stream().map(String::strip).toList()));
    }
    if (lambda != null && !lambda.isEmpty() && Character.isLetter(lambda.charAt(0))) {
      builder.lambda(registry.lambdaRule(lambda));
    } else if (lambda != null) {
      builder.lambda(
          Arrays.stream(lambda.split(",", -1))
              .mapToDouble(value -> number("--lambda", value))
              .toArray());
    }
    Optional.ofNullable(gamma).ifPresent(builder::gamma);
    Optional.ofNullable(k).ifPresent(builder::k);
    Optional.ofNullable(lambdaBy).ifPresent(builder::lambdaBy);
    Optional.ofNullable(responseLambdas).ifPresent(builder::responseLambdas);
    Optional.ofNullable(scaleX).ifPresent(builder::scaleX);
    Optional.ofNullable(scaleY).ifPresent(builder::scaleY);
    if (solver != null) {
      String spec = solver;
      Converters.constant(Solver.values(), spec, TermInfo.Kind.SOLVER, registry)
          .ifPresentOrElse(builder::solver, () -> builder.solver(registry.solver(spec)));
    }
    Optional.ofNullable(tolerance).ifPresent(builder::tolerance);
    Optional.ofNullable(maxIterations).ifPresent(builder::maxIterations);
    if (noIntercept) {
      builder.intercept(false);
    }
    if (noAccelerate) {
      builder.accelerate(false);
    }
    return builder;
  }

  /** The penalty factors, if given. A text column's name stands for all its indicators. */
  Optional<double[]> penaltyFactors(Dataset data) {
    if (penaltyFactors == null) {
      return Optional.empty();
    }
    if (penaltyFactors.stream().noneMatch(item -> item.contains("="))) {
      return Optional.of(
          penaltyFactors.stream().mapToDouble(item -> number("--penalty-factors", item)).toArray());
    }
    double[] factors = new double[data.predictors().size()];
    Arrays.fill(factors, 1);
    for (String item : penaltyFactors) {
      int split = item.lastIndexOf('=');
      String name = item.substring(0, Math.max(split, 0)).strip();
      List<String> predictors =
          data.factors().stream()
              .filter(factor -> factor.name().equals(name))
              .findFirst()
              .map(Factor::indicators)
              .orElse(List.of(name));
      if (!data.predictors().containsAll(predictors)) {
        throw new InvalidInputException(
            "--penalty-factors: '" + item + "' is not a predictor's NAME=VALUE");
      }
      for (String predictor : predictors) {
        factors[data.predictors().indexOf(predictor)] =
            number("--penalty-factors", item.substring(split + 1));
      }
    }
    return Optional.of(factors);
  }

  private static double number(String option, String text) {
    if (!Converters.isNumber(text)) {
      throw new InvalidInputException(option + ": '" + text + "' is not a number");
    }
    return Double.parseDouble(text);
  }

  /** Whether the fit will probably use ND4J. A wrong guess only costs time. */
  boolean needsTensors() {
    String terms = method + " " + loss + " " + penalty;
    return (solver != null && !solver.equalsIgnoreCase("auto"))
        || Stream.of(
                "adaptive", "zhou", "weighted", "group", "perturbed", "fused", "nuclear", "sorted")
            .anyMatch(terms::contains);
  }
}
