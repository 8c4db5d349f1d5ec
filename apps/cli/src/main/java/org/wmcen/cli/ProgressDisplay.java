package org.wmcen.cli;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.wmcen.Progress;
import org.wmcen.tables.internal.Names;

/**
 * Shows progress: a bar with the time left on a terminal, and a line for each quarter elsewhere.
 */
public final class ProgressDisplay implements Progress, AutoCloseable {
  private final String task;
  private final PrintWriter err;
  private final int width;
  private @Nullable ProgressBar bar;
  private long quartersShown;
  private long lastDone;

  /** Nothing shows before the first report. */
  public ProgressDisplay(String task, PrintWriter err) {
    this(task, err, Terminal.width());
  }

  ProgressDisplay(String task, PrintWriter err, int width) {
    this.task = task;
    this.err = err;
    this.width = Math.min(width - 1, 100);
  }

  @Override
  public synchronized void report(long done, long total) {
    if (total <= 0) {
      return;
    }
    if (width >= 40) {
      if (bar == null) {
        bar = newBar(done, total);
      }
      bar.maxHint(total).stepTo(done);
      return;
    }
    long quarters = 4 * done / total;
    if (done < lastDone) {
      quartersShown = 0;
    }
    if (quarters > quartersShown) {
      err.println(task + ": " + done + " of " + total);
      err.flush();
      quartersShown = quarters;
    }
    lastDone = done;
  }

  @Override
  public void note(String text) {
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

  private ProgressBar newBar(long done, long total) {
    return new ProgressBarBuilder()
        .setTaskName(task)
        .setInitialMax(total)
        .startsFrom(done, Duration.ZERO)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .continuousUpdate()
        .setConsumer(new DelegatingProgressBarConsumer(this::draw, width))
        .build();
  }

  private void draw(String line) {
    err.print("\r" + line);
    err.flush();
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      err.println();
    }
  }
}
