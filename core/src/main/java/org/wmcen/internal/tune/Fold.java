package org.wmcen.internal.tune;

import org.wmcen.PathPoint;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.Coefficients;
import org.wmcen.internal.problem.Iterate;

/** One fold: its scaled training rows, and the rows that it holds out. */
final class Fold {
  final Training training;
  final int[] heldOutRows;
  private final Workbench bench;

  /** The held-out rows of the predictors that some fit has used. On wide data most never are. */
  private final double[][] heldOutX;

  Fold(Workbench bench, Training training, int[] heldOutRows) {
    this.bench = bench;
    this.training = training;
    this.heldOutRows = heldOutRows;
    heldOutX = new double[training.problem().p()][];
  }

  Fold with(Training other) {
    return new Fold(bench, other, heldOutRows);
  }

  /** Writes an iterate's predictions into this fold's rows of q columns, in the data's units. */
  void predict(Iterate iterate, double[][] predictions) {
    Coefficients coefficients = training.data().unscale(iterate);
    load(0);
    for (PathPoint.Slope slope : coefficients.slopes()) {
      load(slope.predictor());
    }
    double[][] own = coefficients.predict(heldOutX);
    for (int s = 0; s < own.length; s++) {
      for (int i = 0; i < heldOutRows.length; i++) {
        predictions[s][heldOutRows[i]] = own[s][i];
      }
    }
  }

  private void load(int j) {
    if (heldOutX[j] == null) {
      heldOutX[j] =
          training.data().filled(j, Matrices.select(bench.data.predictor(j), heldOutRows));
    }
  }
}
