package org.wmcen.registry;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wmcen.term.ConvexLoss;
import org.wmcen.term.FixedCoupling;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Loss;
import org.wmcen.term.NormCoupling;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.RankLoss;
import org.wmcen.term.RowLoss;
import org.wmcen.term.ShiftInvariant;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.SmoothLoss;
import org.wmcen.term.SmoothRowLoss;

/** Names the optional interfaces that a term implements. */
final class Capabilities {
  private Capabilities() {}

  static List<String> of(Object term) {
    Map<String, Boolean> offers = new LinkedHashMap<>();
    offers.put("sorted ranks", term instanceof RankLoss);
    offers.put(
        "smooth",
        term instanceof SmoothRowLoss || term instanceof SmoothLoss || term instanceof LinkLoss);
    offers.put("link", term instanceof LinkLoss);
    offers.put(
        "proximal map",
        term instanceof RankLoss
            || term instanceof RowLoss
            || term instanceof ProximalPenalty
            || term instanceof SimplePenalty);
    offers.put("L1 majorizer", term instanceof L1RidgePenalty);
    offers.put(
        "gap",
        term instanceof FixedCoupling
            || term instanceof NormCoupling
            || term instanceof ConvexLoss
            || term instanceof LinkLoss
            || term instanceof L1RidgePenalty
            || term instanceof ProximalPenalty
            || term instanceof SimplePenalty
            || term instanceof LinkLoss);
    offers.put("global optimum", term instanceof FixedCoupling || term instanceof NormCoupling);
    offers.put("link", term instanceof LinkLoss);
    offers.put("shift-invariant", term instanceof ShiftInvariant);
    offers.put("missing responses", term instanceof Loss loss && loss.separatesByResponse());
    return offers.entrySet().stream().filter(Map.Entry::getValue).map(Map.Entry::getKey).toList();
  }
}
