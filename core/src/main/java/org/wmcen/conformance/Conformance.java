package org.wmcen.conformance;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.InvalidInputException;
import org.wmcen.term.Clustering;
import org.wmcen.term.Coupling;
import org.wmcen.term.Criterion;
import org.wmcen.term.HeldOutScore;
import org.wmcen.term.LambdaRule;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Loss;
import org.wmcen.term.Minimizer;
import org.wmcen.term.Penalty;
import org.wmcen.term.Reweighting;
import org.wmcen.term.RowLoss;
import org.wmcen.term.SmoothLoss;
import org.wmcen.term.Term;

/**
 * Checks that a term keeps the promises of every interface it implements, on small seeded cases
 * with zeros, ties and far values. The engine trusts those promises: a term that breaks one may
 * climb, or report a gap that proves nothing.
 *
 * <pre>{@code
 * @Test
 * void conforms() {
 *   Conformance.check(new MyLoss());
 * }
 * }</pre>
 *
 * <p>A broken promise raises an {@link AssertionError} that names it and prints a counterexample.
 * Small cases are tried first. Passing is evidence, not proof.
 */
public final class Conformance {
  private static final List<Checks<?>> CHECKS =
      List.of(
          new Checks<>(RowLoss.class, RowLossChecks::run),
          new Checks<>(LinkLoss.class, LinkLossChecks::run),
          new Checks<>(SmoothLoss.class, SmoothLossChecks::run),
          new Checks<>(Loss.class, LossChecks::run),
          new Checks<>(Penalty.class, PenaltyChecks::run),
          new Checks<>(Coupling.class, CouplingChecks::run),
          new Checks<>(Clustering.class, ClusteringChecks::run),
          new Checks<>(HeldOutScore.class, ScoreChecks::run),
          new Checks<>(Criterion.class, ScoreChecks::run),
          new Checks<>(Reweighting.class, StageChecks::run));

  /** The checks of one interface. */
  private record Checks<T>(Class<T> type, BiConsumer<T, Probe> body) {
    void run(Term term, Probe probe) {
      body.accept(type.cast(term), probe);
    }
  }

  private Conformance() {}

  /** Checks a term that suits data of any shape. */
  public static void check(Term term) {
    try {
      check(term, Shape.any());
    } catch (IndexOutOfBoundsException misfit) {
      throw new AssertionError(
          term.describe() + " fails on some shape; if it suits only one, pass that to check",
          misfit);
    }
  }

  /** Checks a term that suits only these numbers of predictors and responses. */
  public static void check(Term term, int predictors, int responses) {
    check(term, numbered("x", predictors), numbered("y", responses));
  }

  /** Checks a term that refers to predictors or responses by name. */
  public static void check(Term term, List<String> predictors, List<String> responses) {
    if (predictors.isEmpty() || responses.isEmpty()) {
      throw new InvalidInputException("the kit needs a predictor and a response");
    }
    check(term, Shape.named(predictors, responses));
  }

  /** Checks a term on a few rows at a time of these data, which are not scaled. */
  public static void check(Term term, Dataset data) {
    check(term, Shape.of(data));
  }

  private static void check(Term term, Shape shape) {
    Probe probe = new Probe(term.describe(), shape);
    probe.require(
        !term.describe().isBlank(),
        "describe() names the term",
        "class",
        term.getClass().getName());
    List<Checks<?>> due = CHECKS.stream().filter(each -> each.type().isInstance(term)).toList();
    if (due.isEmpty()) {
      throw new InvalidInputException(
          CHECKS.stream()
              .map(each -> each.type().getSimpleName())
              .collect(
                  Collectors.joining(
                      ", ",
                      term.describe() + " is none of ",
                      "; check a lambda rule together with a loss, and a solver with an estimator")));
    }
    due.forEach(each -> each.run(term, probe));
  }

  /** Checks that a solver reaches the minimum of this estimator's terms, to its tolerance. */
  public static void check(Minimizer solver, Estimator estimator) {
    MinimizerChecks.run(solver, estimator, new Probe(solver.describe(), Shape.any()));
  }

  /** Checks a lambda rule, with a loss that it supports. */
  public static void check(LambdaRule rule, Loss loss) {
    Probe probe = new Probe(rule.describe(), Shape.any());
    for (int n : new int[] {3, 8, 30}) {
      Sample data = LossChecks.seenBy(loss, probe.sample(n, 2, 2));
      Loss bound = loss.bind(data);
      double lambda = rule.lambda(data, bound, n);
      probe.require(
          Double.isFinite(lambda) && lambda >= 0,
          "lambda is finite and not negative",
          "rows",
          n,
          "lambda",
          lambda);
      double again = rule.lambda(data, bound, n);
      probe.require(
          lambda == again, "the same seed gives the same lambda", "first", lambda, "second", again);
    }
  }

  private static List<String> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
  }
}
