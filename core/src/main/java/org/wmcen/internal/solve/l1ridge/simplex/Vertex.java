package org.wmcen.internal.solve.l1ridge.simplex;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Signs;
import org.wmcen.internal.solve.l1ridge.screening.Pricing;
import org.wmcen.term.RankLoss;

/**
 * A vertex of one response's rank lasso: m slopes are active, and m ties among the residuals fix
 * them. An edge frees one more slope, or splits a pool. A pivot follows the steepest such edge that
 * it finds, past any number of kinks, to the minimum of F along it.
 */
final class Vertex {
  /** The size, beside the response's spread, of the noise that breaks ties in the data. */
  private static final double PERTURBATION = 1e-10;

  /** How many of the most correlated predictors have their edge's steepness worked out. */
  private static final int CANDIDATES = 3;

  /** Splits are often undone by the next predictor to enter, so their edges count as longer. */
  private static final double SPLIT_HANDICAP = 2;

  private static final double ROUNDING = 1e-13;

  /** The loss's subgradient that balances the active slopes' L1 weights. */
  final double[] dual;

  private final double[][] x;
  private final double[] inverseNorms;
  private final int n;
  private final double spread;
  private final double[] y;
  private final double[] residuals;
  private final double[] signs;
  private final Pools pools;
  private final Crossings crossings;
  private final Basis basis;
  private final Pricing pricing;
  private final double[] move;
  private final double[] scratch;
  private final double[] direction;
  private final double[] lengths;
  private double[] l1 = {};
  private Signs allowed = Signs.ANY;

  /** The best edge so far: F's slope along it, per unit length too, and what it frees. */
  private double slope;

  private double steepness;
  private int entering;
  private int splitPool;
  private int splitPosition;

  /** The vertex at which every slope is 0. */
  Vertex(RankLoss loss, double[][] x, double[] inverseNorms, double[] response, double spread) {
    this.x = x;
    this.inverseNorms = inverseNorms;
    this.spread = spread;
    n = response.length;
    SplittableRandom random = new SplittableRandom(n);
    y = new double[n];
    Arrays.setAll(y, i -> response[i] + PERTURBATION * spread * random.nextDouble());
    residuals = y.clone();
    signs = new double[x.length];
    pools = new Pools(loss, residuals);
    crossings = new Crossings(pools);
    basis = new Basis(n, x.length);
    pricing = new Pricing(x, inverseNorms);
    dual = new double[n];
    move = new double[n];
    scratch = new double[n];
    direction = new double[n];
    lengths = new double[n];
  }

  /** Takes new L1 weights. Any vertex is a feasible start for them, as the signs never change. */
  void reweight(double[] weights, Signs kept) {
    l1 = weights;
    allowed = kept;
    pricing.keep(kept);
    refresh();
    pricing.watchAll();
  }

  /** Takes out the rounding that pivots have added up. */
  void refresh() {
    refine(y, basis.slopes, residuals);
    balanceDual();
  }

  /** Writes the slopes of this vertex for the response without its noise. */
  void slopes(double[] response, double[] out) {
    System.arraycopy(basis.slopes, 0, direction, 0, basis.size);
    refine(response, direction, move);
    Arrays.fill(out, 0);
    for (int k = 0; k < basis.size; k++) {
      int j = basis.predictors[k];
      double exact = allowed.clip(j, direction[k]);
      out[j] = Math.abs(exact) > ROUNDING * n * spread * inverseNorms[j] ? exact : 0;
    }
  }

  /** F, up to the noise. */
  double objective() {
    double sum = pools.value(residuals);
    for (int k = 0; k < basis.size; k++) {
      sum += l1[basis.predictors[k]] * Math.abs(basis.slopes[k]);
    }
    return sum;
  }

  /** Looks for an edge whose constraint the dual breaks by more than this share. */
  boolean findEdge(double tolerance) {
    steepness = 0;
    offerSplits(tolerance);
    offerPredictors(tolerance);
    if (steepness == 0 && !pricing.sawAll()) {
      pricing.watchAll();
      offerPredictors(tolerance);
    }
    return steepness > 0;
  }

  /** Follows that edge. If rounding has left it without an end, this vertex is spoilt. */
  boolean pivot() {
    int freedLow = -1;
    int freedHigh = -1;
    if (entering >= 0) {
      double sign = Math.signum(Kernels.dot(x[entering], dual, n));
      signs[entering] = sign;
      basis.append(entering, x[entering]);
      direction[basis.size - 1] = sign;
    } else {
      freedLow = pools.starts[splitPool] + 1 == splitPosition ? pools.rows[splitPosition - 1] : -1;
      freedHigh = pools.starts[splitPool + 1] - 1 == splitPosition ? pools.rows[splitPosition] : -1;
      pools.split(splitPool, splitPosition);
    }
    Arrays.fill(move, 0);
    Kernels.combine(basis.columns, basis.size, direction, move, n);
    crossings.start(residuals, move);
    int place = searchLine();
    double length = place >= 0 ? zeroTime(place) : crossings.nextTime();
    if (!Double.isFinite(length)) {
      return false;
    }
    crossings.finish();
    Kernels.axpy(length, direction, basis.slopes, basis.size);
    Kernels.axpy(-length, move, residuals, n);
    int first = -1;
    int second = -1;
    if (place >= 0) {
      signs[basis.predictors[place]] = 0;
      basis.drop(place, direction);
    } else {
      int pool = crossings.nextPool();
      first = pools.rows[pools.starts[pool]];
      second = pools.rows[pools.starts[pool + 1]];
      basis.tie(first, second, direction, move[first] - move[second]);
      pools.merge(pool);
    }
    if (freedLow >= 0 && freedLow != first && freedLow != second) {
      basis.release(freedLow);
    }
    if (freedHigh >= 0 && freedHigh != first && freedHigh != second) {
      basis.release(freedHigh);
    }
    balanceDual();
    return true;
  }

  /** Goes past kinks while F falls. Returns the place of the slope that ends at 0, or -1. */
  private int searchLine() {
    double falling = -slope;
    double flat = -ROUNDING * slope;
    while (true) {
      int place = -1;
      double time = Double.POSITIVE_INFINITY;
      for (int k = 0; k < basis.size; k++) {
        int j = basis.predictors[k];
        double speed = -signs[j] * direction[k];
        if (speed > 0
            && signs[j] * basis.slopes[k] < time * speed
            && (l1[j] > 0 || allowed.limits(j))) {
          place = k;
          time = zeroTime(k);
        }
      }
      while (crossings.nextTime() < time) {
        falling -= crossings.nextGrowth();
        if (falling <= flat) {
          return -1;
        }
        crossings.pass();
      }
      if (place < 0) {
        return -1;
      }
      int j = basis.predictors[place];
      falling -= 2 * l1[j] * Math.abs(direction[place]);
      if (falling <= flat || allowed.limits(j)) {
        return place;
      }
      signs[j] = -signs[j];
    }
  }

  private double zeroTime(int place) {
    return -basis.slopes[place] / direction[place];
  }

  private void offerPredictors(double tolerance) {
    pricing.price(dual, signs, l1, CANDIDATES);
    int m = basis.size;
    for (int k = 0; k < pricing.violatorCount; k++) {
      int j = pricing.violators[k];
      double excess = pricing.excesses[k] / inverseNorms[j];
      if (excess > tolerance * l1[j]
          && pricing.excesses[k] > ROUNDING
          && pricing.excesses[k] > steepness) {
        Arrays.fill(scratch, 0, m, 0);
        basis.apply(-pricing.directions[k], x[j], scratch);
        if (offer(excess, squaredLength() + 1 / (inverseNorms[j] * inverseNorms[j]))) {
          entering = j;
        }
      }
    }
  }

  /** The lowest rows of a pool should sink if their dual sums to less than their scores. */
  private void offerSplits(double tolerance) {
    int m = basis.size;
    double[] cumulative = pools.cumulative;
    for (int k = 0; k < m; k++) {
      lengths[k] = 1 / inverseNorms[basis.predictors[k]];
    }
    for (int pool = 0; pool < pools.count; pool++) {
      int from = pools.starts[pool];
      int to = pools.starts[pool + 1];
      if (to == from + 1) {
        continue;
      }
      pools.sort(pool, dual);
      double sum = cumulative[from];
      int added = from;
      for (int position = from + 1; position < to; position++) {
        sum += dual[pools.rows[position - 1]];
        double excess = cumulative[position] - sum;
        if (excess > -tolerance * cumulative[position]) {
          if (added == from) {
            Arrays.fill(scratch, 0, m, 0);
          }
          for (; added < position; added++) {
            Kernels.axpy(1, basis.of(pools.rows[added]), scratch, m);
          }
          if (offer(excess, squaredLength() * SPLIT_HANDICAP)) {
            entering = -1;
            splitPool = pool;
            splitPosition = position;
          }
        }
      }
    }
  }

  private double squaredLength() {
    double sum = 0;
    for (int k = 0; k < basis.size; k++) {
      double scaled = scratch[k] * lengths[k];
      sum += scaled * scaled;
    }
    return sum;
  }

  /** Keeps the direction in the scratch vector if it is the steepest so far. */
  private boolean offer(double excess, double squaredLength) {
    double candidate = excess / Math.sqrt(squaredLength);
    if (!(candidate > steepness)) {
      return false;
    }
    steepness = candidate;
    slope = -excess;
    System.arraycopy(scratch, 0, direction, 0, basis.size);
    return true;
  }

  private void balanceDual() {
    pools.balance(dual);
    Kernels.dots(basis.columns, basis.size, dual, scratch, n);
    for (int k = 0; k < basis.size; k++) {
      int j = basis.predictors[k];
      scratch[k] = signs[j] * l1[j] - scratch[k];
    }
    basis.applyTransposed(scratch, dual);
  }

  /** One step of iterative refinement: corrects the slopes, and writes their residuals. */
  private void refine(double[] response, double[] slopes, double[] out) {
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < basis.size; k++) {
        scratch[k] = -slopes[k];
      }
      System.arraycopy(response, 0, out, 0, n);
      Kernels.combine(basis.columns, basis.size, scratch, out, n);
      if (pass == 0) {
        basis.apply(1, out, slopes);
      }
    }
  }
}
