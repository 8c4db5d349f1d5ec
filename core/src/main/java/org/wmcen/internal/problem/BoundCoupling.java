package org.wmcen.internal.problem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Weights;
import org.wmcen.term.Clustering;
import org.wmcen.term.Coupling;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FittedValues;
import org.wmcen.term.FixedCoupling;
import org.wmcen.term.NormCoupling;
import org.wmcen.term.Robust;

/** A coupling on one training set, with what it offers the engine. */
public final class BoundCoupling {
  /**
   * A norm pulls ever harder as fits draw together, and has fused them all well below its plain
   * unit.
   */
  private static final double NORM_SHARE = 0.1;

  private final Coupling term;
  private final int responses;
  private final double @Nullable [] rowWeights;
  private final @Nullable CouplingForm fixed;
  private final @Nullable CouplingForm edges;

  BoundCoupling(@Nullable Coupling coupling, ScaledRows data, double[] weights) {
    responses = data.y().length;
    rowWeights = Weights.areEqual(weights) ? null : weights;
    FixedCoupling none = unused -> CouplingState.none(responses);
    term = coupling == null ? none : coupling.bind(data.view());
    fixed = term instanceof FixedCoupling offered ? form(offered.state(data.view())) : null;
    double[][] graph = term instanceof NormCoupling offered ? offered.edges() : new double[0][];
    edges =
        graph.length == 0
            ? null
            : new CouplingForm(form(CouplingState.ofGraph(graph)).state(), rowWeights, graph);
  }

  /** The k that a coupling imposes: q if it ties nothing together, and 1 if it has no k. */
  public static OptionalInt fixedK(@Nullable Coupling coupling, int responses) {
    if (coupling instanceof Clustering clustering) {
      return clustering.fixedK(responses);
    }
    return coupling == null
        ? OptionalInt.of(responses)
        : coupling.takesK() ? OptionalInt.empty() : OptionalInt.of(1);
  }

  public Coupling term() {
    return term;
  }

  /** The one quadratic of a term that has no other. */
  public @Nullable CouplingForm fixed() {
    return fixed;
  }

  /** The term itself, if it is a sum of norms along edges. */
  public @Nullable CouplingForm edges() {
    return edges;
  }

  public @Nullable NormCoupling norm() {
    return term instanceof NormCoupling offered ? offered : null;
  }

  /** The rows' weights in the coupling, which average 1, or null if they are equal. */
  public double @Nullable [] rowWeights() {
    return rowWeights;
  }

  public FittedValues view(double[][] fitted) {
    return FittedValues.of(fitted, rowWeights);
  }

  public CouplingForm form(CouplingState state) {
    if (state.responses() != responses) {
      throw new InvalidInputException(
          "the clustering term "
              + term.describe()
              + " covers "
              + state.responses()
              + " responses, but the data have "
              + responses);
    }
    return new CouplingForm(state, rowWeights);
  }

  /** The states to start from, those of least value first. */
  public List<CouplingForm> starts(double[][] fitted, int k, long seed, double smoothing) {
    if (fixed != null) {
      return List.of(fixed);
    }
    FittedValues view = view(fitted);
    List<CouplingState> starts =
        term.takesK()
            ? term.starts(view, k, seed)
            : List.of(term.majorize(view, CouplingState.none(responses), smoothing));
    if (starts.isEmpty()) {
      throw new InvalidInputException(
          "the clustering term " + term.describe() + " offered no start");
    }
    Map<CouplingForm, Double> values = new LinkedHashMap<>();
    starts.stream()
        .distinct()
        .map(this::form)
        .forEach(form -> values.put(form, term.value(view, form.state(), 0)));
    return values.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * The gamma at which C pulls as hard as clusters do at 1: the inverse of its mean eigenvalue
   * other than 0, at fitted values as large as the responses.
   */
  public double gammaUnit(Problem problem) {
    if (term instanceof Clustering) {
      return 1;
    }
    double[][] typical = new double[responses][problem.n()];
    for (int s = 0; s < responses; s++) {
      double[] y = problem.y()[s];
      double centre = Robust.median(y);
      double reach = 2 * problem.spread(s);
      Arrays.setAll(typical[s], i -> Math.max(-reach, Math.min(reach, y[i] - centre)));
    }
    CouplingForm form =
        starts(typical, Math.min(2, responses - 1), 0, Smoothing.unit(problem) / 2).get(0);
    double[][] matrix = form.state().matrix();
    double trace = IntStream.range(0, responses).mapToDouble(s -> matrix[s][s]).sum();
    long rank =
        IntStream.range(0, responses).filter(s -> matrix[s][s] > 0).count()
            - Arrays.stream(form.spectrum().eigenvalues())
                .skip(responses)
                .filter(e -> e == 0)
                .count();
    return (norm() == null ? 1 : NORM_SHARE) * (trace > 0 ? Math.max(1, rank) / trace : 1);
  }
}
