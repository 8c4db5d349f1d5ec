package org.wmcen.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wmcen.Convergence;
import org.wmcen.Factor;
import org.wmcen.Fit;
import org.wmcen.PathPoint;
import org.wmcen.Tuning;

/** A fit whose every figure a test chooses. */
record MadeUpFit(
    List<String> predictors,
    List<String> responses,
    List<Factor> factors,
    double[] intercepts,
    double[][] slopes,
    int[] clusters,
    double[] lambdas,
    double gamma,
    int k,
    double[] xScales,
    double[] yScales,
    Convergence convergence,
    Optional<Tuning> tuning,
    List<PathPoint> path,
    Map<String, String> settings,
    List<String> notes)
    implements Fit {
  @Override
  public double[][] slopes() {
    return Arrays.stream(slopes).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public void save(Path file) {
    throw new UnsupportedOperationException("a report saves no model");
  }

  @Override
  public double[][] predict(double[][] x) {
    double[][] predictions = new double[x.length][];
    for (int i = 0; i < x.length; i++) {
      predictions[i] = intercepts.clone();
      for (int j = 0; j < slopes.length; j++) {
        for (int s = 0; s < intercepts.length; s++) {
          predictions[i][s] += x[i][j] * slopes[j][s];
        }
      }
    }
    return predictions;
  }
}
