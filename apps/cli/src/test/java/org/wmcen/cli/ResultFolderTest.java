package org.wmcen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An output folder holds one whole result, whatever happens to a run. */
class ResultFolderTest extends Workspace {
  private static final List<String> NAMES = List.of("a", "b", "marker");
  private static final Map<String, String> OLD = Map.of("a", "old", "b", "old", "marker", "old");

  /** A process that starts to write a result, says so, and waits to be ended. */
  static final class Stalled {
    private Stalled() {}

    public static void main(String[] arguments) throws Exception {
      new ResultFolder(Path.of(arguments[0]), NAMES)
          .replace(
              draft -> {
                Files.writeString(draft.resolve("a"), "half");
                System.out.println("writing");
                new CompletableFuture<Void>().join();
              },
              note -> {});
    }
  }

  private void write(String content, String... names) throws Exception {
    new ResultFolder(folder.resolve("out"), NAMES)
        .replace(
            draft -> {
              for (String name : names) {
                Files.writeString(draft.resolve(name), content);
              }
            },
            note -> {});
  }

  private void failToWrite() {
    assertThatThrownBy(() -> write("new", "a", "no/such/folder")).isInstanceOf(IOException.class);
  }

  @Test
  void aSecondFitLeavesNoFileOfTheFirstAndKeepsTheUsers() throws IOException {
    succeeds(FIT + UNSCALED + " --trace");
    save("out/notes.txt", "mine");
    succeeds(EXACT + " --no-report");
    assertThat(results())
        .containsOnlyKeys("coefficients.csv", "clusters.csv", "model.json", "notes.txt");
  }

  @Test
  void aFailedWriteChangesNothing() throws Exception {
    write("old", "a", "b", "marker");
    failToWrite();
    assertThat(results()).isEqualTo(OLD);
  }

  @Test
  void aFolderThatCannotBeWrittenIsRefusedBeforeTheDataAreRead() throws IOException {
    String fit = "fit --data @absent.csv --responses y1 --out ";
    refuses(fit + "@new/" + "n".repeat(300), "is not a writable folder");
    save("taken/.wmcen", "a file");
    refuses(fit + "@taken", ".wmcen is not a writable folder");
    save("odd/.wmcen/lock/file", "");
    refuses(fit + "@odd", "lock is not a writable file");
    refuses(fit + "@fine/deep", "absent.csv");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("d.csv", "taken", "odd");
  }

  @ParameterizedTest
  @Timeout(120)
  @ValueSource(booleans = {false, true})
  void anInterruptOrAKillWhileWritingChangesNothing(boolean kill) throws Exception {
    write("old", "a", "b", "marker");
    Process writer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Stalled.class.getName(),
                folder.resolve("out").toString())
            .start();
    try {
      assertThat(writer.inputReader().readLine()).isEqualTo("writing");
    } finally {
      if (kill) {
        writer.destroyForcibly();
      } else {
        writer.destroy();
      }
    }
    writer.waitFor();
    assertThat(results()).isEqualTo(OLD);
    write("new", "b", "marker");
    assertThat(results()).isEqualTo(Map.of("b", "new", "marker", "new"));
  }

  @Test
  void aKillWhileOldFilesLeaveIsUndoneByTheNextRun() throws IOException {
    for (String name : List.of("a", ".wmcen/old/b", ".wmcen/old/marker")) {
      save("out/" + name, "old");
    }
    failToWrite();
    assertThat(results()).isEqualTo(OLD);
  }

  @Test
  void aKillWhileNewFilesArriveIsCompletedByTheNextRun() throws IOException {
    for (String name : NAMES) {
      save("out/.wmcen/old/" + name, "old");
    }
    save("out/a", "new");
    save("out/.wmcen/new/marker", "new");
    failToWrite();
    assertThat(results()).isEqualTo(Map.of("a", "new", "marker", "new"));
  }
}
