package org.wmcen.internal.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wmcen.internal.problem.ConvexPenalty;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ProximalMap;

/**
 * Bounds the conjugate of a sum of penalties from their values and proximal maps. Not thread-safe.
 *
 * <p>For Z = prox(V, step), G = (V - Z) / step is a subgradient at Z, so the conjugate at G is G.Z
 * - value(Z). The solver holds such a pair for each part, but the proof needs R = X'(U - C), which
 * only nears the sum of the Gs. For a factor t below 1, any split of tR among the parts bounds its
 * conjugate by the sum of theirs. Each part is offered its tG and what is left of tR, and
 * proximal-point steps from 0 find the nearest subgradient that it has. Shrinking by t leaves room
 * for that. If more than rounding is left after the last part, the conjugate counts as infinite.
 *
 * <p>No t helps along a direction in which the penalty is flat, but then what is left points that
 * way. Such directions are learnt, and the certificate corrects U so that R equals G along them.
 */
public final class DerivedConjugate implements ConvexPenalty {
  /** In slopes per gradient. Short steps are accurate, and long ones reach far corners. */
  private static final double[] STEPS = {1e4, 1e6, 1e8, 1e10};

  /** The factors tried are 1 - 2^-k, for k up to this. */
  private static final int FINEST = 44;

  private static final double ROUNDING = 1e-13;
  private static final int MOST_LESSONS = 20;

  private final Problem problem;
  private final double[][] lambdas;
  private final List<ProximalMap> maps;
  private final double largestColumn;
  private final List<List<double[]>> flat = new ArrayList<>();
  private List<Tangent> tangents = List.of();
  private double[][] total = {};
  private double[][] slopes = {};
  private double rounding;
  private boolean learnt;

  /** A point, and a subgradient of one part there. */
  public record Tangent(double[][] point, double[][] gradient) {}

  /** A bound on the conjugate at all but {@code left} of some matrix. */
  private record Share(double conjugate, double[][] left) {}

  public DerivedConjugate(Problem problem, double[][] lambdas, List<ProximalMap> maps) {
    this.problem = problem;
    this.lambdas = lambdas;
    this.maps = maps;
    largestColumn = 1 / Arrays.stream(problem.inverseNorms()).min().orElseThrow();
    IntStream.range(0, problem.q()).forEach(s -> flat.add(List.of()));
  }

  /**
   * The lower bound that a certificate draws from this penalty.
   *
   * @param tangents one for each map
   */
  public double lowerBound(
      List<Tangent> tangents, Iterate iterate, ToDoubleFunction<ConvexPenalty> certificate) {
    this.tangents = tangents;
    slopes = iterate.slopes();
    total =
        tangents.stream()
            .map(Tangent::gradient)
            .reduce((first, second) -> Points.along(first, 1, second))
            .orElseThrow();
    rounding = ROUNDING * largestColumn * Points.size(iterate.dual()) * Math.sqrt(problem.n());
    for (int lesson = 1; ; lesson++) {
      learnt = false;
      double bound = certificate.applyAsDouble(this);
      if (!learnt || lesson == MOST_LESSONS) {
        return bound;
      }
    }
  }

  @Override
  public boolean isFree(int response, int predictor) {
    return lambdas[response][predictor] == 0 && total[response][predictor] == 0;
  }

  @Override
  public List<double[]> flatDirections(int response) {
    return flat.get(response);
  }

  @Override
  public double[] subgradient(int response) {
    return total[response];
  }

  @Override
  public double dualNorm(int[] responses, double[][] dual) {
    double[][] left = split(dual, factor(1)).left;
    if (!isRounding(left)) {
      learn(left);
      return Double.POSITIVE_INFINITY;
    }
    int works = 1;
    for (int fails = FINEST + 1; fails - works > 1; ) {
      int middle = (works + fails) / 2;
      if (isRounding(split(dual, factor(middle)).left)) {
        works = middle;
      } else {
        fails = middle;
      }
    }
    return 1 / factor(works);
  }

  private static double factor(int k) {
    return 1 - Math.scalb(1.0, -k);
  }

  private void learn(double[][] left) {
    for (int s = 0; s < left.length; s++) {
      if (!isRounding(new double[][] {left[s]})) {
        // So many would pin U down. They come from a constraint's earlier faces, so start afresh.
        boolean full = flat.get(s).size() + 2 >= problem.blockOf(s).rows().length;
        List<double[]> directions = new ArrayList<>(full ? List.of() : flat.get(s));
        directions.add(left[s]);
        flat.set(s, directions);
        learnt = true;
      }
    }
  }

  @Override
  public double conjugate(int[] responses, double[][] dual, double factor) {
    if (factor == 0) {
      return 0;
    }
    Share share = split(dual, factor);
    return isRounding(share.left)
        ? share.conjugate + Points.absoluteDot(share.left, slopes)
        : Double.POSITIVE_INFINITY;
  }

  private boolean isRounding(double[][] left) {
    return Points.size(left) <= rounding;
  }

  private Share split(double[][] dual, double factor) {
    double[][] left = Points.times(factor, Points.along(dual, -1, total));
    double sum = 0;
    // The bounds, in the first map, come last: a wide box takes anything, but at a high price.
    for (int k = maps.size() - 1; k >= 0; k--) {
      Tangent tangent = tangents.get(k);
      if (isRounding(left)) {
        // By convexity, as a penalty that is never negative has a conjugate of at most 0 at 0.
        sum += factor * conjugateAt(maps.get(k), tangent);
      } else {
        Share share = take(maps.get(k), Points.along(left, factor, tangent.gradient));
        sum += share.conjugate;
        left = share.left;
      }
    }
    return new Share(sum, left);
  }

  private Share take(ProximalMap map, double[][] offer) {
    double unit =
        Math.max(Points.size(slopes), problem.spread(0) * Math.sqrt(problem.n()) / largestColumn)
            / Math.max(Points.size(offer), rounding + Double.MIN_NORMAL);
    double[][] point = new double[offer.length][offer[0].length];
    double[][] best = point;
    double[][] least = offer;
    for (int i = 0; i < STEPS.length && (i == 0 || !isRounding(least)); i++) {
      double step = STEPS[i] * unit;
      double[][] next = map.prox(Points.along(point, step, offer), step);
      double[][] left = Points.times(1 / step, Points.along(next, -1, point));
      point = next;
      if (i == 0 || Points.size(left) < Points.size(least) / 2) {
        best = point;
        least = left;
      }
    }
    return new Share(conjugateAt(map, new Tangent(best, Points.along(offer, -1, least))), least);
  }

  /** G.Z - value(Z), rounded up; infinite if the value is, as Z then proves nothing. */
  private static double conjugateAt(ProximalMap map, Tangent tangent) {
    double value = map.value(tangent.point);
    return Double.isFinite(value)
        ? Points.dot(tangent.gradient, tangent.point)
            - value
            + 8 * Math.ulp(Points.absoluteDot(tangent.gradient, tangent.point))
        : Double.POSITIVE_INFINITY;
  }
}
