package org.wmcen.conformance;

import java.util.List;
import java.util.stream.Stream;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.problem.CouplingForm;
import org.wmcen.term.Clustering;
import org.wmcen.term.Coupling;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;
import org.wmcen.term.FixedCoupling;
import org.wmcen.term.NormCoupling;

/** The promises of {@link Coupling}, {@link FixedCoupling} and {@link NormCoupling}. */
final class CouplingChecks {
  private static final int[][] SIZES = {{4, 2, 2}, {6, 2, 3}, {12, 3, 6}};
  private static final int SEED = 7;
  private static final int MOST_NEIGHBOURS = 5;

  private final Coupling term;
  private final Probe probe;
  private final int q;

  private CouplingChecks(Coupling term, Probe probe, int q) {
    this.term = term;
    this.probe = probe;
    this.q = q;
  }

  static void run(Coupling unbound, Probe probe) {
    if (unbound instanceof Clustering) {
      // ClusteringChecks words the same promises in that interface's terms.
      return;
    }
    for (Sample data : probe.samples(SIZES)) {
      Coupling term = unbound.bind(data);
      CouplingChecks checks = new CouplingChecks(term, probe, data.q());
      if (term instanceof FixedCoupling fixed) {
        CouplingState state = checks.valid("state", fixed.state(data));
        probe.require(
            state.equals(fixed.state(data)), "the same data give the same state", "first", state);
      } else {
        probe.matrices(data.rows(), data.q()).forEach(checks::checkAt);
      }
    }
  }

  private void checkAt(double[][] fitted) {
    if (!term.takesK()) {
      checkFrom(fitted, CouplingState.none(q));
      return;
    }
    for (int k = 1; k <= Math.min(q, 3); k++) {
      List<CouplingState> starts = term.starts(view(fitted), k, SEED);
      probe.require(
          !starts.isEmpty(), "a term that takes k offers a start", "fitted", fitted, "k", k);
      probe.require(
          starts.equals(term.starts(view(fitted), k, SEED)),
          "the same seed gives the same starts",
          "fitted",
          fitted,
          "k",
          k);
      for (CouplingState start : starts) {
        checkFrom(fitted, valid("starts", start));
        term.neighbours(view(fitted), start).stream()
            .limit(MOST_NEIGHBOURS)
            .forEach(near -> valid("neighbours", near));
      }
    }
  }

  private void checkFrom(double[][] fitted, CouplingState last) {
    for (double smoothing : Probe.SMOOTHINGS) {
      CouplingState next = valid("majorize", term.majorize(view(fitted), last, smoothing));
      double here = term.value(view(fitted), next, smoothing);
      Object[] facts = {"fitted", fitted, "smoothing", smoothing, "last", last, "next", next};
      probe.requireAtMost(0, here, "the value is not negative", facts);
      if (term.takesK()) {
        probe.requireAtMost(
            here,
            term.value(view(fitted), last, smoothing),
            "majorize does not raise the value",
            facts);
      }
      for (double[][] other : probe.around(fitted)) {
        probe.requireMajorized(
            term.value(view(other), next, smoothing) + next.spread(view(fitted)),
            here,
            next.spread(view(other)),
            "the state's quadratic lies above the value, and touches it",
            "fitted",
            fitted,
            "other",
            other,
            "smoothing",
            smoothing,
            "state",
            next);
      }
      if (term instanceof NormCoupling norm) {
        checkNorm(norm, fitted, next);
      }
    }
  }

  private void checkNorm(NormCoupling norm, double[][] fitted, CouplingState state) {
    probe.requireAtMost(
        norm.dualNorm(view(fitted), state),
        1,
        "the dual norm is at most 1 where the state was made",
        "fitted",
        fitted,
        "state",
        state);
    double value = norm.value(view(fitted), state, 0);
    probe.requireClose(
        norm.value(view(Cells.times(-3, fitted)), state, 0),
        3 * value,
        1e-9,
        "the value at -3 F is 3 times that at F",
        "fitted",
        fitted);
    if (norm.edges().length > 0) {
      CouplingState graph = valid("edges", CouplingState.ofGraph(norm.edges()));
      probe.requireClose(
          new CouplingForm(graph, null, norm.edges()).spread(fitted),
          value,
          1e-9,
          "the value is twice the edges' weighted sum of distances",
          "fitted",
          fitted);
    }
    List<double[][]> others = probe.around(fitted);
    for (double[][] anchor : List.of(fitted, probe.matrix(fitted[0].length, q))) {
      double dualNorm = norm.dualNorm(view(anchor), state);
      double[][] gradient = state.times(anchor);
      for (double[][] other :
          Stream.concat(others.stream(), Stream.of(anchor, gradient)).toList()) {
        probe.requireAtMost(
            2 * Cells.stream(Cells.zip(gradient, other, (a, b) -> a * b)).sum() / other[0].length,
            dualNorm * norm.value(view(other), state, 0),
            "twice the mean of anchor C g' is at most the dual norm times value(G)",
            "anchor",
            anchor,
            "G",
            other,
            "state",
            state);
      }
    }
  }

  private CouplingState valid(String method, CouplingState state) {
    probe.require(
        state.responses() == q, method + " covers every response", "responses", q, "state", state);
    try {
      new CouplingForm(state, null).spectrum();
    } catch (InvalidInputException indefinite) {
      probe.require(false, method + " gives a positive semidefinite matrix", "state", state);
    }
    return state;
  }

  private static FittedValues view(double[][] fitted) {
    return FittedValues.of(fitted, null);
  }
}
