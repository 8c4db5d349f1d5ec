package org.wmcen.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C or SIGTERM into an interrupt of the command's thread, and gives it a moment to
 * remove its drafts. The exit status stays the signal's.
 */
final class StopSignal extends Thread {
  private static final int PATIENCE_SECONDS = 2;

  private final Thread command = Thread.currentThread();
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean received;

  private StopSignal() {
    super("wmcen-stop");
  }

  static StopSignal watch() {
    StopSignal signal = new StopSignal();
    Runtime.getRuntime().addShutdownHook(signal);
    return signal;
  }

  /** Ends the process with this status, unless a signal is ending it already. */
  void exit(int status) {
    boolean signalled = received;
    ended.countDown();
    if (!signalled) {
      System.exit(status);
    }
  }

  @Override
  public void run() {
    if (ended.getCount() > 0) {
      received = true;
      command.interrupt();
      try {
        ended.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
      } catch (InterruptedException impatient) {
        interrupt();
      }
    }
  }
}
