package org.wmcen.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wmcen.Convergence;
import org.wmcen.Factor;
import org.wmcen.Fit;
import org.wmcen.Link;
import org.wmcen.Member;
import org.wmcen.PathPoint;
import org.wmcen.Skill;
import org.wmcen.Trial;
import org.wmcen.Tuning;

/** Makes a fit of a model file's content, and refuses content that does not fit together. */
final class ModelDecoder {
  /** The slopes are stored sparsely but held densely, so a small file could ask for any memory. */
  static final long MAX_SLOPES = 200_000_000;

  private final Field file;
  private final List<String> predictors;
  private final List<String> responses;
  private final int p;
  private final int q;

  private ModelDecoder(Field file) {
    this.file = file;
    predictors = names(file.get("predictors"));
    responses = names(file.get("responses"));
    p = predictors.size();
    q = responses.size();
    if ((long) p * q > MAX_SLOPES) {
      throw file.get("predictors")
          .refusal("and 'responses' make more than " + MAX_SLOPES + " slopes");
    }
  }

  static Fit decode(Map<?, ?> content) {
    return new ModelDecoder(Field.root(content)).fit();
  }

  private Fit fit() {
    Field tuning = file.get("tuning");
    Set<String> columns = new HashSet<>(predictors);
    return new FitRecord(
        predictors,
        responses,
        file.get("factors").each(factor -> factor(factor, columns)),
        file.get("format").count() == 1 ? Predicting.PLAIN : predicting(),
        file.get("intercepts").sized(q).finites(),
        denseSlopes(file.get("slopes")),
        file.get("clusters").sized(q).each(label -> label.whole(1, Integer.MAX_VALUE)).stream()
            .mapToInt(Long::intValue)
            .toArray(),
        file.get("lambdas").sized(q).numbers(),
        file.get("gamma").number(),
        file.get("k").count(),
        file.get("x_scales").sized(p).numbers(),
        file.get("y_scales").sized(q).numbers(),
        convergence(),
        tuning.isNull() ? Optional.empty() : Optional.of(tuning(tuning)),
        new Evidence(
            file.find("skill").map(this::skill).orElse(List.of()),
            file.find("clusters_supported").map(Field::flag),
            file.find("trials").map(this::trials).orElse(List.of()),
            file.find("members").map(list -> list.each(this::member)).orElse(List.of())),
        file.get("path").each(this::pathPoint),
        settings(file.get("settings")),
        file.get("notes").each(Field::text),
        Grouping.read(file, q, file.get("k").count()));
  }

  private Member member(Field member) {
    return new Member(
        member.get("estimator").text(),
        member.get("lambda").finite(),
        member.get("gamma").finite(),
        (int) member.get("k").whole(1, q),
        member.get("weights").sized(q).each(Field::finite));
  }

  private Predicting predicting() {
    Field link = file.get("link");
    Field offset = file.get("offset");
    Field fills = file.get("fills");
    Map<String, List<String>> classes = new LinkedHashMap<>();
    for (String response : file.get("classes").keys()) {
      Field labels = file.get("classes").get(response);
      if (!responses.contains(response)) {
        throw labels.refusal("is not among the responses");
      }
      classes.put(response, names(labels.sized(2)));
    }
    return new Predicting(
        Arrays.stream(Link.values())
            .filter(known -> known.name().toLowerCase(Locale.ROOT).equals(link.text()))
            .findFirst()
            .orElseThrow(() -> link.refusal("is not a link that this release can apply")),
        offset.isNull() ? Optional.empty() : Optional.of(offset.text()),
        fills.isNull() ? List.of() : fills.sized(p).each(Field::finite),
        classes);
  }

  private static List<String> names(Field field) {
    List<String> names = field.each(Field::text);
    if (names.isEmpty() || new HashSet<>(names).size() < names.size()) {
      throw field.refusal("must hold one name or more, all different");
    }
    return names;
  }

  private static Factor factor(Field field, Set<String> predictors) {
    Factor factor = new Factor(field.get("name").text(), names(field.get("levels")));
    if (!predictors.containsAll(factor.indicators())) {
      throw field.refusal("has a level that is not among the predictors");
    }
    return factor;
  }

  private double[][] denseSlopes(Field field) {
    double[][] dense = new double[p][q];
    for (PathPoint.Slope slope : slopes(field, Field::finite)) {
      if (dense[slope.predictor()][slope.response()] != 0) {
        throw field.refusal("holds one slope twice");
      }
      dense[slope.predictor()][slope.response()] = slope.value();
    }
    return dense;
  }

  private List<PathPoint.Slope> slopes(Field field, ToDoubleFunction<Field> reader) {
    Field value = field.get("value");
    Field predictor = field.get("predictor").sized(value.size());
    Field response = field.get("response").sized(value.size());
    List<PathPoint.Slope> slopes = new ArrayList<>(value.size());
    for (int i = 0; i < value.size(); i++) {
      slopes.add(
          new PathPoint.Slope(
              predictor.at(i).index(p),
              response.at(i).index(q),
              reader.applyAsDouble(value.at(i))));
    }
    return slopes;
  }

  private Convergence convergence() {
    Field gap = file.get("gap");
    return new Convergence(
        file.get("converged").flag(),
        file.get("objective").number(),
        gap.isNull() ? OptionalDouble.empty() : OptionalDouble.of(gap.finite()),
        file.get("gap_scope").text(),
        file.get("solver").text(),
        file.get("iterations").whole(0, Long.MAX_VALUE),
        file.get("trace").each(Field::number));
  }

  private List<Skill> skill(Field table) {
    double[] skill = table.get("skill").sized(q).numbers();
    double[] errors = table.get("standard_error").sized(q).numbers();
    List<Boolean> learnt = table.get("learnt").sized(q).each(Field::flag);
    return IntStream.range(0, q)
        .mapToObj(s -> new Skill(responses.get(s), skill[s], errors[s], learnt.get(s)))
        .toList();
  }

  private List<Trial> trials(Field table) {
    List<Tuning.Point> points = points(table);
    List<String> candidates = table.get("candidate").sized(points.size()).each(Field::text);
    List<Boolean> cutShort = table.get("cut_short").sized(points.size()).each(Field::flag);
    return IntStream.range(0, points.size())
        .mapToObj(i -> new Trial(candidates.get(i), points.get(i), cutShort.get(i)))
        .toList();
  }

  private Tuning tuning(Field field) {
    return new Tuning(
        field.get("score").text(),
        field.get("folds").each(Field::count),
        points(field.get("points")));
  }

  private List<Tuning.Point> points(Field table) {
    int rows = table.get("score").size();
    List<Tuning.Point> points = new ArrayList<>(rows);
    for (int i = 0; i < rows; i++) {
      int row = i;
      Function<String, Field> cell = column -> table.get(column).sized(rows).at(row);
      Field response = cell.apply("response");
      points.add(
          new Tuning.Point(
              response.isNull() ? OptionalInt.empty() : OptionalInt.of(response.index(q)),
              cell.apply("lambda").number(),
              cell.apply("gamma").number(),
              cell.apply("k").count(),
              cell.apply("score").number(),
              cell.apply("standard_error").number(),
              cell.apply("converged").flag(),
              cell.apply("chosen").flag()));
    }
    return points;
  }

  private PathPoint pathPoint(Field field) {
    return new PathPoint(
        field.get("lambda").number(),
        field.get("objective").number(),
        field.get("converged").flag(),
        field.get("intercepts").sized(q).each(Field::number),
        slopes(field.get("slopes"), Field::number));
  }

  private static Map<String, String> settings(Field field) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String key : field.keys()) {
      settings.put(key, field.get(key).text());
    }
    return settings;
  }
}
