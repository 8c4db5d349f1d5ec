package org.wmcen.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wmcen.Fit;
import org.wmcen.Fusion;
import org.wmcen.io.internal.JsonTree;

/**
 * What a coupling says of the responses beyond their labels. Either part may be empty.
 *
 * @param memberships q by k
 */
public record Grouping(double[][] memberships, List<Fusion> dendrogram) {
  static final Grouping NONE = new Grouping(new double[0][], List.of());

  static Grouping read(Field file, int q, int k) {
    return new Grouping(
        file.find("memberships")
            .map(rows -> rows.sized(q).each(row -> row.sized(k).finites()).toArray(double[][]::new))
            .orElse(NONE.memberships),
        file.find("dendrogram")
            .map(
                joins ->
                    joins.each(
                        join ->
                            new Fusion(
                                join.get("first").index(q),
                                join.get("second").index(q),
                                join.get("gamma").finite())))
            .orElse(List.of()));
  }

  /** Adds a fit's keys, where it has any, to a model file's content. */
  static void write(Fit fit, Map<String, @Nullable Object> content) {
    double[][] memberships = fit.memberships();
    if (memberships.length > 0) {
      content.put(
          "memberships",
          Arrays.stream(memberships).map(row -> Arrays.stream(row).boxed().toList()).toList());
    }
    if (!fit.dendrogram().isEmpty()) {
      content.put(
          "dendrogram",
          fit.dendrogram().stream()
              .map(
                  join ->
                      JsonTree.object(
                          "first", join.first(), "second", join.second(), "gamma", join.gamma()))
              .toList());
    }
  }
}
