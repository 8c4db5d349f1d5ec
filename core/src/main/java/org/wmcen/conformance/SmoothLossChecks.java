package org.wmcen.conformance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.wmcen.term.SmoothLoss;

/**
 * The promises of {@link SmoothLoss} that its tensor methods do not show. {@link LossChecks}
 * reaches the value, the gradient, the bounds and the conjugate through those.
 */
final class SmoothLossChecks {
  private static final double DIFFERENCE = 1e-7;

  private SmoothLossChecks() {}

  static void run(SmoothLoss unbound, Probe probe) {
    for (Sample data : probe.samples(new int[] {3, 2, 1}, new int[] {12, 2, 1})) {
      if (unbound.bind(data.response(0)) instanceof SmoothLoss loss) {
        // Round residuals would land on the points where a round width makes the Hessian jump.
        double[][] points = Cells.times(Math.PI / 3, probe.matrix(data.rows(), 2));
        checkHessian(loss, points[0], points[1], probe);
        checkGap(loss, points[0], probe);
      } else {
        probe.require(false, "bind keeps the loss's capabilities", "lost", "SmoothLoss");
      }
    }
  }

  private static void checkHessian(SmoothLoss loss, double[] e, double[] direction, Probe probe) {
    double[] product = new double[e.length];
    SmoothLoss.Expansion here = expand(loss, e);
    here.curve().accept(direction.clone(), product);
    double[] moved = new double[e.length];
    Arrays.setAll(moved, i -> e[i] + DIFFERENCE * direction[i]);
    double[] gradient = expand(loss, moved).gradient();
    for (int i = 0; i < e.length; i++) {
      probe.requireClose(
          product[i],
          (gradient[i] - here.gradient()[i]) / DIFFERENCE,
          1e-4,
          "curve is the derivative of the gradient",
          "residuals",
          e,
          "direction",
          direction);
    }
  }

  private static void checkGap(SmoothLoss loss, double[] e, Probe probe) {
    if (Double.isInfinite(loss.linearBeyond())) {
      return;
    }
    double edge = Arrays.stream(e).max().orElseThrow() + loss.linearBeyond();
    double[] values = new double[3];
    for (int k = 0; k < values.length; k++) {
      double[] apart = e.clone();
      apart[0] = edge + 5 * k;
      values[k] = expand(loss, apart).value();
    }
    probe.requireClose(
        values[2] - values[1],
        values[1] - values[0],
        1e-9,
        "a gap wider than linearBeyond adds in proportion",
        "residuals",
        e);
  }

  private static SmoothLoss.Expansion expand(SmoothLoss loss, double[] e) {
    int[] order =
        IntStream.range(0, e.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> e[i]))
            .mapToInt(i -> i)
            .toArray();
    return loss.expand(e.clone(), order);
  }
}
