package org.wmcen.internal.tune;

import java.lang.ref.SoftReference;
import org.wmcen.PathPoint;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.Coefficients;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.ScaledData;

/**
 * One fold: its scaled training rows, and the rows that it holds out. The scaled copy of X gives
 * way when memory runs short, and is made again, the same to the bit, when it is next needed.
 */
final class Fold {
  final int[] heldOutRows;
  private final Workbench bench;
  private final int[] trainingRows;
  private final double[][] factors;
  private final double[] multipliers;
  private SoftReference<ScaledData> scaled;

  /** The held-out rows of the predictors that some fit has used. On wide data most never are. */
  private final double[][] heldOutX;

  Fold(Workbench bench, Training training, int[] heldOutRows) {
    this.bench = bench;
    this.heldOutRows = heldOutRows;
    trainingRows = training.problem().data().positions();
    factors = training.factors();
    multipliers = training.multipliers();
    scaled = new SoftReference<>(training.data());
    heldOutX = new double[training.problem().p()][];
  }

  Training training() {
    ScaledData data = scaled.get();
    if (data == null) {
      data = new ScaledData(bench.data, trainingRows, bench.plan.formulation());
      scaled = new SoftReference<>(data);
    }
    return new Training(data, factors, multipliers);
  }

  Fold with(Training other) {
    return new Fold(bench, other, heldOutRows);
  }

  /** Writes an iterate's predictions into this fold's rows of q columns, in the data's units. */
  void predict(Iterate iterate, double[][] predictions) {
    ScaledData data = training().data();
    Coefficients coefficients = data.unscale(iterate);
    load(data, 0);
    for (PathPoint.Slope slope : coefficients.slopes()) {
      load(data, slope.predictor());
    }
    double[][] own = coefficients.predict(heldOutX);
    for (int s = 0; s < own.length; s++) {
      for (int i = 0; i < heldOutRows.length; i++) {
        predictions[s][heldOutRows[i]] = own[s][i];
      }
    }
  }

  private void load(ScaledData data, int j) {
    if (heldOutX[j] == null) {
      heldOutX[j] = data.filled(j, Matrices.select(bench.data.predictor(j), heldOutRows));
    }
  }
}
