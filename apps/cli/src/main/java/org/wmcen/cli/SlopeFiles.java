package org.wmcen.cli;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Dialect;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Table;
import org.wmcen.tables.internal.TableFile;

/** Reads the tables that name predictors, and says where in them a fault lies. */
final class SlopeFiles {
  private static final String PREDICTOR = "predictor";
  private static final String GROUP = "group";
  private static final String RESPONSE = "response";

  /** Each name that a user may give, with the predictors that it stands for. */
  private final Map<String, List<String>> names = new HashMap<>();

  SlopeFiles(Dataset data) {
    data.factors().forEach(factor -> names.put(factor.name(), factor.indicators()));
    data.predictors().forEach(name -> names.put(name, List.of(name)));
  }

  List<String> predictors(String name, String place) {
    List<String> found = names.getOrDefault(name, names.get(Names.of(name)));
    if (found == null) {
      throw new InvalidInputException(place + ": " + Names.quote(name) + " is not a predictor");
    }
    return found;
  }

  private static Table read(Path file) {
    Set<String> texts = Set.of(PREDICTOR, GROUP, RESPONSE);
    return TableFile.read(
        file, Dialect.DETECTED, new TableFile.Wanted("", texts::contains), note -> {});
  }

  /** Each named predictor's group. */
  static Map<String, String> groups(Path file, Dataset data) {
    Table table = read(file);
    Column predictors = table.column(PREDICTOR, "--predictor-groups");
    Column labels = table.column(GROUP, "--predictor-groups");
    SlopeFiles known = new SlopeFiles(data);
    Map<String, String> groups = new HashMap<>();
    Map<String, String> spellings = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      String place = table.place(predictors, row);
      if (labels.isMissing(row)) {
        throw new InvalidInputException(table.place(labels, row) + ": the group is missing");
      }
      String group = labels.texts().get(row);
      String earlier = spellings.computeIfAbsent(loose(group), key -> group);
      if (!earlier.equals(group)) {
        throw new InvalidInputException(
            table.place(labels, row)
                + ": "
                + Names.quote(group)
                + " looks like the group "
                + Names.quote(earlier)
                + "; spell them alike, or rename one");
      }
      for (String predictor : known.predictors(predictors.texts().get(row), place)) {
        String other = groups.put(predictor, group);
        if (other != null && !other.equals(group)) {
          throw new InvalidInputException(
              place
                  + ": "
                  + Names.quote(predictor)
                  + " is in two groups, "
                  + Names.quote(other)
                  + " and "
                  + Names.quote(group));
        }
      }
    }
    return groups;
  }

  /** A label without what a slip of typing or saving changes. */
  private static String loose(String label) {
    return Normalizer.normalize(label, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("[.]0*$", "");
  }

  static void bounds(Path file, Dataset data, SlopeLimits limits) {
    Table table = read(file);
    Column predictors = table.column(PREDICTOR, "--bounds");
    for (Column column : table.columns()) {
      // A misspelt column would otherwise drop its limits in silence.
      if (!List.of(PREDICTOR, RESPONSE, "lower", "upper", "").contains(column.name())) {
        throw new InvalidInputException(
            table.name()
                + " has a column "
                + Names.quote(column.name())
                + ", but --bounds takes only predictor, response, lower and upper");
      }
    }
    Column responses = table.has(RESPONSE) ? table.column(RESPONSE, "--bounds") : null;
    Column upper = table.has("upper") ? table.column("upper", "--bounds") : null;
    Column lower = table.has("lower") || upper == null ? table.column("lower", "--bounds") : null;
    table.requireNumbers(
        Stream.of(lower, upper).filter(Objects::nonNull).toList(),
        column -> "; leave the cell empty for no limit",
        note -> {});
    SlopeFiles known = new SlopeFiles(data);
    for (int row = 0; row < table.rows(); row++) {
      String response = "";
      if (responses != null) {
        String cell = responses.texts().get(row);
        response =
            data.responses().contains(cell) ? cell : responses.isMissing(row) ? "" : Names.of(cell);
        if (!response.isEmpty() && !data.responses().contains(response)) {
          throw new InvalidInputException(
              table.place(responses, row) + ": " + Names.quote(response) + " is not a response");
        }
      }
      String place = table.place(predictors, row);
      for (String predictor : known.predictors(predictors.texts().get(row), place)) {
        limits.add(
            place,
            predictor,
            response,
            lower == null ? Double.NaN : lower.value(row),
            upper == null ? Double.NaN : upper.value(row));
      }
    }
  }
}
