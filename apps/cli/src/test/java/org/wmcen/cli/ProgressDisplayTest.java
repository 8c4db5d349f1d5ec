package org.wmcen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private final StringWriter err = new StringWriter();
  private final AtomicLong seconds = new AtomicLong();

  private ProgressDisplay display(boolean counts, int columns) {
    return new ProgressDisplay(
        "Tuning", counts, new PrintWriter(err), columns, () -> seconds.get() * 1_000_000_000L);
  }

  private void at(long second, long done, ProgressDisplay display) {
    synchronized (display) {
      seconds.set(second);
      display.report(done, 1000);
      display.tick();
    }
  }

  @Test
  void aShortJobLogsItsQuarters() {
    try (ProgressDisplay display = display(true, 0)) {
      for (int done = 0; done <= 1000; done++) {
        at(0, done, display);
      }
    }
    assertThat(err.toString().lines()).hasSize(4).endsWith("Tuning: 1000 of 1000");
  }

  @Test
  void aLongJobLogsTheTimeLeftEvenWhileItReportsNothingNew() {
    try (ProgressDisplay display = display(false, 0)) {
      at(0, 0, display);
      at(29, 50, display);
      at(30, 100, display);
      at(59, 100, display);
      at(60, 100, display);
      at(7200, 500, display);
      at(7300, 510, display);
    }
    assertThat(err.toString().lines())
        .containsExactly(
            "Tuning: 10% in 30 s, about 5 min left",
            "Tuning: 10% in 60 s, about 9 min left",
            "Tuning: 50% in 2 h 0 min, about 2 h 0 min left");
  }

  @Test
  void aTerminalGetsOneLineThatIsDrawnOver() {
    try (ProgressDisplay display = display(false, 80)) {
      at(0, 0, display);
      at(10, 250, display);
      at(40, 1000, display);
    }
    assertThat(err.toString())
        .contains("\rTuning [=====               ] 25% in 10 s, about 30 s left\r")
        .contains("\rTuning [====================] 100% in 40 s                ")
        .containsOnlyOnce("\n");
  }
}
