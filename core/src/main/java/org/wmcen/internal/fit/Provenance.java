package org.wmcen.internal.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.wmcen.Bounds;
import org.wmcen.Dataset;
import org.wmcen.LambdaBy;
import org.wmcen.internal.math.Weights;
import org.wmcen.internal.tune.Names;
import org.wmcen.internal.tune.Plan;
import org.wmcen.term.Minimizer;
import org.wmcen.term.Reweighting;

/** The record of how a fit was made. */
final class Provenance {
  private Provenance() {}

  static Map<String, String> of(Specification specification, Dataset data) {
    Map<String, String> settings = of(specification, data.rows());
    if (!Weights.areEqual(data.weights())) {
      settings.put("weights", "unequal");
    }
    return settings;
  }

  static Map<String, String> of(Specification specification, int rows) {
    Plan plan = specification.plan();
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("method", specification.method());
    settings.put("loss", plan.formulation().loss().describe());
    settings.put("penalty", plan.formulation().penalty().describe());
    settings.put(
        "clustering",
        plan.formulation().clustering() == null
            ? "none"
            : plan.formulation().clustering().describe());
    if (!specification.stages().isEmpty()) {
      settings.put(
          "stages",
          specification.stages().stream()
              .map(Reweighting::describe)
              .collect(Collectors.joining(" ")));
    }
    settings.put(
        "lambda",
        plan.request().lambdaRule() != null
            ? plan.request().lambdaRule().describe()
            : list(
                plan.request().responseLambdas().length > 0
                    ? plan.request().responseLambdas()
                    : plan.request().lambdas()));
    settings.put(
        "lambda-by",
        Names.of(
            plan.request().responseLambdas().length > 0
                ? LambdaBy.RESPONSE
                : plan.request().lambdaBy()));
    settings.put("gamma", list(plan.request().gammas()));
    settings.put(
        "k",
        plan.request().ks().length == 0
            ? "auto"
            : Arrays.stream(plan.request().ks())
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(",")));
    if (plan.request().penaltyFactors().length > 0) {
      settings.put("penalty-factors", list(plan.request().penaltyFactors()));
    }
    if (plan.formulation().bounds() != Bounds.none()) {
      settings.put("bounds", plan.formulation().bounds().toString());
    }
    if (!plan.formulation().penalty().hasMajorizer()) {
      // Such a penalty may hold a constraint, even at lambda = 0.
      settings.put("penalty-by", "proximal map");
    }
    if (plan.formulation().predictorGroups() != null) {
      settings.put("predictor-groups", plan.formulation().predictorGroups().toString());
    }
    settings.put("scale-x", Names.of(plan.formulation().scaleX()));
    settings.put("scale-y", Names.of(plan.formulation().scaleY()));
    settings.put("intercept", Boolean.toString(plan.formulation().intercept()));
    Minimizer own = plan.solving().minimizer();
    settings.put("solver", own == null ? Names.of(plan.solving().solver()) : own.describe());
    settings.put("accelerate", Boolean.toString(plan.solving().accelerate()));
    settings.put("tol", Double.toString(plan.solving().tolerance()));
    settings.put("max-iterations", Integer.toString(plan.solving().maxIterations()));
    settings.put("cv-score", plan.validation().scoreName());
    settings.put("rule", Names.of(plan.validation().rule()));
    if (specification.start() != null) {
      settings.put("start", "an earlier fit");
    }
    settings.put("seed", Long.toString(plan.seed()));
    settings.put("rows", Integer.toString(rows));
    settings.put(
        "wmcen-version",
        Objects.requireNonNullElse(
            Provenance.class.getPackage().getImplementationVersion(), "unpackaged"));
    settings.put("java-version", System.getProperty("java.version"));
    return settings;
  }

  private static String list(double[] values) {
    return values.length == 0
        ? "auto"
        : Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(","));
  }
}
