package org.wmcen.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wmcen.term.RowLoss;
import org.wmcen.term.SmoothLoss;

/**
 * Responses whose wild values are pulled in to a bounded distance.
 *
 * <p>A value of 1e12 adds a constant to F whose rounding exceeds any useful gap. A loss with linear
 * tails does not care how far out such a value lies, so each wide gap between sorted responses is
 * narrowed. Near a fit at which the moved rows are still extreme, that changes F by a constant, and
 * as F is convex the two problems share their minimiser.
 */
final class PulledResponses {
  private static final double FIRST_WIDEST_GAP = 1e3;
  private static final double LOOSENING = 1e3;

  private final double[][] original;
  private final List<LossBlock> blocks;
  private final double[] spreads;
  private final double widestGap;
  private final double[][] pulled;
  private final List<Cut> cuts = new ArrayList<>();

  /** A narrowed gap, which has the original values from {@code upper} on above it. */
  private record Cut(int response, double upper) {}

  static PulledResponses of(double[][] y, List<LossBlock> blocks, double[] spreads) {
    return new PulledResponses(y, blocks, spreads, FIRST_WIDEST_GAP);
  }

  private PulledResponses(
      double[][] original, List<LossBlock> blocks, double[] spreads, double widestGap) {
    this.original = original;
    this.blocks = blocks;
    this.spreads = spreads;
    this.widestGap = widestGap;
    pulled = new double[original.length][];
    for (int s = 0; s < original.length; s++) {
      pulled[s] =
          Arrays.stream(original[s]).map(value -> Double.isNaN(value) ? 0 : value).toArray();
      if (blocks.size() == original.length
          && hasLinearTails(blocks.get(s).loss(), widestGap * spreads[s])) {
        narrow(s);
      }
    }
  }

  private static boolean hasLinearTails(BoundLoss loss, double distance) {
    Cells rows = loss.link() == null ? loss.cells() : null;
    return loss.ranks() != null
        || (loss.smooth() != null && loss.smooth().linearBeyond() < distance)
        || (rows != null
            && isLinear(rows.at(0), distance, 2 * distance)
            && isLinear(rows.at(0), -distance, -2 * distance));
  }

  /** Whether a convex rho is linear from half of {@code near} out to {@code far}. */
  private static boolean isLinear(RowLoss loss, double near, double far) {
    double inner = (loss.rho(near) - loss.rho(near / 2)) / (near / 2);
    double outer = (loss.rho(far) - loss.rho(near)) / (far - near);
    return near * far > 0 && Math.abs(outer - inner) <= 1e-10 * Math.abs(inner);
  }

  private void narrow(int s) {
    double limit = widestGap * spreads[s];
    double[] values =
        Arrays.stream(original[s]).filter(value -> !Double.isNaN(value)).sorted().toArray();
    double[] moved = values.clone();
    int before = cuts.size();
    for (int direction : new int[] {1, -1}) {
      for (int k = values.length / 2 + direction; k >= 0 && k < values.length; k += direction) {
        int inner = k - direction;
        double gap = Math.abs(values[k] - values[inner]);
        if (gap > limit) {
          cuts.add(new Cut(s, Math.max(values[k], values[inner])));
        }
        if (gap > limit || moved[inner] != values[inner]) {
          moved[k] = moved[inner] + direction * Math.min(gap, limit);
        }
      }
    }
    if (cuts.size() > before) {
      for (int i : blocks.get(s).rows()) {
        pulled[s][i] = moved[Arrays.binarySearch(values, original[s][i])];
      }
    }
  }

  double[][] original() {
    return original;
  }

  double[][] pulled() {
    return pulled;
  }

  boolean movedAny() {
    return !cuts.isEmpty();
  }

  PulledResponses loosened() {
    return new PulledResponses(original, blocks, spreads, widestGap * LOOSENING);
  }

  /** Whether, at these residuals of the pulled responses, the pulling only took off a constant. */
  boolean stillExtreme(double[][] residuals) {
    return cuts.stream().allMatch(cut -> holds(cut, residuals[cut.response()]));
  }

  private boolean holds(Cut cut, double[] residuals) {
    int s = cut.response();
    LossBlock block = blocks.get(s);
    Cells loss = block.loss().cells();
    SmoothLoss smooth = block.loss().smooth();
    double lowestAbove = Double.POSITIVE_INFINITY;
    double highestBelow = Double.NEGATIVE_INFINITY;
    for (int i : block.rows()) {
      double move = original[s][i] - pulled[s][i];
      if (move != 0 && loss != null && !isLinear(loss.at(0), residuals[i], residuals[i] + move)) {
        return false;
      }
      if (original[s][i] >= cut.upper()) {
        lowestAbove = Math.min(lowestAbove, residuals[i]);
      } else {
        highestBelow = Math.max(highestBelow, residuals[i]);
      }
    }
    return lowestAbove - highestBelow
        > Math.max(spreads[s], smooth == null ? 0 : smooth.linearBeyond());
  }
}
