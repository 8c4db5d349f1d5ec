package org.wmcen.cli;

import java.io.PrintWriter;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.wmcen.Progress;
import org.wmcen.tables.internal.Names;

/**
 * Shows progress and the time left. A terminal gets a bar. A log gets a line for each quarter, and
 * one whenever it has been silent for half a minute or a tenth of the time so far.
 */
public final class ProgressDisplay implements Progress, AutoCloseable {
  private static final long SECOND = 1_000_000_000L;
  private static final long TICK = SECOND / 5;
  private static final long SILENCE = 30 * SECOND;
  private static final long BEFORE_ESTIMATE = 3 * SECOND;
  private static final int NARROWEST = 60;
  private static final int BAR = 20;

  private final String task;
  private final boolean counts;
  private final PrintWriter err;
  private final int width;
  private final LongSupplier clock;
  private @Nullable Thread ticker;
  private volatile boolean closed;
  private long started;
  private long doneAtStart;
  private long done;
  private long total;
  private long lastLine;
  private long quartersShown;
  private String drawn = "";

  /** Counts tasks. Nothing shows before the first report. */
  public ProgressDisplay(String task, PrintWriter err) {
    this(task, true, err, Terminal.width(), System::nanoTime);
  }

  ProgressDisplay(String task, boolean counts, PrintWriter err, int width, LongSupplier clock) {
    this.task = task;
    this.counts = counts;
    this.err = err;
    this.width = width;
    this.clock = clock;
  }

  /** For a job whose units mean nothing to a user. */
  static ProgressDisplay inPercent(String task, PrintWriter err) {
    return new ProgressDisplay(task, false, err, Terminal.width(), System::nanoTime);
  }

  @Override
  public synchronized void report(long done, long total) {
    if (total <= 0) {
      return;
    }
    if (ticker == null || done < this.done) {
      started = clock.getAsLong();
      lastLine = started;
      doneAtStart = done;
      quartersShown = 0;
    }
    this.done = done;
    this.total = total;
    if (ticker == null) {
      ticker = new Thread(this::keepTicking, "wmcen-progress");
      ticker.setDaemon(true);
      ticker.start();
    }
    long quarters = 4 * done / total;
    if (width < NARROWEST && quarters > quartersShown) {
      quartersShown = quarters;
      log();
    }
  }

  private void keepTicking() {
    while (!closed) {
      LockSupport.parkNanos(TICK);
      tick();
    }
  }

  synchronized void tick() {
    if (closed) {
      return;
    }
    if (width >= NARROWEST) {
      draw(bar());
    } else if (clock.getAsLong() - lastLine >= Math.max(SILENCE, (lastLine - started) / 10)) {
      log();
    }
  }

  private void log() {
    err.println(task + ": " + state());
    err.flush();
    lastLine = clock.getAsLong();
  }

  private String bar() {
    int filled = (int) Math.min(BAR, BAR * done / total);
    return task + " [" + "=".repeat(filled) + " ".repeat(BAR - filled) + "] " + state();
  }

  private void draw(String line) {
    // A line that wraps cannot be drawn over.
    String fitting = line.substring(0, Math.min(line.length(), width - 1));
    if (!fitting.equals(drawn)) {
      err.print("\r" + fitting + " ".repeat(Math.max(0, drawn.length() - fitting.length())));
      err.flush();
      drawn = fitting;
    }
  }

  private String state() {
    String reached = counts ? done + " of " + total : 100 * done / total + "%";
    long elapsed = clock.getAsLong() - started;
    if (elapsed < BEFORE_ESTIMATE) {
      return reached;
    }
    String sofar = reached + " in " + duration(elapsed);
    if (done == doneAtStart || done >= total) {
      return sofar;
    }
    return sofar
        + ", about "
        + duration((double) elapsed * (total - done) / (done - doneAtStart))
        + " left";
  }

  private static String duration(double nanos) {
    long seconds = Math.max(1, Math.round(nanos / SECOND));
    long minutes = (seconds + 30) / 60;
    if (seconds < 100) {
      return seconds + " s";
    }
    return minutes < 100 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }

  @Override
  public synchronized void note(String text) {
    if (!drawn.isEmpty()) {
      draw("");
      err.print("\r");
    }
    err.println("note: " + Names.printable(text));
  }

  /** For {@code --quiet}. */
  public Progress notesOnly() {
    return new Progress() {
      @Override
      public void report(long done, long total) {}

      @Override
      public void note(String text) {
        ProgressDisplay.this.note(text);
      }
    };
  }

  @Override
  public synchronized void close() {
    if (!closed && !drawn.isEmpty()) {
      draw(bar());
      err.println();
    }
    closed = true;
  }
}
