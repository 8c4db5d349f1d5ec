package org.wmcen.internal.solve.route;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.BlasThreads;
import org.wmcen.internal.math.Interrupts;

/**
 * Runs independent tasks on a bounded number of threads, and returns their results in order. An
 * interrupt of the waiting thread is passed on to the tasks.
 */
public final class Workers implements AutoCloseable {
  public static final Workers SERIAL = new Workers();

  /** How long an interrupted fit waits for a task that is stuck inside a term. */
  private static final int PATIENCE_SECONDS = 5;

  private final @Nullable ForkJoinPool pool;

  private Workers() {
    pool = null;
  }

  /** BLAS starts no threads of its own until these are closed. */
  public Workers(int threads) {
    pool = threads > 1 ? new ForkJoinPool(Math.min(threads, Short.MAX_VALUE)) : null;
    BlasThreads.enter();
  }

  public <T, R> List<R> map(List<T> inputs, Function<T, R> task) {
    List<R> results = new ArrayList<>();
    if (pool == null || inputs.size() < 2) {
      for (T input : inputs) {
        Interrupts.check();
        results.add(task.apply(input));
      }
      return results;
    }
    Interrupts.check();
    // The pool would rethrow a copy of a failure, with another message.
    AtomicReference<Throwable> failure = new AtomicReference<>();
    List<Future<List<R>>> started = new ArrayList<>();
    for (T input : inputs) {
      started.add(pool.submit(unlessFailed(task, input, failure)));
    }
    try {
      for (Future<List<R>> each : started) {
        results.addAll(each.get());
      }
    } catch (InterruptedException interrupted) {
      failure.set(Interrupts.cancelled());
      pool.shutdownNow();
      Thread.currentThread().interrupt();
      throw Interrupts.cancelled();
    } catch (ExecutionException unexpected) {
      throw new IllegalStateException(unexpected.getCause());
    }
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw (RuntimeException) thrown;
    }
    return results;
  }

  private static <T, R> Callable<List<R>> unlessFailed(
      Function<T, R> task, T input, AtomicReference<Throwable> failure) {
    return () -> {
      try {
        return failure.get() == null ? List.of(task.apply(input)) : List.of();
      } catch (RuntimeException | Error thrown) {
        failure.compareAndSet(null, thrown);
        return List.of();
      }
    };
  }

  /** After an interrupt it waits for the tasks to end, so that none outlives its fit. */
  @Override
  public void close() {
    if (pool != null) {
      shutDown(pool);
    }
    if (this != SERIAL) {
      BlasThreads.leave();
    }
  }

  private static void shutDown(ForkJoinPool pool) {
    pool.shutdownNow();
    if (Thread.interrupted()) {
      try {
        pool.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
      } catch (InterruptedException impatient) {
        // A second interrupt ends the wait.
      } finally {
        Thread.currentThread().interrupt();
      }
    }
  }
}
