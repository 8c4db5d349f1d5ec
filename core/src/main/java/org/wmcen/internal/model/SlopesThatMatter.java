package org.wmcen.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.Link;
import org.wmcen.PathPoint;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Weights;
import org.wmcen.term.Robust;

/**
 * Picks the slopes that are larger than noise alone would make any of the pq:
 *
 * <pre>abs(b) sd(x) > noise * sqrt(2 log(20 pq) / n)</pre>
 *
 * <p>The noise is the residuals' robust scale, times n / (n - the response's nonzero slopes). Under
 * a link it is one over their root mean square. With weights, n is Kish's effective size.
 */
public final class SlopesThatMatter {
  private record Sized(PathPoint.Slope slope, double size) {}

  private SlopesThatMatter() {}

  /** The largest first, against its noise. */
  public static List<PathPoint.Slope> of(Fit fit, Dataset data) {
    if (!fit.predictors().equals(data.predictors()) || !fit.responses().equals(data.responses())) {
      throw new InvalidInputException(
          "the data must have the fit's predictors and responses, by name and in order");
    }
    double[][] slopes = fit.slopes();
    int q = fit.responses().size();
    double[] weights = Weights.of(data.weights(), IntStream.range(0, data.rows()).toArray());
    double[][] linear = new double[q][];
    Arrays.setAll(linear, s -> data.offset());
    double[] spreads = new double[slopes.length];
    int[] selected = new int[q];
    for (int j = 0; j < slopes.length; j++) {
      double[] x = null;
      for (int s = 0; s < q; s++) {
        if (slopes[j][s] != 0) {
          if (x == null) {
            x = filled(fit, data, j);
            spreads[j] = deviation(x, weights);
          }
          Kernels.axpy(slopes[j][s], x, linear[s], x.length);
          selected[s]++;
        }
      }
    }
    double level = Math.sqrt(2 * Math.log(20.0 * slopes.length * q));
    List<Sized> found = new ArrayList<>();
    for (int s = 0; s < q; s++) {
      if (selected[s] > 0 && (fit.skill().isEmpty() || fit.skill().get(s).learnt())) {
        double error = chanceEffect(fit, data.response(s), linear[s], s, weights, selected[s]);
        for (int j = 0; j < slopes.length; j++) {
          double size = Math.abs(slopes[j][s]) * spreads[j] / error;
          if (size > level) {
            found.add(new Sized(new PathPoint.Slope(j, s, slopes[j][s]), size));
          }
        }
      }
    }
    found.sort(Comparator.comparingDouble(each -> -each.size()));
    return found.stream().map(Sized::slope).toList();
  }

  private static double[] filled(Fit fit, Dataset data, int j) {
    double[] x = data.predictor(j);
    if (!fit.fills().isEmpty()) {
      Arrays.setAll(x, i -> Double.isNaN(x[i]) ? fit.fills().get(j) : x[i]);
    }
    return x;
  }

  private static double deviation(double[] x, double[] weights) {
    double mean = Weights.mean(x, weights);
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      squares += weights[i] * (x[i] - mean) * (x[i] - mean);
    }
    return Math.sqrt(squares / x.length);
  }

  /** The usual size of b sd(x) for a predictor that has no effect. */
  private static double chanceEffect(
      Fit fit, double[] y, double[] linear, int s, double[] weights, int selected) {
    int[] rows =
        IntStream.range(0, y.length).filter(i -> weights[i] > 0 && !Double.isNaN(y[i])).toArray();
    if (rows.length <= selected) {
      return Double.POSITIVE_INFINITY;
    }
    double intercept = fit.intercepts()[s];
    double[] errors = new double[rows.length];
    Arrays.setAll(errors, i -> y[rows[i]] - fit.link().mean(intercept + linear[rows[i]]));
    double[] w = Weights.of(weights, rows);
    double noise;
    if (fit.link() != Link.IDENTITY) {
      noise = 1 / deviation(errors, w);
    } else {
      // The robust scale of equal values is 1, where an exact fit has no noise.
      noise = Math.min(Robust.scale(errors, w), deviation(errors, w));
    }
    double n = rows.length;
    return noise * n / (n - selected) * Math.sqrt(Kernels.dot(w, w, w.length)) / n;
  }
}
