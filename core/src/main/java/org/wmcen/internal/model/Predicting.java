package org.wmcen.internal.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.Link;

/** What a prediction takes besides the coefficients. {@link org.wmcen.Fit} describes each part. */
public record Predicting(
    Link link, Optional<String> offsetName, List<Double> fills, Map<String, List<String>> classes) {
  /** Intercepts and slopes alone, as in format 1. */
  public static final Predicting PLAIN =
      new Predicting(Link.IDENTITY, Optional.empty(), List.of(), Map.of());

  public Predicting {
    fills = List.copyOf(fills);
    classes = Collections.unmodifiableMap(new LinkedHashMap<>(classes));
  }

  /** Whether it is {@link #PLAIN}. Linking a record's own equals costs a new process 30 ms. */
  boolean isPlain() {
    return link == Link.IDENTITY && offsetName.isEmpty() && fills.isEmpty() && classes.isEmpty();
  }

  /** A fit's intercepts + offset + XB, for rows of predictors. */
  public static double[][] linear(Fit fit, double[][] x, double[] offset) {
    if (offset.length != x.length || !Arrays.stream(offset).allMatch(Double::isFinite)) {
      throw new InvalidInputException("each of the " + x.length + " rows needs one finite offset");
    }
    double[] intercepts = fit.intercepts();
    double[][] slopes = fit.slopes();
    List<Double> fills = fit.fills();
    double[][] linear = new double[x.length][intercepts.length];
    for (int i = 0; i < x.length; i++) {
      if (x[i].length != slopes.length) {
        throw new InvalidInputException(
            "row "
                + (i + 1)
                + " has "
                + x[i].length
                + " values, but the model has "
                + slopes.length
                + " predictors");
      }
      for (int s = 0; s < intercepts.length; s++) {
        linear[i][s] = intercepts[s] + offset[i];
      }
      for (int j = 0; j < slopes.length; j++) {
        double value = Double.isNaN(x[i][j]) && !fills.isEmpty() ? fills.get(j) : x[i][j];
        if (!Double.isFinite(value)) {
          throw new InvalidInputException(
              "row " + (i + 1) + " has " + value + " for '" + fit.predictors().get(j) + "'");
        }
        for (int s = 0; s < intercepts.length; s++) {
          linear[i][s] += value * slopes[j][s];
        }
      }
    }
    return linear;
  }
}
