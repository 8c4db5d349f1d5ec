package org.wmcen.internal.problem;

import java.util.Arrays;
import java.util.List;
import org.wmcen.PathPoint;
import org.wmcen.internal.math.Kernels;

/** Intercepts, and the slopes that are not 0, in the data's own units. */
public record Coefficients(double[] intercepts, List<PathPoint.Slope> slopes) {
  /** The slopes, p by q. */
  public double[][] dense(int predictors) {
    double[][] dense = new double[predictors][intercepts.length];
    slopes.forEach(slope -> dense[slope.predictor()][slope.response()] = slope.value());
    return dense;
  }

  /** Columns of predictions from columns of predictors. */
  public double[][] predict(double[][] x) {
    int n = x[0].length;
    double[][] predictions = new double[intercepts.length][n];
    for (int s = 0; s < intercepts.length; s++) {
      Arrays.fill(predictions[s], intercepts[s]);
    }
    for (PathPoint.Slope slope : slopes) {
      Kernels.axpy(slope.value(), x[slope.predictor()], predictions[slope.response()], n);
    }
    return predictions;
  }

  public PathPoint asPathPoint(double lambda, double objective, boolean converged) {
    return new PathPoint(
        lambda, objective, converged, Arrays.stream(intercepts).boxed().toList(), slopes);
  }
}
