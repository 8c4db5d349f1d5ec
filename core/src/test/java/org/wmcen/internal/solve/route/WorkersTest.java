package org.wmcen.internal.solve.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.internal.math.Interrupts;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
  private static final List<Integer> TEN = IntStream.range(0, 10).boxed().toList();

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anInterruptOfTheCallerEndsEveryTaskAndStartsNoMore(int threads) {
    Thread caller = Thread.currentThread();
    AtomicInteger started = new AtomicInteger();
    AtomicInteger running = new AtomicInteger();
    assertThatThrownBy(
            () -> {
              try (Workers workers = new Workers(threads)) {
                workers.map(
                    TEN,
                    i -> {
                      running.incrementAndGet();
                      if (started.incrementAndGet() == threads) {
                        caller.interrupt();
                      }
                      try {
                        while (true) {
                          Interrupts.check();
                          Thread.yield();
                        }
                      } finally {
                        running.decrementAndGet();
                      }
                    });
              }
            })
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(running).hasValue(0);
    assertThat(started).hasValue(threads);
  }

  @Test
  void tasksMayStartTasksAndResultsKeepTheirOrder() {
    try (Workers workers = new Workers(2)) {
      assertThat(
              workers.map(TEN, i -> workers.map(TEN, j -> 10 * i + j)).stream()
                  .flatMap(List::stream))
          .containsExactlyElementsOf(IntStream.range(0, 100).boxed().toList());
    }
  }

  @Test
  void aTasksOwnErrorReachesTheCaller() {
    OutOfMemoryError full = new OutOfMemoryError();
    try (Workers workers = new Workers(2)) {
      assertThatThrownBy(
              () ->
                  workers.map(
                      TEN,
                      i -> {
                        throw full;
                      }))
          .isSameAs(full);
    }
  }
}
