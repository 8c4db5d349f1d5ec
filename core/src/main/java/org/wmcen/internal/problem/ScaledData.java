package org.wmcen.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.PathPoint;
import org.wmcen.ScaleX;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Rounding;
import org.wmcen.internal.math.Weights;
import org.wmcen.term.Robust;
import org.wmcen.term.ShiftInvariant;

/** Some rows of a data set as a scaled problem, and the way back to the data's own units. */
public final class ScaledData {
  public final Problem problem;
  public final double[] xScales;
  public final double[] yScales;
  public final boolean[] constant;
  private final double[] xCentres;
  private final double[] yCentres;
  private final double[] fills;
  private final boolean intercept;

  public ScaledData(Dataset data, int[] rows, Formulation formulation) {
    intercept = formulation.intercept();
    int p = data.predictors().size();
    xScales = new double[p];
    xCentres = new double[p];
    constant = new boolean[p];
    fills = new double[data.imputes() ? p : 0];
    double[] weights = Weights.of(data.weights(), rows);
    double[][] x = new double[p][];
    for (int j = 0; j < p; j++) {
      x[j] =
          rows.length == data.rows() ? data.predictor(j) : Matrices.select(data.predictor(j), rows);
      if (data.imputes()) {
        fills[j] = fill(x[j], weights);
        filled(j, x[j]);
      }
      scalePredictor(j, x[j], weights, formulation.scaleX());
      if (!Double.isFinite(Kernels.dot(x[j], x[j], rows.length))) {
        throw new InvalidInputException(
            "the predictor '"
                + data.predictors().get(j)
                + "' is too large to compute with; rescale it");
      }
    }
    ScaledResponses scaled = new ScaledResponses(data, rows, weights, formulation);
    yScales = scaled.scales;
    yCentres = scaled.centres;
    problem =
        Problem.of(
            new ScaledRows(data, rows, x, scaled.y, scaled.responses, weights, xScales, yScales),
            formulation);
  }

  public static double[] observed(double[] values) {
    double[] kept = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        kept[count++] = value;
      }
    }
    return count == values.length ? kept : Arrays.copyOf(kept, count);
  }

  static int[] observedRows(double[] values) {
    return IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
  }

  /** The median, but the mean of an indicator, whose median would pass the row off as one level. */
  private static double fill(double[] column, double[] weights) {
    int[] rows = observedRows(column);
    double[] values = Matrices.select(column, rows);
    if (rows.length == 0) {
      return 0;
    }
    return Arrays.stream(values).allMatch(value -> value == 0 || value == 1)
        ? Weights.mean(values, Weights.of(weights, rows))
        : Robust.median(values, Weights.of(weights, rows));
  }

  /** What stands in for each missing predictor; empty unless the data are to be imputed. */
  public List<Double> fills() {
    return Arrays.stream(fills).boxed().toList();
  }

  /** Fills a predictor's missing values in place, from these training rows, and returns it. */
  public double[] filled(int predictor, double[] column) {
    for (int i = 0; i < column.length && fills.length > 0; i++) {
      column[i] = Double.isNaN(column[i]) ? fills[predictor] : column[i];
    }
    return column;
  }

  private void scalePredictor(int j, double[] column, double[] weights, ScaleX scale) {
    constant[j] = Rounding.flatten(column);
    // Sums are taken about the first value, so that a constant's mean is exactly itself.
    double offset = 0;
    double range = 0;
    for (int i = 0; i < column.length; i++) {
      offset += weights[i] * (column[i] - column[0]);
      range = Math.max(range, Math.abs(column[i] - column[0]));
    }
    double mean = column[0] + offset / column.length;
    xCentres[j] = intercept ? mean : 0;
    xScales[j] = 1;
    if (scale == ScaleX.SD && range > 0) {
      double squares = 0;
      for (int i = 0; i < column.length; i++) {
        double relative = (column[i] - mean) / range;
        squares += weights[i] * relative * relative;
      }
      xScales[j] = range * Math.sqrt(squares / column.length);
    } else if (scale == ScaleX.ROBUST) {
      xScales[j] = Robust.scale(column, weights);
    }
    for (int i = 0; i < column.length; i++) {
      column[i] = (column[i] - xCentres[j]) / xScales[j];
    }
  }

  /** An iterate in the data's own units. */
  public Coefficients unscale(Iterate iterate) {
    double[] intercepts = new double[problem.q()];
    List<PathPoint.Slope> slopes = new ArrayList<>();
    Box box = problem.penalty().box();
    for (int s = 0; s < problem.q(); s++) {
      double[] scaled = iterate.slopes()[s];
      intercepts[s] = yCentres[s] + yScales[s] * scaledIntercept(iterate, s);
      for (int j = 0; j < scaled.length; j++) {
        if (scaled[j] != 0) {
          double slope = scaled[j] * yScales[s] / xScales[j];
          slope = box == null ? slope : box.exact(s, j, scaled[j], slope);
          slopes.add(new PathPoint.Slope(j, s, slope));
          intercepts[s] -= slope * xCentres[j];
        }
      }
    }
    return new Coefficients(intercepts, slopes);
  }

  private double scaledIntercept(Iterate iterate, int s) {
    ShiftInvariant loss = problem.blockOf(s).loss().shiftInvariant();
    if (!intercept || loss == null) {
      return iterate.intercepts()[s];
    }
    double[] residuals = problem.originalY()[s].clone();
    Kernels.axpy(-1, problem.fitted(iterate.slopes()[s]), residuals, residuals.length);
    double[] weights = Weights.of(problem.weights(), observedRows(residuals));
    return Weights.areEqual(weights)
        ? loss.location(observed(residuals))
        : loss.location(observed(residuals), weights);
  }
}
