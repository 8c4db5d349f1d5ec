package org.wmcen.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.PredictorGroups;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.Penalty;
import org.wmcen.term.PenaltySum;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;

/**
 * A penalty and the bounds on one training set, with what they offer the solvers.
 *
 * @param parts the terms of a sum, or the penalty alone
 * @param signs the box by response, where the whole is separable; elsewhere they bar nothing
 * @param separable the whole, if it is separable and any bounds are only signs
 * @param proximal the whole, if it states its own conjugate and there are no bounds
 */
public record BoundPenalty(
    Penalty term,
    List<Part> parts,
    @Nullable Box box,
    Signs[] signs,
    @Nullable L1RidgePenalty separable,
    @Nullable ProximalPenalty proximal) {
  /** One term of a sum. Each capability is the term itself under that interface, or null. */
  public record Part(
      double multiplier,
      Penalty term,
      @Nullable L1RidgePenalty separable,
      @Nullable ProximalPenalty proximal,
      @Nullable SimplePenalty simple) {
    private static Part of(double multiplier, Penalty term) {
      return new Part(
          multiplier,
          term,
          term instanceof L1RidgePenalty offered ? offered : null,
          term instanceof ProximalPenalty offered ? offered : null,
          term instanceof SimplePenalty offered ? offered : null);
    }

    public boolean hasProx() {
      return proximal != null || simple != null;
    }

    /** This part's own lambdas. */
    public double[][] scale(double[][] lambdas) {
      return Arrays.stream(lambdas)
          .map(column -> Arrays.stream(column).map(lambda -> multiplier * lambda).toArray())
          .toArray(double[][]::new);
    }

    /** For a part that {@link #hasProx}. */
    public ProximalMap map(double[][] lambdas) {
      INDArray own = Tensors.ofColumns(scale(lambdas));
      return new ProximalMap() {
        @Override
        public double[][] prox(double[][] point, double step) {
          INDArray from = Tensors.ofColumns(point);
          double[][] nearest =
              Tensors.columns(
                  proximal != null
                      ? proximal.prox(from, own, step)
                      : Objects.requireNonNull(simple).prox(from, own, step));
          if (nearest.length != point.length || nearest[0].length != point[0].length) {
            throw new InvalidInputException(
                "the prox of the penalty " + term.describe() + " must keep the slopes' shape");
          }
          return nearest;
        }

        @Override
        public double value(double[][] slopes) {
          return term.value(Tensors.ofColumns(slopes), own, 0);
        }
      };
    }
  }

  static BoundPenalty of(Formulation formulation, ScaledRows data) {
    Penalty term = formulation.penalty().bind(data.view());
    PredictorGroups groups = formulation.predictorGroups();
    if (groups != null) {
      Penalty ungrouped = term;
      term = ungrouped.grouped(groups.members(data.source()));
      if (term == ungrouped) {
        throw new InvalidInputException(
            "groups of predictors were given, but the penalty "
                + formulation.penalty().describe()
                + " takes none; group-lasso and sparse-group do");
      }
    }
    List<Part> parts =
        term instanceof PenaltySum sum
            ? sum.parts().stream().map(part -> Part.of(part.multiplier(), part.penalty())).toList()
            : List.of(Part.of(1, term));
    boolean nonnegative = false;
    boolean separates = true;
    for (Part part : parts) {
      nonnegative |= part.separable != null && part.separable.isNonnegative();
      separates &= part.separable != null;
    }
    Box box = Box.of(formulation.bounds(), nonnegative, data);
    Signs[] any = Signs.any(data.yScales().length);
    Signs[] signs = box == null ? any : box.asSigns();
    if (signs == null || (box != null && !separates)) {
      return new BoundPenalty(term, parts, box, any, null, null);
    }
    Part first = parts.get(0);
    if (first.term == term) {
      return new BoundPenalty(
          term, parts, box, signs, first.separable, box == null ? first.proximal : null);
    }
    return new BoundPenalty(
        term, parts, box, signs, separates ? new SeparableSum(parts) : null, null);
  }

  /** This penalty with the bounds as they look from B = 0: signs, or nothing. */
  public BoundPenalty withSignsOnly() {
    return box == null ? this : new BoundPenalty(term, parts, box.signs(), signs, null, null);
  }

  /** Whether {@link #maps} can be had. */
  public boolean splits() {
    return parts.stream().allMatch(part -> part.separable != null || part.hasProx());
  }

  /** Whether a separable part is solved through one majorizer after another. */
  public boolean reweights() {
    return !cells().isOwnMajorizer();
  }

  private SeparableSum cells() {
    return new SeparableSum(parts.stream().filter(part -> part.separable != null).toList());
  }

  /**
   * Convex maps that sum to the penalty, or to its majorizer at these slopes. The separable parts
   * and the bounds make one, which is the first.
   */
  public List<ProximalMap> maps(double[][] lambdas, double[][] slopes) {
    List<ProximalMap> maps = new ArrayList<>();
    parts.stream().filter(part -> part.separable == null).forEach(p -> maps.add(p.map(lambdas)));
    if (maps.size() < parts.size() || box != null) {
      maps.add(0, new CellMap(L1Ridge.majorizing(cells(), slopes, lambdas), box));
    }
    return maps;
  }
}
