package org.wmcen.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Estimator;
import org.wmcen.InvalidInputException;
import org.wmcen.term.RankLoss;

class RegistryTest {
  private static final String SERVICES = "META-INF/services/org.wmcen.registry.TermModule";

  private final Registry registry = new Registry(List.of(new Trial()));

  record Scaled(double size, int count) implements RankLoss {
    @Override
    public double cumulativeScore(double mass, double total) {
      return -size * mass * (total - mass) / (total * total);
    }
  }

  public static class Trial extends TermModule {
    @Override
    protected void configure() {
      loss(
          "scaled-ranks",
          "a trial",
          spec -> new Scaled(spec.number("size"), spec.integer("count")),
          Parameter.of("size", 1e-6, "its size"),
          Parameter.of("count", 3, "its count"));
      loss(
          "needy",
          "a trial",
          spec -> new Scaled(1 / spec.integer("divisor"), 0),
          Parameter.required("divisor", "its divisor"));
      method("plain", "a trial", spec -> Estimator.builder());
    }
  }

  static final class Rival extends Trial {}

  @Test
  void fillsInDefaultsAndTakesGivenValues() {
    assertThat(registry.loss("scaled-ranks")).isEqualTo(new Scaled(1e-6, 3));
    assertThat(registry.loss(" scaled-ranks: count = 5 ,size=-2.5e3"))
        .isEqualTo(new Scaled(-2500, 5));
    assertThat(registry.method("plain")).isNotSameAs(registry.method("plain"));
  }

  @Test
  void listsParametersAndCapabilities() {
    TermInfo info = registry.terms().get(0);

    assertThat(registry.terms())
        .extracting(TermInfo::name)
        .containsExactly("scaled-ranks", "needy", "plain");
    assertThat(info.parameters())
        .extracting(each -> each.defaultValue().orElseThrow())
        .containsExactly("1e-6", "3");
    assertThat(info.capabilities()).contains("sorted ranks", "gap").doesNotContain("smooth");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "scaeld-ranks | did you mean 'scaled-ranks'", "sc | did you mean 'scaled-ranks'",
            "NEEDY | did you mean 'needy'",
        "plain | unknown loss 'plain'", "scaled-ranks:sise=1 | did you mean 'size'",
            "scaled-ranks:size | name:key=value",
        "scaled-ranks: | name:key=value", "scaled-ranks:size=1,size=2 | size twice",
            "scaled-ranks:size=NaN | must be a number",
        "scaled-ranks:size=1d | must be a number", "scaled-ranks:size=1e999 | finite",
            "scaled-ranks:count=1.5 | whole number",
        "needy | needy:divisor=",
            "needy:divisor=0 | RegistryTest$Trial: java.lang.ArithmeticException"
      })
  void explainsAWrongSpec(String spec, String message) {
    assertThatThrownBy(() -> registry.loss(spec))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 100, 0.1, -1.345, 1e-6, 2.5e-300, 1.05e22, 1.0 / 3})
  void aNumberSurvivesItsSpec(double value) {
    assertThat(TermSpec.parse(TermSpec.named("term").with("key", value).toString()).number("key"))
        .isEqualTo(value);
  }

  @Test
  void namesBothModulesOfADuplicate() {
    assertThatThrownBy(() -> new Registry(List.of(new Trial(), new Rival())))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("'scaled-ranks'", "$Trial", "$Rival")
        .hasMessageNotContaining("Guice");
  }

  @Test
  void refusesANameThatNoSpecCouldReach() {
    TermModule module =
        new TermModule() {
          @Override
          protected void configure() {
            loss("a:b", "a trial", spec -> new Scaled(1, 1));
          }
        };

    assertThatThrownBy(() -> new Registry(List.of(module)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'a:b'");
  }

  @Test
  void findsAModuleListedInAJarOrItsFolder(@TempDir Path folder) throws IOException {
    Path jar = jar(folder.resolve("my plug-in.jar"), Trial.class.getName());

    int others = Registry.load().terms().size();
    assertThat(Registry.load(List.of(jar)).terms()).hasSize(others + 3);
    assertThat(Registry.load(List.of(folder, jar)).terms()).hasSize(others + 3);
  }

  @Test
  void explainsAPlugInThatCannotBeLoaded(@TempDir Path folder) throws IOException {
    Map<Path, String> messages =
        Map.of(
            folder.resolve("absent.jar"), "does not exist",
            Files.writeString(folder.resolve("text.jar"), "no archive"), "cannot read the plug-in",
            Files.createDirectory(folder.resolve("empty")), SERVICES,
            jar(folder.resolve("stale.jar"), "org.example.Gone"), "org.example.Gone");

    messages.forEach(
        (path, message) ->
            assertThatThrownBy(() -> Registry.load(List.of(path)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message));
  }

  private static Path jar(Path file, String module) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file))) {
      out.putNextEntry(new JarEntry(SERVICES));
      out.write(module.getBytes(StandardCharsets.UTF_8));
    }
    return file;
  }
}
