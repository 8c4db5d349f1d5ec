package org.wmcen.internal.tune;

import org.wmcen.Progress;

/**
 * Steady progress through a search whose length is known only roughly. Work is counted in fits of
 * one fold. Each piece takes its share of what is thought to be left, so the total stays fixed and
 * the count never falls.
 */
public final class Meter {
  private static final long TOTAL = 1000;

  /** A phase that overruns is thought to have this share of its expected work left. */
  private static final double OVERRUN = 0.25;

  private final Progress progress;
  private double reserved;
  private double expected;
  private double leftInPhase;
  private double shareLeft = 1;
  private long reported = -1;

  Meter(Progress progress) {
    this.progress = progress;
  }

  /** Sets work aside for phases to come. */
  public synchronized void reserve(double work) {
    reserved += work;
  }

  /** Starts a phase that was reserved for, and drops what the last one did not use. */
  public synchronized void begin(double work) {
    reserved = Math.max(0, reserved - work);
    expected = work;
    leftInPhase = work;
  }

  /** Shows the meter. A fit that tunes nothing never does. */
  synchronized void show() {
    report(0);
  }

  public synchronized void advance(double work) {
    leftInPhase = Math.max(leftInPhase - work, OVERRUN * expected);
    if (reported >= 0) {
      shareLeft *= 1 - work / (work + leftInPhase + reserved);
      report(Math.min(TOTAL - 1, Math.round((1 - shareLeft) * TOTAL)));
    }
  }

  public synchronized void finish() {
    if (reported >= 0) {
      report(TOTAL);
    }
  }

  private void report(long done) {
    if (done > reported) {
      reported = done;
      progress.report(done, TOTAL);
    }
  }
}
