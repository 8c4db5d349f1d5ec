package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.problem.Iterate;

/**
 * One fold: its scaled training rows, and the rows that it holds out.
 *
 * @param heldOutX the held-out rows' predictors, as columns in the data's own units
 */
record Fold(Training training, int[] trainingRows, int[] heldOutRows, double[][] heldOutX) {
  static Fold of(Dataset data, int[] foldOfRow, int fold, Plan plan) {
    int[] training = IntStream.range(0, data.rows()).filter(i -> foldOfRow[i] != fold).toArray();
    int[] heldOut = IntStream.range(0, data.rows()).filter(i -> foldOfRow[i] == fold).toArray();
    double[][] x = new double[data.predictors().size()][];
    Arrays.setAll(x, j -> Matrices.select(data.predictor(j), heldOut));
    return new Fold(Training.of(data, training, plan), training, heldOut, x);
  }

  Fold with(Training other) {
    return new Fold(other, trainingRows, heldOutRows, heldOutX);
  }

  double[][] predict(Iterate iterate) {
    return training.data().unscale(iterate).predict(heldOutX);
  }
}
