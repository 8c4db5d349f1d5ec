package org.wmcen.internal.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;

/** A coupling's state on one training set: the weighted mean over rows f of f C f'. Thread-safe. */
public final class CouplingForm {
  private final CouplingState state;
  private final double @Nullable [] rowWeights;
  private final double @Nullable [][] edges;
  private final boolean vanishes;
  private volatile @Nullable Spectrum spectrum;

  /** With row weights that average 1, or null for equal ones. */
  public CouplingForm(CouplingState state, double @Nullable [] rowWeights) {
    this(state, rowWeights, null);
  }

  /** With edges, the form is their sum of norms, and the state only says what they connect. */
  public CouplingForm(
      CouplingState state, double @Nullable [] rowWeights, double @Nullable [][] edges) {
    this.edges = edges;
    this.state = state;
    this.rowWeights = rowWeights;
    vanishes =
        state.isProjection()
            ? state.clusters().k() == state.responses()
            : Arrays.stream(state.matrix()).flatMapToDouble(Arrays::stream).allMatch(c -> c == 0);
  }

  public CouplingState state() {
    return state;
  }

  /** The weights of a sum of norms, which only a route that takes edges is given. */
  public double @Nullable [][] edges() {
    return edges;
  }

  /** Whether C is 0. */
  public boolean vanishes() {
    return vanishes;
  }

  public Spectrum spectrum() {
    Spectrum known = spectrum;
    if (known == null) {
      known = Spectrum.of(state);
      spectrum = known;
    }
    return known;
  }

  public double spread(double[][] fitted) {
    FittedValues view = FittedValues.of(fitted, rowWeights);
    if (edges == null) {
      return state.spread(view);
    }
    double sum = 0;
    for (int s = 0; s < edges.length; s++) {
      for (int t = 0; t < s; t++) {
        sum += edges[s][t] > 0 ? 2 * edges[s][t] * Math.sqrt(view.squaredDistance(s, t)) : 0;
      }
    }
    return sum;
  }

  /** The factor times WFC, for the row weights W. */
  public double[][] times(double factor, double[][] fitted) {
    double[][] product = state.times(fitted);
    for (double[] column : product) {
      for (int i = 0; i < column.length; i++) {
        column[i] *= rowWeights == null ? factor : factor * rowWeights[i];
      }
    }
    return product;
  }
}
