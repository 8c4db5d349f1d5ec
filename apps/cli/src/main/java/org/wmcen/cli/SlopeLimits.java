package org.wmcen.cli;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wmcen.Bounds;
import org.wmcen.InvalidInputException;

/**
 * Bounds as the options and a file give them. The empty name stands for every predictor or every
 * response, and NaN for a side that a wider limit decides.
 */
final class SlopeLimits implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<List<String>, Limit> limits = new LinkedHashMap<>();

  private record Limit(String place, double lower, double upper) implements Serializable {}

  /** The place says where it was given, for a message. */
  void add(String place, String predictor, String response, double lower, double upper) {
    Limit earlier = limits.put(List.of(predictor, response), new Limit(place, lower, upper));
    if (earlier != null) {
      throw new InvalidInputException(
          place + ": '" + predictor + "' already has bounds, from " + earlier.place);
    }
  }

  Bounds bounds() {
    Bounds bounds = Bounds.none();
    List<List<String>> widestFirst = new ArrayList<>(limits.keySet());
    widestFirst.sort(Comparator.comparingInt(key -> -Collections.frequency(key, "")));
    for (List<String> key : widestFirst) {
      double lower = side(key, Limit::lower, Double.NEGATIVE_INFINITY);
      double upper = side(key, Limit::upper, Double.POSITIVE_INFINITY);
      try {
        if (key.get(0).isEmpty()) {
          bounds = Bounds.of(lower, upper);
        } else if (key.get(1).isEmpty()) {
          bounds = bounds.with(key.get(0), lower, upper);
        } else {
          bounds = bounds.with(key.get(0), key.get(1), lower, upper);
        }
      } catch (InvalidInputException crossed) {
        throw new InvalidInputException(
            Objects.requireNonNull(limits.get(key)).place + ": " + crossed.getMessage(), crossed);
      }
    }
    return bounds;
  }

  private double side(List<String> key, ToDoubleFunction<Limit> side, double absent) {
    return Stream.of(key, List.of(key.get(0), ""), List.of("", ""))
        .map(limits::get)
        .filter(Objects::nonNull)
        .mapToDouble(side)
        .filter(value -> !Double.isNaN(value))
        .findFirst()
        .orElse(absent);
  }
}
