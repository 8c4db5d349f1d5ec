package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.wmcen.InvalidInputException;
import org.wmcen.conformance.Conformance;
import org.wmcen.losses.WeightedWilcoxon;
import org.wmcen.penalties.AdaptiveWeights;
import org.wmcen.penalties.PivotalLambda;
import org.wmcen.registry.Registry;
import org.wmcen.registry.TermInfo;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Loss;
import org.wmcen.term.Penalty;
import org.wmcen.term.Term;

/** What holds for every name in the registry, so that a new term is covered once it is named. */
class BuiltInTermsTest {
  static final Registry REGISTRY = Registry.load();

  /** Losses with a link take other responses, and LinkLossTest composes them. */
  static List<String> names(TermInfo.Kind kind) {
    return REGISTRY.terms().stream()
        .filter(info -> info.kind() == kind)
        .map(info -> info.name().equals("known") ? "known:labels=a-a-b" : info.name())
        .filter(name -> kind != TermInfo.Kind.LOSS || !(REGISTRY.loss(name) instanceof LinkLoss))
        .map(name -> name.equals("smooth-wilcoxon") ? name + ":width=0.5" : name)
        .toList();
  }

  static Stream<Term> terms() {
    return Stream.<Stream<Term>>of(
            names(TermInfo.Kind.LOSS).stream().map(REGISTRY::loss),
            Stream.of("smooth-wilcoxon", "binomial", "poisson").map(REGISTRY::loss),
            Stream.of("rank:scores=sign", "rank:scores=bent", "quantile:tau=0.1", "huber:delta=0.5")
                .map(REGISTRY::loss),
            names(TermInfo.Kind.PENALTY).stream().map(REGISTRY::penalty),
            Stream.of(
                    "elastic-net:alpha=0",
                    "perturbed-lasso:epsilon=0.5",
                    "fused:alpha=0",
                    "sparse-group:alpha=1")
                .map(REGISTRY::penalty),
            names(TermInfo.Kind.CLUSTERING).stream().map(REGISTRY::clustering))
        .flatMap(each -> each);
  }

  @ParameterizedTest
  @MethodSource("terms")
  void conformsAndDescribesItselfAsASpec(Term term) {
    Conformance.check(term);

    String spec = term.describe();
    Term again =
        term instanceof Loss
            ? REGISTRY.loss(spec)
            : term instanceof Penalty ? REGISTRY.penalty(spec) : REGISTRY.clustering(spec);
    assertThat(again).usingRecursiveComparison().ignoringFields("cached").isEqualTo(term);
  }

  @Test
  void theStageAndTheRuleConform() {
    Conformance.check(new AdaptiveWeights());
    Conformance.check(REGISTRY.lambdaRule("pivotal"), new WeightedWilcoxon());

    assertThat(REGISTRY.lambdaRule(new PivotalLambda().describe())).isEqualTo(new PivotalLambda());
  }

  @Test
  void theDocumentedNamesAreThere() {
    assertThat(names(TermInfo.Kind.LOSS))
        .containsExactly(
            "wilcoxon",
            "smooth-wilcoxon:width=0.5",
            "zhou",
            "squared",
            "weighted-wilcoxon",
            "rank",
            "huber",
            "quantile");
    assertThat(names(TermInfo.Kind.PENALTY))
        .containsExactly(
            "lasso",
            "elastic-net",
            "perturbed-lasso",
            "scad",
            "mcp",
            "group-lasso",
            "sparse-group",
            "fused",
            "nuclear",
            "sorted-l1",
            "nonnegative-lasso");
    assertThat(names(TermInfo.Kind.CLUSTERING))
        .contains("kmeans", "none", "signed", "reduced-rank");
    assertThat(names(TermInfo.Kind.METHOD))
        .containsExactly("wmcen", "mcen", "sen", "wlasso", "blend", "adaptive");
  }

  @ParameterizedTest
  @CsvSource({
    "loss, smooth-wilcoxon:width=0, width",
    "loss, huber:delta=0, delta",
    "loss, quantile:tau=1, tau",
    "loss, weighted-wilcoxon:power=-1, power",
    "loss, rank:scores=norml, did you mean 'normal'",
    "penalty, elastic-net:alpha=1.5, alpha",
    "penalty, perturbed-lasso:epsilon=0, epsilon",
    "penalty, scad:a=2, above 2",
    "penalty, fused:alpha=-1, alpha",
    "penalty, sparse-group:alpha=2, alpha",
    "penalty, sorted-l1:fdr=1, fdr",
    "penalty, mcp:a=1, above 1",
    "clustering, known, known:labels=",
    "clustering, known:labels=a--b, empty",
    "rule, pivotal:draws=0, draws",
    "rule, pivotal:alpha=1, alpha",
    "rule, pivotal:margin=0, margin",
    "method, adaptive:strength=-1, strength",
    "method, adaptive:pooling=2, pooling"
  })
  void anImpossibleParameterIsRefusedByName(String kind, String spec, String message) {
    Map<String, Function<String, Object>> makers =
        Map.of(
            "loss",
            REGISTRY::loss,
            "penalty",
            REGISTRY::penalty,
            "clustering",
            REGISTRY::clustering,
            "rule",
            REGISTRY::lambdaRule,
            "method",
            REGISTRY::method);

    assertThatThrownBy(() -> makers.get(kind).apply(spec))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
