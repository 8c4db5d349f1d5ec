package org.example.plugin;

import java.util.Arrays;
import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.Loss;
import org.wmcen.term.Quadratic;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.Tensors;
import org.wmcen.term.TrainingSet;

/**
 * Gehan's rank loss for log survival times that may be censored (Jin, Lin, Wei and Ying 2003): the
 * sum over i and j of event_i max(0, e_j - e_i), over the number of pairs. Without censoring it is
 * the Wilcoxon loss. As max(0, d) = (abs(d) + d) / 2, it is a weighted Wilcoxon loss plus a line.
 * The intercept is the median residual, which censoring lowers.
 *
 * @param events for each row of the data, 1 if its time was seen and 0 if it was censored
 */
public record Gehan(List<Integer> events) implements ShiftInvariant {
  public Gehan {
    events = List.copyOf(events);
  }

  /** A fold holds some of the rows, and says which. */
  @Override
  public Loss bind(TrainingSet data) {
    return new Gehan(Arrays.stream(data.positions()).mapToObj(events::get).toList());
  }

  @Override
  public double value(INDArray residuals, double smoothing) {
    double[] e = Tensors.columns(residuals)[0];
    double sum = 0;
    for (int i = 0; i < e.length; i++) {
      for (int j = 0; j < e.length && events.get(i) == 1; j++) {
        double d = e[j] - e[i];
        sum += Math.sqrt(d * d + smoothing * smoothing) - smoothing + d;
      }
    }
    return sum * share();
  }

  @Override
  public Quadratic majorize(INDArray residuals, double smoothing) {
    double[] e = Tensors.columns(residuals)[0];
    double[] seen = events.stream().mapToDouble(event -> event * share()).toArray();
    double total = Arrays.stream(seen).sum();
    double[] line = Arrays.stream(seen).map(own -> total - e.length * own).toArray();
    return Quadratic.onPairs(
            (response, i, weights) -> {
              for (int j = 0; j < e.length; j++) {
                double d = e[j] - e[i];
                weights[j] = (seen[i] + seen[j]) / Math.sqrt(d * d + smoothing * smoothing);
              }
            })
        .withLinear(Tensors.ofColumns(line));
  }

  private double share() {
    return 1 / Math.max(1, events.size() * (events.size() - 1.0));
  }

  @Override
  public boolean separatesByResponse() {
    return true;
  }
}
