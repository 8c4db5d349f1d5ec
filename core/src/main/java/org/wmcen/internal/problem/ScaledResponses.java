package org.wmcen.internal.problem;

import java.util.Arrays;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.ScaleY;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Rounding;
import org.wmcen.internal.math.Weights;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Loss;
import org.wmcen.term.Robust;

/** The responses' part of {@link ScaledRows}, with the centres and scales that made it. */
final class ScaledResponses {
  final double[][] y;
  final double[][] responses;
  final double[] centres;
  final double[] scales;

  ScaledResponses(Dataset data, int[] rows, double[] weights, Formulation formulation) {
    int q = data.responses().size();
    LinkLoss link = formulation.linkLoss();
    y = new double[q][];
    responses = link == null ? y : new double[q][];
    centres = new double[q];
    scales = Weights.ones(q);
    for (int s = 0; s < q; s++) {
      String name = data.responses().get(s);
      y[s] = Matrices.select(formulation.target(data, s), rows);
      int[] observed = ScaledData.observedRows(y[s]);
      if (observed.length < 2) {
        throw new InvalidInputException(
            "the response '"
                + name
                + "' has "
                + observed.length
                + " value(s) in "
                + (rows.length == data.rows() ? "the data" : "a training fold")
                + ", and a fit needs at least 2");
      }
      if (link == null) {
        measure(s, name, observed, Weights.of(weights, observed), formulation);
      } else {
        LinkedResponse linked = LinkedResponse.of(link, data, s, rows, formulation.intercept());
        responses[s] = linked.values();
        centres[s] = linked.centre();
      }
    }
    if (formulation.scaleY() == ScaleY.COMMON) {
      Arrays.fill(scales, Robust.median(scales));
    }
    for (int s = 0; s < q; s++) {
      for (int i = 0; i < rows.length; i++) {
        y[s][i] = (y[s][i] - centres[s]) / scales[s];
      }
    }
  }

  private void measure(
      int s, String name, int[] observed, double[] weights, Formulation formulation) {
    double[] values = Matrices.select(y[s], observed);
    if (Rounding.flatten(values)) {
      for (int i : observed) {
        y[s][i] = values[0];
      }
    }
    Loss loss = formulation.loss();
    centres[s] = formulation.intercept() ? Robust.median(values, weights) : 0;
    if (formulation.scaleY() != ScaleY.NONE) {
      scales[s] = Weights.areEqual(weights) ? loss.scale(values) : loss.scale(values, weights);
    }
    if (!(scales[s] > 0) || Double.isInfinite(scales[s])) {
      throw new InvalidInputException(
          "the loss "
              + loss.describe()
              + " gave the response '"
              + name
              + "' the scale "
              + scales[s]);
    }
  }
}
