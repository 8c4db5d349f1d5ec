package org.wmcen.internal.model;

import static org.wmcen.io.internal.JsonTree.object;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wmcen.Convergence;
import org.wmcen.Fit;
import org.wmcen.Member;
import org.wmcen.PathPoint;
import org.wmcen.Skill;
import org.wmcen.Trial;
import org.wmcen.Tuning;

/** Lays a fit out as the content of a model file, in the oldest format that holds it. */
final class ModelEncoder {
  /**
   * The newest format. A reader skips keys that it does not know, so only a key that changes
   * predictions calls for a new one.
   */
  static final int FORMAT = 2;

  private ModelEncoder() {}

  static Map<String, @Nullable Object> encode(Fit fit) {
    Convergence convergence = fit.convergence();
    double gap = convergence.gap().orElse(Double.NaN);
    Map<String, @Nullable Object> content =
        object(
            "format", 1,
            "lambdas", numbers(fit.lambdas()),
            "gamma", number(fit.gamma()),
            "k", fit.k(),
            "objective", number(convergence.objective()),
            "gap", Double.isFinite(gap) ? gap : null,
            "gap_scope", convergence.gapScope(),
            "converged", convergence.converged(),
            "solver", convergence.solver(),
            "iterations", convergence.iterations(),
            "settings", fit.settings(),
            "notes", fit.notes(),
            "responses", fit.responses(),
            "clusters", Arrays.stream(fit.clusters()).boxed().toList(),
            "y_scales", numbers(fit.yScales()),
            "intercepts", numbers(fit.intercepts()),
            "predictors", fit.predictors(),
            "factors",
                each(
                    fit.factors(),
                    factor -> object("name", factor.name(), "levels", factor.levels())),
            "x_scales", numbers(fit.xScales()),
            "slopes", slopes(nonzero(fit.slopes())),
            "trace", each(convergence.trace(), ModelEncoder::number),
            "tuning", fit.tuning().map(ModelEncoder::tuning).orElse(null),
            "path", each(fit.path(), ModelEncoder::pathPoint));
    if (!fit.members().isEmpty()) {
      content.put("members", each(fit.members(), ModelEncoder::member));
    }
    if (!fit.trials().isEmpty()) {
      content.putAll(evidence(fit));
    }
    if (!new Predicting(fit.link(), fit.offsetName(), fit.fills(), fit.classes()).isPlain()) {
      content.putAll(
          object(
              "format", 2,
              "link", fit.link().name().toLowerCase(Locale.ROOT),
              "offset", fit.offsetName().orElse(null),
              "fills", fit.fills().isEmpty() ? null : fit.fills(),
              "classes", fit.classes()));
    }
    Grouping.write(fit, content);
    return content;
  }

  private static List<PathPoint.Slope> nonzero(double[][] slopes) {
    List<PathPoint.Slope> nonzero = new ArrayList<>();
    for (int j = 0; j < slopes.length; j++) {
      for (int s = 0; s < slopes[j].length; s++) {
        if (slopes[j][s] != 0) {
          nonzero.add(new PathPoint.Slope(j, s, slopes[j][s]));
        }
      }
    }
    return nonzero;
  }

  private static Object slopes(List<PathPoint.Slope> slopes) {
    return object(
        "predictor", each(slopes, PathPoint.Slope::predictor),
        "response", each(slopes, PathPoint.Slope::response),
        "value", each(slopes, slope -> number(slope.value())));
  }

  private static Map<String, @Nullable Object> evidence(Fit fit) {
    List<Skill> skill = fit.skill();
    Map<String, @Nullable Object> trials = points(fit.trials().stream().map(Trial::point).toList());
    trials.put("candidate", each(fit.trials(), Trial::candidate));
    trials.put("cut_short", each(fit.trials(), Trial::cutShort));
    return object(
        "clusters_supported",
        fit.clustersSupported().orElse(null),
        "skill",
        skill.isEmpty()
            ? null
            : object(
                "skill", each(skill, own -> number(own.skill())),
                "standard_error", each(skill, own -> number(own.standardError())),
                "learnt", each(skill, Skill::learnt)),
        "trials",
        trials);
  }

  private static Object member(Member member) {
    return object(
        "estimator",
        member.estimator(),
        "lambda",
        member.lambda(),
        "gamma",
        member.gamma(),
        "k",
        member.k(),
        "weights",
        member.weights());
  }

  private static Object tuning(Tuning tuning) {
    return object(
        "score", tuning.score(), "folds", tuning.folds(), "points", points(tuning.points()));
  }

  private static Map<String, @Nullable Object> points(List<Tuning.Point> points) {
    return object(
        "response",
            each(
                points, point -> point.response().isPresent() ? point.response().getAsInt() : null),
        "lambda", each(points, point -> number(point.lambda())),
        "gamma", each(points, point -> number(point.gamma())),
        "k", each(points, Tuning.Point::k),
        "score", each(points, point -> number(point.score())),
        "standard_error", each(points, point -> number(point.standardError())),
        "converged", each(points, Tuning.Point::converged),
        "chosen", each(points, Tuning.Point::chosen));
  }

  private static Object pathPoint(PathPoint point) {
    return object(
        "lambda", number(point.lambda()),
        "objective", number(point.objective()),
        "converged", point.converged(),
        "intercepts", each(point.intercepts(), ModelEncoder::number),
        "slopes", slopes(point.slopes()));
  }

  private static Object numbers(double[] values) {
    return each(Arrays.stream(values).boxed().toList(), ModelEncoder::number);
  }

  private static @Nullable Object number(double value) {
    if (Double.isFinite(value)) {
      return value;
    }
    return Double.isNaN(value) ? null : Double.toString(value);
  }

  private static <T> Object each(List<T> items, Function<T, @Nullable Object> encoder) {
    List<@Nullable Object> encoded = new ArrayList<>(items.size());
    for (T item : items) {
      encoded.add(encoder.apply(item));
    }
    return encoded;
  }
}
