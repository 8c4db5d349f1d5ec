package org.wmcen.internal.tune;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The folds and the one score that several tuners share. The first tuner to need them supplies
 * them, so its loss and its scaling of the responses judge all.
 */
public final class Referee {
  /** Whether even a candidate with nothing to tune must be scored. */
  final boolean compares;

  private @Nullable Folds folds;
  private @Nullable Scorer scorer;

  public Referee(boolean compares) {
    this.compares = compares;
  }

  /** Each row's fold, from 0; none before any cross-validation. */
  public int[] foldOfRow() {
    return folds == null ? new int[0] : folds.foldOfRow().clone();
  }

  Folds folds(Workbench bench) {
    if (folds == null) {
      folds = Folds.of(bench.plan, bench.data);
    }
    return folds;
  }

  Scorer scorer(Supplier<Scorer> first) {
    if (scorer == null) {
      scorer = first.get();
    }
    return scorer;
  }

  /** Of tuners that were cross-validated, what they predict for each fold without regard to it. */
  public double[][] unflattered(List<Tuner> tuners) {
    Scorer judge = Objects.requireNonNull(scorer);
    return Findings.byFold(
        Objects.requireNonNull(folds),
        fold -> {
          double[][] best = null;
          double least = Double.POSITIVE_INFINITY;
          for (Tuner tuner : tuners) {
            double[][] own = tuner.chosenWithout(fold);
            double score =
                tuners.size() == 1 ? 0 : judge.score(own).without().get(fold)[own.length];
            if (best == null || score < least) {
              best = own;
              least = score;
            }
          }
          return Objects.requireNonNull(best);
        });
  }
}
