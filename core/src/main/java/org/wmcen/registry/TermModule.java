package org.wmcen.registry;

import com.google.inject.AbstractModule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wmcen.Estimator;
import org.wmcen.term.Clustering;
import org.wmcen.term.Coupling;
import org.wmcen.term.Criterion;
import org.wmcen.term.HeldOutScore;
import org.wmcen.term.LambdaRule;
import org.wmcen.term.Loss;
import org.wmcen.term.Minimizer;
import org.wmcen.term.Penalty;

/**
 * A Guice module that names terms and methods. A subclass has a public constructor without
 * arguments, calls the methods here from {@code configure}, and is listed in its jar's {@code
 * META-INF/services/org.wmcen.registry.TermModule}.
 *
 * <p>A name is lower-case letters, digits and hyphens. A factory gets a value for every declared
 * parameter. If it reads one as a number or a choice, users may give that several candidates.
 *
 * <p>The registry creates an injector only if some module uses Guice's binder, and then calls
 * {@code configure} a second time.
 */
public abstract class TermModule extends AbstractModule {
  /** Collects the definitions while this module is configured without an injector. */
  private @Nullable List<Definition> plain;

  protected TermModule() {}

  @Override
  protected abstract void configure();

  protected final void loss(
      String name, String summary, Function<TermSpec, Loss> factory, Parameter... parameters) {
    define(TermInfo.Kind.LOSS, name, summary, factory, parameters);
  }

  protected final void penalty(
      String name, String summary, Function<TermSpec, Penalty> factory, Parameter... parameters) {
    define(TermInfo.Kind.PENALTY, name, summary, factory, parameters);
  }

  protected final void clustering(
      String name,
      String summary,
      Function<TermSpec, Clustering> factory,
      Parameter... parameters) {
    define(TermInfo.Kind.CLUSTERING, name, summary, factory, parameters);
  }

  protected final void coupling(
      String name, String summary, Function<TermSpec, Coupling> factory, Parameter... parameters) {
    define(TermInfo.Kind.COUPLING, name, summary, factory, parameters);
  }

  protected final void lambdaRule(
      String name,
      String summary,
      Function<TermSpec, LambdaRule> factory,
      Parameter... parameters) {
    define(TermInfo.Kind.LAMBDA_RULE, name, summary, factory, parameters);
  }

  protected final void score(
      String name,
      String summary,
      Function<TermSpec, HeldOutScore> factory,
      Parameter... parameters) {
    define(TermInfo.Kind.SCORE, name, summary, factory, parameters);
  }

  protected final void criterion(
      String name, String summary, Function<TermSpec, Criterion> factory, Parameter... parameters) {
    define(TermInfo.Kind.CRITERION, name, summary, factory, parameters);
  }

  protected final void solver(
      String name, String summary, Function<TermSpec, Minimizer> factory, Parameter... parameters) {
    define(TermInfo.Kind.SOLVER, name, summary, factory, parameters);
  }

  /** Names a method. Its factory returns a new builder on each call. */
  protected final void method(
      String name,
      String summary,
      Function<TermSpec, Estimator.Builder> factory,
      Parameter... parameters) {
    define(TermInfo.Kind.METHOD, name, summary, factory, parameters);
  }

  /**
   * A factory that calls this class's {@code @Inject} constructor. That may ask for whatever a
   * module binds, and for a parameter as a {@code @Named} double, int or String.
   */
  protected final <T> Function<TermSpec, T> injected(Class<? extends T> type) {
    return Wiring.factory(binder(), type);
  }

  private void define(
      TermInfo.Kind kind,
      String name,
      String summary,
      Function<TermSpec, ?> factory,
      Parameter[] parameters) {
    String module = getClass().getName();
    if (!isName(name)) {
      addError(
          "%s names a %s '%s': use lower-case letters, digits and hyphens",
          module, kind.label(), name);
    }
    Definition definition =
        new Definition(kind, name, summary, List.of(parameters), factory, module);
    if (plain == null) {
      Wiring.add(binder(), definition);
    } else {
      plain.add(definition);
    }
  }

  private static boolean isName(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!((c >= 'a' && c <= 'z') || (i > 0 && ((c >= '0' && c <= '9') || c == '-')))) {
        return false;
      }
    }
    return !name.isEmpty();
  }

  /** The definitions, or null if this module needs an injector. */
  final synchronized @Nullable List<Definition> plainDefinitions() {
    plain = new ArrayList<>();
    try {
      configure();
      return plain;
    } catch (RuntimeException failure) {
      // Asking for the binder fails here. Any other failure recurs under Guice, which reports it.
      return null;
    } finally {
      plain = null;
    }
  }
}
