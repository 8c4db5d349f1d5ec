package org.wmcen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.wmcen.registry.Registry;
import org.wmcen.registry.TermInfo;

/** A script that was written for a release still runs: its commands, flags and terms all stand. */
class ReleasedCommandsTest {
  private static final Registry TERMS = Registry.load();

  static List<String> releasedLines() throws IOException {
    try (InputStream text = Main.class.getResourceAsStream("released-commands.txt")) {
      List<String> lines = new ArrayList<>();
      String command = "";
      for (String line : new String(text.readAllBytes(), StandardCharsets.UTF_8).split("\\R")) {
        if (line.startsWith(" ")) {
          lines.add(command + " " + line.strip());
        } else if (!line.startsWith("#")) {
          command = line;
          lines.add(line);
        }
      }
      return lines;
    }
  }

  @ParameterizedTest
  @MethodSource("releasedLines")
  void theLineIsUnderstood(String line) {
    String[] words = line.split(" ");
    assertThat(Main.parser(words).parseArgs(words).asCommandLineList())
        .allSatisfy(command -> assertThat(command.getUnmatchedArguments()).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "LOSS,wilcoxon,''",
    "LOSS,zhou,''",
    "LOSS,squared,''",
    "LOSS,weighted-wilcoxon,power=2",
    "LOSS,rank,scores=normal",
    "LOSS,huber,delta=1.345",
    "LOSS,quantile,tau=0.5",
    "PENALTY,lasso,''",
    "PENALTY,elastic-net,alpha=0.5",
    "PENALTY,perturbed-lasso,epsilon=1e-6",
    "PENALTY,scad,a=3.7",
    "PENALTY,mcp,a=3",
    "PENALTY,group-lasso,''",
    "CLUSTERING,kmeans,''",
    "CLUSTERING,none,''",
    "CLUSTERING,known,labels=",
    "CLUSTERING,signed,''",
    "CLUSTERING,reduced-rank,''",
    "LAMBDA_RULE,pivotal,alpha=0.1 margin=1.01 draws=500",
    "METHOD,wmcen,''",
    "METHOD,mcen,''",
    "METHOD,sen,''",
    "METHOD,wlasso,''",
    "METHOD,adaptive,strength=2 cutoff=0.35 power=8 pooling=1"
  })
  void theTermKeepsItsParametersAndTheirDefaults(TermInfo.Kind kind, String name, String defaults) {
    TermInfo term =
        TERMS.terms().stream()
            .filter(each -> each.kind() == kind && each.name().equals(name))
            .findFirst()
            .orElseThrow();
    assertThat(term.parameters().stream().map(p -> p.name() + "=" + p.defaultValue().orElse("")))
        .containsAll(defaults.isEmpty() ? List.of() : List.of(defaults.split(" ")));
  }
}
