package org.wmcen.cli;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wmcen.Convergence;
import org.wmcen.Factor;
import org.wmcen.Fit;
import org.wmcen.Member;
import org.wmcen.PathPoint;
import org.wmcen.Skill;
import org.wmcen.Trial;
import org.wmcen.Tuning;

/**
 * Named vectors, which R and Python take end to end in two arrays, as each call to Java is dear. A
 * matrix goes row by row, and the names {@code table.column} make a table.
 */
final class Answer {
  /** A flag crosses as the number 0 or 1. */
  private enum Type {
    NUMBERS,
    FLAGS,
    TEXTS
  }

  private record Vector(Type type, double[] numbers, List<String> texts) {}

  private final Map<String, Vector> vectors = new LinkedHashMap<>();

  String[] names() {
    return vectors.keySet().toArray(String[]::new);
  }

  /** For each vector, its type's ordinal and then its length. */
  int[] layout() {
    return vectors.values().stream()
        .flatMapToInt(v -> IntStream.of(v.type.ordinal(), v.numbers.length + v.texts.size()))
        .toArray();
  }

  double[] numbers() {
    DoubleBuffer all =
        DoubleBuffer.allocate(vectors.values().stream().mapToInt(v -> v.numbers.length).sum());
    vectors.values().forEach(vector -> all.put(vector.numbers));
    return all.array();
  }

  String[] texts() {
    return vectors.values().stream().flatMap(v -> v.texts.stream()).toArray(String[]::new);
  }

  void clear() {
    vectors.clear();
  }

  void put(String name, double... values) {
    vectors.put(name, new Vector(Type.NUMBERS, values, List.of()));
  }

  void put(String name, double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    double[] flat = new double[rows.length * width];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i], 0, flat, i * width, width);
    }
    put(name, flat);
  }

  void put(String name, List<String> values) {
    vectors.put(name, new Vector(Type.TEXTS, new double[0], values));
  }

  private <T> void numberColumn(String name, List<T> rows, ToDoubleFunction<T> cell) {
    put(name, rows.stream().mapToDouble(cell).toArray());
  }

  private <T> void textColumn(String name, List<T> rows, Function<T, String> cell) {
    put(name, rows.stream().map(cell).toList());
  }

  private <T> void flagColumn(String name, List<T> rows, Predicate<T> cell) {
    double[] values = rows.stream().mapToDouble(row -> cell.test(row) ? 1 : 0).toArray();
    vectors.put(name, new Vector(Type.FLAGS, values, List.of()));
  }

  void describe(Fit fit) {
    put("predictors", fit.predictors());
    put("responses", fit.responses());
    put("columns", columns(fit));
    put("intercepts", fit.intercepts());
    put("slopes", fit.slopes());
    put("clusters", Arrays.stream(fit.clusters()).asDoubleStream().toArray());
    put("memberships", fit.memberships());
    put("lambda", fit.lambdas());
    put("gamma", fit.gamma());
    put("k", fit.k());
    put("link", List.of(fit.link().name()));
    put("offset", fit.offsetName().stream().toList());
    List<String> none = List.of("", "");
    textColumn("zero", fit.responses(), name -> fit.classes().getOrDefault(name, none).get(0));
    textColumn("one", fit.responses(), name -> fit.classes().getOrDefault(name, none).get(1));
    put("settings.name", List.copyOf(fit.settings().keySet()));
    put("settings.value", List.copyOf(fit.settings().values()));
    Convergence proof = fit.convergence();
    flagColumn("converged", List.of(proof), Convergence::converged);
    put("objective", proof.objective());
    put("gap", proof.gap().orElse(Double.NaN));
    put("gap_scope", List.of(proof.gapScope()));
    put("iterations", (double) proof.iterations());
    numberColumn("path", fit.path(), PathPoint::lambda);
    describeTuning(fit);
  }

  private void describeTuning(Fit fit) {
    numberColumn("folds", fit.tuning().map(Tuning::folds).orElse(List.of()), fold -> fold);
    flagColumn("clusters_supported", fit.clustersSupported().stream().toList(), yes -> yes);
    textColumn("skill.response", fit.skill(), Skill::response);
    numberColumn("skill.skill", fit.skill(), Skill::skill);
    numberColumn("skill.se", fit.skill(), Skill::standardError);
    flagColumn("skill.learnt", fit.skill(), Skill::learnt);
    List<Tuning.Point> points = fit.trials().stream().map(Trial::point).toList();
    textColumn("cv.candidate", fit.trials(), Trial::candidate);
    textColumn(
        "cv.response",
        points,
        point ->
            point.response().isEmpty() ? "" : fit.responses().get(point.response().getAsInt()));
    numberColumn("cv.lambda", points, Tuning.Point::lambda);
    numberColumn("cv.gamma", points, Tuning.Point::gamma);
    numberColumn("cv.k", points, Tuning.Point::k);
    numberColumn("cv.score", points, Tuning.Point::score);
    numberColumn("cv.se", points, Tuning.Point::standardError);
    flagColumn("cv.converged", points, Tuning.Point::converged);
    flagColumn("cv.chosen", points, Tuning.Point::chosen);
    flagColumn("cv.cut_short", fit.trials(), Trial::cutShort);
    textColumn("blend.member", fit.members(), Member::estimator);
    numberColumn("blend.lambda", fit.members(), Member::lambda);
    numberColumn("blend.gamma", fit.members(), Member::gamma);
    numberColumn("blend.k", fit.members(), Member::k);
    numberColumn("blend.weight", fit.members(), Member::weight);
  }

  /** The columns that a prediction reads: a text column stands in the place of its indicators. */
  private static List<String> columns(Fit fit) {
    if (fit.factors().isEmpty()) {
      return fit.predictors();
    }
    Map<String, String> sources = new HashMap<>();
    for (Factor factor : fit.factors()) {
      factor.indicators().forEach(indicator -> sources.put(indicator, factor.name()));
    }
    return fit.predictors().stream()
        .map(name -> sources.getOrDefault(name, name))
        .distinct()
        .toList();
  }
}
