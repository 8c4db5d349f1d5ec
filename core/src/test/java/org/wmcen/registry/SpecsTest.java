package org.wmcen.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Provider;
import com.google.inject.Provides;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wmcen.InvalidInputException;
import org.wmcen.registry.TermInfo.Kind;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FixedCoupling;
import org.wmcen.term.L1RidgePenalty;

/** Candidates, sums, and modules that use Guice. */
class SpecsTest {
  private final Registry registry = new Registry(List.of(new Plain()));

  record Echo(String describe) implements L1RidgePenalty {
    @Inject
    Echo(@Named("size") double size, StringBuilder bound) {
      this(bound + " " + size);
    }

    @Override
    public double at(double size, double lambda) {
      return lambda * size;
    }

    @Override
    public double l1(double size, double lambda) {
      return lambda;
    }
  }

  static final class Plain extends TermModule {
    private int runs;

    @Override
    protected void configure() {
      runs++;
      penalty("one", "", spec -> new Echo("one"));
      penalty(
          "two",
          "",
          spec -> new Echo("two(" + spec.number("a") + " " + spec.integer("b") + ")"),
          Parameter.of("a", 1, ""),
          Parameter.of("b", 2, ""));
      penalty(
          "file",
          "",
          spec -> new Echo("file(" + spec.text("path") + " " + spec.integer("b") + ")"),
          Parameter.required("path", ""),
          Parameter.of("b", 2, ""));
      coupling("free", "", spec -> (FixedCoupling) data -> CouplingState.none(1));
    }
  }

  static final class Wired extends TermModule {
    @Override
    protected void configure() {
      penalty("injected", "", injected(Echo.class), Parameter.of("size", 1, ""));
      Provider<StringBuilder> provider = getProvider(StringBuilder.class);
      penalty("provided", "", spec -> new Echo(provider.get().toString()));
    }
  }

  static final class Supplier extends TermModule {
    @Override
    protected void configure() {}

    @Provides
    StringBuilder text() {
      return new StringBuilder("bound");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "two:a=0.1/1 | two(0.1 2); two(1.0 2)",
        "two:a=1/2/1,b=3/4 | two(1.0 3); two(1.0 4); two(2.0 3); two(2.0 4)",
        "file:path=1/2,b=3/4 | file(1/2 3); file(1/2 4)",
        "file:path=/a/b+one | file(/a/b+one 2)",
        "one + 0.5 * two:a=1e+3 | one+0.5*two(1000.0 2)",
        "two:a=1e+1+2e+0*one | two(10.0 2)+2*one",
        "one+file:path=a/b+c*d | one+file(a/b+c*d 2)",
        "two:b=5/6+0.1/1*one | two(1.0 5)+0.1*one; two(1.0 5)+one; two(1.0 6)+0.1*one; two(1.0 6)+one"
      })
  void readsCandidatesAndSums(String spec, String penalties) {
    assertThat(registry.expand(Kind.PENALTY, spec))
        .map(each -> registry.penalty(each).describe())
        .containsExactly(penalties.split("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "two:a=1//2 | one slash between",
        "two:a=1/x | must be a number",
        "one+twp | did you mean 'two'",
        "one+ | unknown penalty",
        "-1*one | must be positive",
        "one+1..2*two | multiplier of two must be a number"
      })
  void explainsAWrongOne(String spec, String message) {
    assertThatThrownBy(() -> registry.expand(Kind.PENALTY, spec).forEach(registry::penalty))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesWhatDoesNotFitTheCall() {
    assertThatThrownBy(() -> registry.penalty("two:a=1/2")).hasMessageContaining("one value here");
    assertThatThrownBy(() -> registry.clustering("free")).hasMessageContaining("coupling(spec)");
    assertThat(registry.coupling("free")).isInstanceOf(FixedCoupling.class);
  }

  @Test
  void onlyAModuleThatUsesTheBinderCostsAnInjector() {
    Plain alone = new Plain();
    Plain beside = new Plain();

    new Registry(List.of(alone, new Supplier()));
    Registry wired = new Registry(List.of(beside, new Wired(), new Supplier()));

    assertThat(List.of(alone.runs, beside.runs)).containsExactly(1, 2);
    assertThat(wired.terms())
        .map(TermInfo::name)
        .containsExactly("one", "two", "file", "injected", "provided", "free");
    assertThat(wired.penalty("provided").describe()).isEqualTo("bound");
    assertThat(wired.expand(Kind.PENALTY, "injected:size=2/3"))
        .map(each -> wired.penalty(each).describe())
        .containsExactly("bound 2.0", "bound 3.0");
  }
}
