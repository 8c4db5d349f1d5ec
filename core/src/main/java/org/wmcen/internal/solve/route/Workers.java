package org.wmcen.internal.solve.route;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on a bounded number of threads, and returns their results in order. */
public final class Workers implements AutoCloseable {
  public static final Workers SERIAL = new Workers(1);

  private final @Nullable ForkJoinPool pool;

  public Workers(int threads) {
    pool = threads > 1 ? new ForkJoinPool(Math.min(threads, Short.MAX_VALUE)) : null;
  }

  public <T, R> List<R> map(List<T> inputs, Function<T, R> task) {
    if (pool == null || inputs.size() < 2) {
      return inputs.stream().map(task).toList();
    }
    // The pool would rethrow a copy of a failure, with another message.
    AtomicReference<RuntimeException> failure = new AtomicReference<>();
    List<ForkJoinTask<Optional<R>>> started = new ArrayList<>();
    for (T input : inputs) {
      started.add(
          pool.submit(
              () -> {
                try {
                  return failure.get() == null ? Optional.of(task.apply(input)) : Optional.empty();
                } catch (RuntimeException thrown) {
                  failure.compareAndSet(null, thrown);
                  return Optional.empty();
                }
              }));
    }
    List<R> results = started.stream().flatMap(each -> each.join().stream()).toList();
    RuntimeException thrown = failure.get();
    if (thrown != null) {
      throw thrown;
    }
    return results;
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdownNow();
    }
  }
}
