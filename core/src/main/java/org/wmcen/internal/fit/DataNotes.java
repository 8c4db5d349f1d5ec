package org.wmcen.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.internal.math.Rounding;
import org.wmcen.internal.problem.Formulation;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ScaledData;
import org.wmcen.internal.proof.Separation;
import org.wmcen.internal.solve.Solution;

/** What a user should know about how the data and the loss go together. */
final class DataNotes {
  private static final int MOST_NAMED = 10;

  /** The share of pairs that tie in ratings of a dozen even levels. */
  private static final double MANY_TIES = 0.08;

  /** Among a handful of rows, a tie or two is chance. */
  private static final int FEWEST_TIED_PAIRS = 6;

  private enum Ties {
    FEW,
    TWO_VALUES,
    MOSTLY_ZERO,
    HEAVY
  }

  private final Dataset data;
  private final Problem problem;
  private final List<String> notes = new ArrayList<>();

  private DataNotes(Problem problem) {
    this.problem = problem;
    data = problem.data().source();
  }

  static List<String> of(Formulation formulation, ScaledData scaled, Solution solution) {
    DataNotes writer = new DataNotes(scaled.problem);
    if (formulation.intercept()) {
      IntPredicate zero =
          j -> Arrays.stream(solution.iterate().slopes()).allMatch(slopes -> slopes[j] == 0);
      writer.name(
          writer.data.predictors(),
          j -> scaled.constant[j] && zero.test(j),
          "A constant predictor has slope 0");
      writer.name(
          writer.data.predictors(),
          j -> scaled.constant[j] && !zero.test(j),
          "A constant predictor takes its slope from the penalty or the bounds alone");
    } else if (scaled.problem.loss().shiftInvariant() != null) {
      writer.notes.add(
          "The loss "
              + formulation.loss().describe()
              + " ignores each response's level, so without an intercept the"
              + " slopes do not make up for it, and predictions may all be off by a constant. Keep the intercept, or"
              + " use huber or quantile to fit through the origin.");
    }
    if (writer.data.imputes()) {
      writer.noteFills();
    }
    if (scaled.problem.loss().ranks() != null) {
      writer.noteTies();
    }
    if (scaled.problem.loss().link() != null) {
      writer.noteEdges(solution);
    }
    return writer.notes;
  }

  private void name(List<String> names, IntPredicate concerned, String note) {
    List<String> named =
        IntStream.range(0, names.size())
            .filter(concerned)
            .mapToObj(j -> "'" + names.get(j) + "'")
            .toList();
    if (!named.isEmpty()) {
      String more =
          named.size() > MOST_NAMED ? " and " + (named.size() - MOST_NAMED) + " more" : "";
      notes.add(
          note
              + ": "
              + String.join(", ", named.subList(0, Math.min(MOST_NAMED, named.size())))
              + more
              + ".");
    }
  }

  private void noteFills() {
    long[] missing = new long[problem.p()];
    Arrays.setAll(missing, j -> data.rows() - ScaledData.observed(data.predictor(j)).length);
    name(
        data.predictors(),
        j -> missing[j] > 0,
        "Missing predictors ("
            + Arrays.stream(missing).sum()
            + " in all) were filled from the training rows, with the"
            + " median, or with the mean of an indicator");
  }

  private void noteTies() {
    Ties[] ties = new Ties[problem.q()];
    Arrays.setAll(ties, s -> ties(ScaledData.observed(data.response(s))));
    name(
        data.responses(),
        s -> ties[s] == Ties.TWO_VALUES,
        "Ties snap a rank fit of a response with two values, so that a real effect comes out as 0 or as a whole step."
            + " The loss binomial suits");
    name(
        data.responses(),
        s -> ties[s] == Ties.MOSTLY_ZERO,
        "Ties hold a rank fit of a mostly zero response at slope 0, even where there are real effects. The loss"
            + " smooth-wilcoxon, or poisson for counts, suits");
    name(
        data.responses(),
        s -> ties[s] == Ties.HEAVY,
        "Ties snap a rank fit to the steps between a response's values, so that a real effect may come out as 0 or as a"
            + " whole step. The loss smooth-wilcoxon, or poisson for counts, suits");
  }

  private static Ties ties(double[] values) {
    Arrays.sort(values);
    int n = values.length;
    double pairs = 0;
    int distinct = 1;
    for (int k = 1, first = 0; k < n; k++) {
      if (values[k] - values[first] > Rounding.around(values[first])) {
        first = k;
        distinct++;
      }
      pairs += k - first;
    }
    if (distinct == 1 || pairs < Math.max(FEWEST_TIED_PAIRS, MANY_TIES * n * (n - 1) / 2)) {
      return Ties.FEW;
    }
    boolean mostlyZero = Arrays.stream(values).filter(value -> value == 0).count() > n / 2;
    return distinct == 2 ? Ties.TWO_VALUES : mostlyZero ? Ties.MOSTLY_ZERO : Ties.HEAVY;
  }

  private void noteEdges(Solution solution) {
    name(
        data.responses(),
        s -> !Arrays.equals(problem.data().responses()[s], data.response(s)),
        "A response with only one class, or only zeros, has no finite fit, so it is fitted as if half a row differed");
    name(
        data.responses(),
        s -> Separation.of(problem, solution.setting(), solution.iterate(), s),
        "The unpenalised predictors separate some rows of a response perfectly, so its slopes have no finite optimum,"
            + " and their size is set by the tolerance. The lasso with lambda above 0 gives finite slopes for");
  }
}
