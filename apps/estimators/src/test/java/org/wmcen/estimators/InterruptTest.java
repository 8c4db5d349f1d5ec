package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Estimator;
import org.wmcen.Solver;
import org.wmcen.registry.Registry;

/** An interrupt ends a fit within a step, on every route, and stays set. */
class InterruptTest {
  private static final Planted DATA = Planted.simulation1(1);
  private static final Registry TERMS = Registry.load();

  @AfterEach
  void clearTheFlag() {
    Thread.interrupted();
  }

  @ParameterizedTest
  @CsvSource({
    "wilcoxon,lasso,0,AUTO",
    "wilcoxon,lasso,1,AUTO",
    "huber,scad,0,AUTO",
    "wilcoxon,group-lasso,0,AUTO",
    "zhou,lasso,0,AUTO",
    "wilcoxon,perturbed-lasso,0,MM"
  })
  void noStepFollowsAnInterrupt(String loss, String penalty, double gamma, Solver solver) {
    AtomicInteger steps = new AtomicInteger();
    assertCancelled(
        Estimators.wmcen()
            .loss(TERMS.loss(loss))
            .penalty(TERMS.penalty(penalty))
            .solver(solver)
            .lambda(0.02)
            .gamma(gamma)
            .k(3)
            .listener(
                step -> {
                  steps.incrementAndGet();
                  Thread.currentThread().interrupt();
                }));
    assertThat(steps.get()).isBetween(1, 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void tuningEndsUnfinished(int threads) {
    Thread caller = Thread.currentThread();
    AtomicInteger finalSteps = new AtomicInteger();
    assertCancelled(
        Estimators.wmcen()
            .threads(threads)
            .progress((done, total) -> caller.interrupt())
            .listener(step -> finalSteps.incrementAndGet()));
    assertThat(finalSteps).hasValue(0);
  }

  @Test
  void aLambdaRuleStopsItsDraws() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(
            () ->
                Estimators.wmcen()
                    .lambda(TERMS.lambdaRule("pivotal"))
                    .build()
                    .fit(DATA.x(), DATA.y()))
        .isInstanceOf(CancellationException.class)
        .hasStackTraceContaining("PivotalLambda");
  }

  private static void assertCancelled(Estimator.Builder estimator) {
    assertThatThrownBy(() -> estimator.build().fit(DATA.x(), DATA.y()))
        .isInstanceOf(CancellationException.class)
        .hasMessageContaining("interrupted");
    assertThat(Thread.currentThread().isInterrupted()).isTrue();
  }
}
