package org.wmcen.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LockedFileTest {
  @TempDir Path folder;

  /** Another process, whose exit status is 0 if it gets the file. */
  static final class Rival {
    private Rival() {}

    public static void main(String[] file) throws IOException {
      System.exit(LockedFile.tryOpen(Path.of(file[0])).isPresent() ? 0 : 7);
    }
  }

  private static int rival(Path file) throws IOException, InterruptedException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Rival.class.getName(),
            file.toString())
        .start()
        .waitFor();
  }

  @Test
  void aSecondTryInThisProcessDoesNotLetAnotherProcessIn() throws Exception {
    Path file = folder.resolve("lock");
    Files.createDirectory(folder.resolve("aside"));
    try (LockedFile first = LockedFile.tryOpen(file).orElseThrow()) {
      assertThat(first.note(folder)).isEmpty();
      assertThat(LockedFile.tryOpen(file)).isEmpty();
      assertThat(LockedFile.tryOpen(folder.resolve("aside/../lock"))).isEmpty();
      assertThat(rival(file)).isEqualTo(7);
    }
    assertThat(rival(file)).isZero();
  }

  @Test
  void aRefusedLockLeavesAUsableFileAndANote() throws IOException {
    Path file = folder.resolve("lock");
    LockedFile.Locking refusing =
        channel -> {
          throw new IOException("No locks available");
        };
    try (LockedFile held = LockedFile.tryOpen(file, refusing).orElseThrow()) {
      assertThat(held.note(folder).orElseThrow()).contains("refuses locks (No locks available)");
      assertThat(LockedFile.tryOpen(file, refusing)).isEmpty();
      held.channel().write(ByteBuffer.wrap(new byte[] {'a'}));
    }
    assertThat(file).hasContent("a");
  }
}
