package org.wmcen.clustering;

import org.wmcen.term.CouplingState;
import org.wmcen.term.FixedCoupling;
import org.wmcen.term.TrainingSet;

/**
 * Pulls successive responses together, as for a time course: a {@link ResponseGraph} with an edge
 * of weight 1 from each response to the next.
 *
 * <pre>value = sum over s of |X (b_s - b_(s-1))|^2 / n</pre>
 */
public record Chain() implements FixedCoupling {
  @Override
  public CouplingState state(TrainingSet data) {
    int q = data.responses().size();
    double[][] weights = new double[q][q];
    for (int s = 1; s < q; s++) {
      weights[s][s - 1] = 1;
      weights[s - 1][s] = 1;
    }
    return CouplingState.ofGraph(weights);
  }

  @Override
  public String describe() {
    return "chain";
  }
}
