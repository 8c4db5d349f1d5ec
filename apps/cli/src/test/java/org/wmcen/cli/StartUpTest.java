package org.wmcen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** What keeps the command's start short. */
class StartUpTest extends Workspace {
  @Test
  void aDefaultFitStartsNoHeavyLibrary() throws Exception {
    Process fit =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xlog:class+load",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "fit",
                "--x=sample/x.csv",
                "--y=sample/y.csv",
                "--out=" + folder.resolve("out"))
            .redirectErrorStream(true)
            .start();
    var loaded =
        fit.inputReader().lines().map(line -> line.replaceAll(".*] | source.*", "")).toList();
    assertThat(fit.waitFor()).isZero();
    assertThat(loaded).contains(FitCommand.class.getName());
    assertThat(
            loaded.stream()
                .filter(
                    name ->
                        name.endsWith(".Nd4j")
                            || name.endsWith(".ObjectMapper")
                            || name.endsWith(".Guice")))
        .isEmpty();
  }

  @Test
  void everyRehearsedCommandSucceeds() {
    StringWriter err = new StringWriter();
    assertThat(Rehearsal.run(Path.of("sample"), folder.resolve("out"), new PrintWriter(err)))
        .as(err::toString)
        .isZero();
  }
}
