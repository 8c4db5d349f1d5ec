package org.wmcen.conformance;

import java.util.List;
import java.util.stream.IntStream;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Reweighting;
import org.wmcen.term.Tensors;

/** The promises of {@link Reweighting}. */
final class StageChecks {
  private static final int[][] SIZES = {{6, 3, 1}, {6, 3, 2}, {6, 3, 3}, {6, 3, 4}};

  private StageChecks() {}

  static void run(Reweighting stage, Probe probe) {
    for (Sample data : probe.samples(SIZES)) {
      int q = data.q();
      ClusterState paired = ClusterState.ofLabels(IntStream.range(0, q).map(s -> s / 2).toArray());
      for (double[][] slopes : probe.matrices(data.p(), q)) {
        for (ClusterState state : List.of(paired, ClusterState.separate(q))) {
          double[][] factors =
              probe.call("factors", slopes, b -> Tensors.columns(stage.factors(b, state)));
          probe.requireWeights("factors", factors, slopes);
        }
      }
    }
  }
}
