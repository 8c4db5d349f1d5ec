package org.wmcen.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wmcen.InvalidInputException;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.Penalty;
import org.wmcen.term.PenaltySum;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;

/** The promises of {@link Penalty} and of its capabilities, at one matrix of slopes. */
final class PenaltyChecks {
  private static final int[][] SHAPES = {{6, 1, 1}, {6, 2, 1}, {6, 1, 2}, {6, 3, 3}};
  private static final double[] SIZES = {0, 1, 0.5, 2, 0.1, 3, 0.01, 5, 40};

  private final Penalty penalty;
  private final double[][] b;
  private final double[][] lambdas;
  private final Probe probe;

  private PenaltyChecks(Penalty penalty, double[][] slopes, double[][] lambdas, Probe probe) {
    this.penalty = penalty;
    this.lambdas = lambdas;
    this.probe = probe;
    b = slopes;
  }

  static void run(Penalty penalty, Probe probe) {
    if (penalty instanceof PenaltySum sum) {
      sum.parts().forEach(part -> run(part.penalty(), probe));
      return;
    }
    if (penalty instanceof L1RidgePenalty separable) {
      for (double lambda : new double[] {1, 0.3, 2.5, 0}) {
        Arrays.stream(SIZES).forEach(size -> checkWeights(separable, size, lambda, probe));
      }
    }
    for (Sample data : probe.samples(SHAPES)) {
      Penalty bound = penalty.bind(data);
      checkOn(bound, data, probe);
      int[] odd = IntStream.range(0, data.p()).filter(j -> j % 2 == 1).toArray();
      int[] even = IntStream.range(0, data.p()).filter(j -> j % 2 == 0).toArray();
      Penalty grouped =
          bound.grouped(odd.length == 0 ? new int[][] {even} : new int[][] {even, odd});
      if (grouped != bound) {
        checkOn(grouped, data, probe);
      }
    }
  }

  private static void checkOn(Penalty penalty, Sample data, Probe probe) {
    for (double[][] slopes : probe.matrices(data.p(), data.q())) {
      double[][] uneven =
          Cells.map(probe.matrix(data.p(), data.q()), cell -> cell == 0 ? 0.3 : Math.abs(cell));
      double[][] partlyFree = Cells.times(1, uneven);
      partlyFree[0][0] = 0;
      new PenaltyChecks(penalty, slopes, Cells.map(uneven, cell -> 1), probe).checkAll();
      List<double[][]> others = new ArrayList<>(List.of(uneven, partlyFree));
      if (penalty instanceof SimplePenalty) {
        // These two reach a penalty that refuses the others.
        others.add(Cells.map(uneven, cell -> 0.4));
        others.add(Cells.map(uneven, cell -> 2.5));
        Arrays.stream(others.get(3)).forEach(column -> column[0] = 0);
      }
      for (double[][] lambdas : others) {
        try {
          new PenaltyChecks(penalty, slopes, lambdas, probe).checkAll();
        } catch (InvalidInputException refusal) {
          if (!(penalty instanceof SimplePenalty)
              || Cells.stream(lambdas).distinct().count() == 1) {
            throw refusal;
          }
        }
      }
    }
  }

  private static void checkWeights(
      L1RidgePenalty penalty, double size, double lambda, Probe probe) {
    double l1 = penalty.l1(size, lambda);
    double ridge = penalty.ridge(size, lambda);
    probe.require(
        l1 >= 0 && ridge >= 0 && Double.isFinite(l1 + ridge) && (lambda > 0 || l1 + ridge == 0),
        "l1 and ridge are finite and not negative, and 0 where lambda is",
        "size",
        size,
        "lambda",
        lambda,
        "l1",
        l1,
        "ridge",
        ridge);
    for (double step : Probe.STEPS) {
      double other = Math.max(0, size + step);
      double rise = (other - size) * (l1 + ridge * (other + size) / 2);
      probe.requireMajorized(
          penalty.at(other, lambda),
          penalty.at(size, lambda),
          rise,
          "the L1 and ridge majorizer touches the penalty and lies above it",
          "lambda",
          lambda,
          "made at",
          size,
          "compared at",
          other);
      probe.require(
          !penalty.isOwnMajorizer()
              || (l1 == penalty.l1(other, lambda) && ridge == penalty.ridge(other, lambda)),
          "the weights of its own majorizer do not depend on the size",
          "lambda",
          lambda,
          "size",
          size,
          "other size",
          other);
    }
  }

  private void checkNonnegative(L1RidgePenalty separable) {
    double[][] point = Cells.map(b, Math::abs);
    probe.requireClose(
        value(point, 0),
        Cells.stream(Cells.zip(point, lambdas, separable::at)).sum(),
        1e-9,
        "the value is the sum of at(b, lambda) where no slope is below 0",
        "slopes",
        point,
        "lambdas",
        lambdas);
    point[0][0] = -0.01;
    probe.require(
        value(point, 0) == Double.POSITIVE_INFINITY,
        "a nonnegative penalty is infinite at any slope below 0",
        "slopes",
        point,
        "lambdas",
        lambdas);
  }

  private void checkAll() {
    if (penalty instanceof SimplePenalty simple) {
      new SimplePenaltyChecks(simple, lambdas, probe).check(b);
    }
    if (penalty instanceof L1RidgePenalty separable && separable.isNonnegative()) {
      checkNonnegative(separable);
      return;
    }
    if (penalty instanceof SimplePenalty && !penalty.hasMajorizer()) {
      return;
    }
    checkValue();
    if (Double.isFinite(value(b, 0))) {
      Arrays.stream(Probe.SMOOTHINGS).forEach(this::checkMajorizer);
    }
    if (penalty instanceof ProximalPenalty proximal) {
      for (double[][] other : probe.around(b)) {
        probe.requireAtMost(
            value(Cells.zip(b, other, (x, y) -> (x + y) / 2), 0),
            (value(b, 0) + value(other, 0)) / 2,
            "the penalty is convex",
            "lambdas",
            lambdas,
            "midway between",
            b,
            "and",
            other);
      }
      Arrays.stream(Probe.PROX_STEPS).forEach(step -> checkProx(proximal, step));
      checkDualNorm(proximal);
    }
  }

  private double value(double[][] slopes, double smoothing) {
    return probe.call("value", slopes, lambdas, (x, l) -> penalty.value(x, l, smoothing));
  }

  private double conjugate(ProximalPenalty proximal, double[][] dual) {
    return probe.call("conjugate", dual, lambdas, proximal::conjugate);
  }

  /** The matrix with every unpenalised entry moved. */
  private double[][] withFreeMoved(double[][] matrix) {
    return Cells.zip(matrix, lambdas, (cell, lambda) -> lambda == 0 ? cell + 5 : cell);
  }

  private void checkValue() {
    double exact = value(b, 0);
    probe.require(
        exact > Double.NEGATIVE_INFINITY,
        "the value is a number or +infinity",
        "slopes",
        b,
        "lambdas",
        lambdas,
        "value",
        exact);
    probe.require(
        exact == value(b, 0),
        "it is immutable, so that a second call gives the same value",
        "slopes",
        b,
        "lambdas",
        lambdas);
    probe.requireClose(
        value(b, 1e-12),
        exact,
        1e-5,
        "the smoothed value tends to the exact one",
        "slopes",
        b,
        "lambdas",
        lambdas);
    double moved = value(withFreeMoved(b), 0);
    // A constraint holds whatever lambda is.
    if (!Double.isInfinite(moved) && !Double.isInfinite(exact)) {
      probe.requireClose(
          moved,
          exact,
          1e-9,
          "a slope whose lambda is 0 is unpenalised",
          "slopes",
          b,
          "lambdas",
          lambdas);
    }
    if (penalty instanceof L1RidgePenalty separable) {
      double sum =
          Cells.stream(
                  Cells.zip(b, lambdas, (slope, lambda) -> separable.at(Math.abs(slope), lambda)))
              .sum();
      probe.requireClose(
          exact,
          sum,
          1e-9,
          "the value is the sum of at(abs(b), lambda)",
          "slopes",
          b,
          "lambdas",
          lambdas);
    }
  }

  private void checkMajorizer(double smoothing) {
    double[][] weights =
        probe.call(
            "majorize", b, lambdas, (x, l) -> Tensors.columns(penalty.majorize(x, l, smoothing)));
    probe.requireWeights("the majorizer's weights", weights, b);
    double here = value(b, smoothing);
    for (double[][] other : probe.around(b)) {
      double rise = Cells.dot(weights, Cells.zip(other, b, (x, y) -> (x - y) * (x + y) / 2));
      probe.requireMajorized(
          value(other, smoothing),
          here,
          rise,
          "the majorizer touches the smoothed value and lies above it",
          "smoothing",
          smoothing,
          "lambdas",
          lambdas,
          "made at",
          b,
          "compared at",
          other);
    }
  }

  private void checkProx(ProximalPenalty proximal, double step) {
    double[][] prox =
        probe.call("prox", b, lambdas, (x, l) -> Tensors.columns(proximal.prox(x, l, step)));
    probe.requireShape("the slopes from prox", prox, b);
    double[][] move = Cells.minus(b, prox);
    double atProx = value(prox, 0);
    double[][] gradient = Cells.times(Probe.INSIDE / step, move);
    double[][] steeper = Cells.times(1.1, gradient);
    double steeperConjugate = conjugate(proximal, steeper);
    for (double[][] other : probe.around(prox)) {
      double atOther = value(other, 0);
      double[][] otherMove = Cells.minus(b, other);
      probe.requireAtMost(
          step * atProx + Cells.dot(move, move) / 2,
          step * atOther + Cells.dot(otherMove, otherMove) / 2,
          "prox minimises step * penalty(B) + |B - point|^2 / 2",
          "point",
          b,
          "lambdas",
          lambdas,
          "step",
          step,
          "prox",
          prox,
          "better B",
          other);
      probe.requireAtMost(
          Cells.dot(steeper, other),
          atOther + steeperConjugate,
          "G.B is at most penalty(B) + conjugate(G)",
          "G",
          steeper,
          "B",
          other,
          "lambdas",
          lambdas);
    }
    probe.requireClose(
        atProx + conjugate(proximal, withFreeMoved(gradient)),
        Cells.dot(gradient, prox),
        1e-6,
        "penalty(B) + conjugate(G) equals G.B at a subgradient, with G read as 0 where lambda is",
        "G",
        withFreeMoved(gradient),
        "B",
        prox,
        "lambdas",
        lambdas);
  }

  private void checkDualNorm(ProximalPenalty proximal) {
    double norm = probe.call("dualNorm", b, lambdas, proximal::dualNorm);
    Object[] facts = {"G", b, "lambdas", lambdas, "dualNorm", norm};
    probe.require(
        Double.isFinite(norm) && norm >= 0, "the dual norm is finite and not negative", facts);
    probe.requireClose(
        probe.call("dualNorm", withFreeMoved(b), lambdas, proximal::dualNorm),
        norm,
        1e-9,
        "the dual norm reads G as 0 where lambda is",
        facts);
    probe.require(
        Double.isFinite(conjugate(proximal, Cells.times(norm == 0 ? 10 : 0.999 / norm, b))),
        "the conjugate is finite at G / t for t above the dual norm",
        facts);
    probe.require(
        norm == 0 || conjugate(proximal, Cells.times(1.001 / norm, b)) == Double.POSITIVE_INFINITY,
        "the conjugate is infinite at G / t for t below the dual norm",
        facts);
  }
}
