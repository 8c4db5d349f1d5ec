package org.wmcen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lower and upper limits on slopes, in the data's own units. They hold with any penalty, also where
 * lambda is 0, and a slope at a limit equals it exactly. An infinite limit is none. Immutable.
 */
public final class Bounds {
  private static final Bounds NONE = new Bounds(null, null);

  /** Each instance adds one limit to an earlier one, so that a long list costs no copying. */
  private final @Nullable Bounds earlier;

  private final @Nullable Limit limit;

  /** Null stands for every predictor, or every response. */
  private record Limit(
      @Nullable String predictor, @Nullable String response, double lower, double upper) {
    Limit {
      String whose = predictor == null ? "" : " of '" + predictor + "'";
      if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
        throw new InvalidInputException(
            "no slope lies within the bounds " + lower + " and " + upper + whose);
      }
      if (lower > upper) {
        throw new InvalidInputException(
            "the lower bound " + lower + whose + " is above its upper bound " + upper);
      }
    }

    @Override
    public String toString() {
      String whose = predictor == null ? "" : predictor + " ";
      return whose + (response == null ? "" : "on " + response + " ") + lower + " to " + upper;
    }
  }

  private Bounds(@Nullable Bounds earlier, @Nullable Limit limit) {
    this.earlier = earlier;
    this.limit = limit;
  }

  public static Bounds none() {
    return NONE;
  }

  /** The same limits for every slope. */
  public static Bounds of(double lower, double upper) {
    return new Bounds(NONE, new Limit(null, null, lower, upper));
  }

  /**
   * These bounds, with other limits for one predictor's slopes. A text column's name stands for all
   * its indicators.
   */
  public Bounds with(String predictor, double lower, double upper) {
    return new Bounds(this, new Limit(Objects.requireNonNull(predictor), null, lower, upper));
  }

  /** These bounds, with other limits for one predictor's slope on one response. */
  public Bounds with(String predictor, String response, double lower, double upper) {
    return new Bounds(
        this,
        new Limit(
            Objects.requireNonNull(predictor), Objects.requireNonNull(response), lower, upper));
  }

  /** The lower limits on these data, by response and then by predictor. */
  public double[][] lower(Dataset data) {
    return table(data, Limit::lower, Double.NEGATIVE_INFINITY);
  }

  /** The upper limits on these data, by response and then by predictor. */
  public double[][] upper(Dataset data) {
    return table(data, Limit::upper, Double.POSITIVE_INFINITY);
  }

  private double[][] table(Dataset data, ToDoubleFunction<Limit> side, double absent) {
    double[][] table = new double[data.responses().size()][data.predictors().size()];
    Arrays.stream(table).forEach(column -> Arrays.fill(column, absent));
    PredictorNames names = new PredictorNames(data);
    for (Limit each : limits()) {
      if (each.response != null && !data.responses().contains(each.response)) {
        throw new InvalidInputException(
            "the bounds name '" + each.response + "', which is not a response");
      }
      int[] rows =
          each.predictor == null
              ? IntStream.range(0, table[0].length).toArray()
              : names.rowsOf(each.predictor, "the bounds");
      for (int s = 0; s < table.length; s++) {
        if (each.response == null || each.response.equals(data.responses().get(s))) {
          for (int j : rows) {
            table[s][j] = side.applyAsDouble(each) + 0.0;
          }
        }
      }
    }
    return table;
  }

  private List<Limit> limits() {
    List<Limit> limits = new ArrayList<>();
    for (Bounds at = this; at != null && at.limit != null; at = at.earlier) {
      limits.add(at.limit);
    }
    Collections.reverse(limits);
    return limits;
  }

  /** The limits in the order given, as a fit records them; empty for none. */
  @Override
  public String toString() {
    return limits().stream().map(Limit::toString).collect(Collectors.joining("; "));
  }
}
