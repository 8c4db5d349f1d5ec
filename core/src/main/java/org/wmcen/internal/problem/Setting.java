package org.wmcen.internal.problem;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.term.ClusterState;
import org.wmcen.term.CouplingState;

/**
 * The parameters that one solve holds fixed. A route takes the coupling to be the form's quadratic.
 *
 * @param lambdas q columns of p lambdas
 * @param witness where a proof leaves the coupling's share of its dual point, if anybody asks
 */
public record Setting(
    double[][] lambdas, double gamma, CouplingForm form, @Nullable Witness witness) {
  public Setting(double[][] lambdas, double gamma, CouplingForm form) {
    this(lambdas, gamma, form, null);
  }

  /** With clusters, on rows that weigh the same. */
  public Setting(double[][] lambdas, double gamma, ClusterState clusters) {
    this(lambdas, gamma, new CouplingForm(CouplingState.of(clusters), null));
  }

  public Setting withForm(CouplingForm other) {
    return new Setting(lambdas, gamma, other);
  }

  /** The clusters that the coupling reports. */
  public ClusterState state() {
    return form.state().clusters();
  }

  /** Whether the coupling can be other than 0. */
  public boolean couples() {
    return gamma > 0 && !form.vanishes();
  }

  /** Whether the coupling depends on this response. */
  public boolean couples(int response) {
    return couples() && form.spectrum().eigenvalues()[response] > 0;
  }

  /** The sets of responses that the coupling ties together. */
  public List<int[]> groups() {
    return couples()
        ? form.spectrum().groups()
        : IntStream.range(0, lambdas.length).mapToObj(s -> new int[] {s}).toList();
  }

  /** The quadratic's gradient in the fitted values, (gamma/n) WFC, or null where it is 0. */
  public double @Nullable [][] couplingGradient(double[][] fitted) {
    return couples() ? form.times(gamma / fitted[0].length, fitted) : null;
  }
}
