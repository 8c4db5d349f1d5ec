package org.wmcen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Help, the list of terms and completion. */
class MainTest extends Workspace {
  @Test
  void helpNamesEveryCommandAndStatus() {
    assertThat(succeeds("--help").out())
        .contains("  fit ", "  predict ", "  terms ", "  compare ", "  study ", "  completion ")
        .contains("3   written, but not converged");
    assertThat(succeeds("fit --help").out()).contains("--lambda", "3   written");
    assertThat(succeeds("--version").out()).matches("wmcen \\d+\\.\\d+\\.\\d+\\R");
  }

  @Test
  void wrongUsageGetsAHint() {
    refuses("", "wmcen --help");
    refuses("predcit", "predict");
    refuses("fit --data @d.csv", "--out", "wmcen fit --help");
  }

  @Test
  void termsAreListedWithTheirParameters() {
    assertThat(succeeds("terms").out())
        .containsSubsequence(
            "--loss", "wilcoxon", "offers:", "--penalty", "elastic-net", "alpha=0.5", "kmeans");
  }

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @CsvSource({
    "pre,predict",
    "fit --scale,--scale-x --scale-y",
    "fit --cv-score med,median-ape",
    "fit --rule 1,1se",
    "fit --loss wil,wilcoxon",
    "fit --solver m,mm",
    "predict --model d.,d.csv"
  })
  void bashCompletes(String typed, String offered) throws IOException {
    save("completion", succeeds("completion").out());
    String script =
        """
        source ./completion
        COMP_LINE="wmcen $1"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_wmcen 2>/dev/null
        echo "${COMPREPLY[@]}"
        """;
    Process bash =
        new ProcessBuilder("bash", "-c", script, "bash", typed).directory(folder.toFile()).start();
    assertThat(new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualToIgnoringWhitespace(offered);
  }

  @Test
  void lostOutputIsAFailure() {
    PrintWriter closed = new PrintWriter(Writer.nullWriter());
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(Main.run(closed, new PrintWriter(err), "terms")).isEqualTo(1);
    assertThat(err.toString()).contains("standard output");
  }
}
