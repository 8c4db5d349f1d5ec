package org.wmcen.internal.problem;

import java.util.Arrays;
import java.util.Optional;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.Link;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Weights;
import org.wmcen.term.LinkLoss;

/**
 * Some rows of a response under a link.
 *
 * <p>Values that all lie at one edge of the means, as a single class does, would send the intercept
 * to infinity. They are moved inwards to (n y + 1/2) / (n + 1), which gives a finite fit.
 *
 * @param values with NaN in a missing cell
 * @param centre about the intercept of the fit without slopes, from which the solvers start
 */
record LinkedResponse(double[] values, double centre) {
  static LinkedResponse of(
      LinkLoss loss, Dataset data, int response, int[] rows, boolean intercept) {
    double[] all = data.response(response);
    int[] observed = Arrays.stream(rows).filter(i -> !Double.isNaN(all[i])).toArray();
    for (int i : observed) {
      Optional<String> objection = loss.objection(all[i]);
      if (objection.isPresent()) {
        throw new InvalidInputException(
            "the loss "
                + loss.describe()
                + " cannot take the response '"
                + data.responses().get(response)
                + "': its value "
                + all[i]
                + " in row "
                + data.rowLabels().get(i)
                + " "
                + objection.get());
      }
    }
    double[] values = Matrices.select(all, rows);
    if (!intercept) {
      return new LinkedResponse(values, 0);
    }
    Link link = loss.link();
    double[] weights = Weights.of(data.weights(), observed);
    double mean = Weights.mean(Matrices.select(all, observed), weights);
    if (Double.isInfinite(link.linear(mean))) {
      Arrays.setAll(values, i -> inwards(values[i], observed.length));
      mean = inwards(mean, observed.length);
    }
    // Exact for the log link, and near enough for the others.
    double[] offset = Matrices.select(data.offset(), observed);
    double level = link.linear(mean);
    double shift = level - Weights.mean(offset, weights);
    double reached =
        Weights.mean(Arrays.stream(offset).map(o -> link.mean(o + shift)).toArray(), weights);
    double centre = shift + level - link.linear(reached);
    return new LinkedResponse(
        values, Double.isFinite(centre) ? centre : Double.isFinite(shift) ? shift : 0);
  }

  private static double inwards(double y, int n) {
    return (n * y + 0.5) / (n + 1);
  }
}
