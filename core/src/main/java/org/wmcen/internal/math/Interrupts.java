package org.wmcen.internal.math;

import java.util.concurrent.CancellationException;

/** Ends long work whose thread was interrupted. Every loop that can take long calls it. */
public final class Interrupts {
  private Interrupts() {}

  /** Costs one read of a field, and leaves the thread's flag set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw cancelled();
    }
  }

  public static CancellationException cancelled() {
    return new CancellationException("the fit was interrupted");
  }
}
