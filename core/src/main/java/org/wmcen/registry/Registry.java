package org.wmcen.registry;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.wmcen.Estimator;
import org.wmcen.InvalidInputException;
import org.wmcen.term.Clustering;
import org.wmcen.term.Coupling;
import org.wmcen.term.Criterion;
import org.wmcen.term.HeldOutScore;
import org.wmcen.term.LambdaRule;
import org.wmcen.term.Loss;
import org.wmcen.term.Minimizer;
import org.wmcen.term.Penalty;

/**
 * Terms and methods by name, from every {@link TermModule}. Immutable, and meant to be loaded once
 * at a program's entry point. A spec is {@code name} or {@code name:key=value,key=value}; a wrong
 * one raises {@link InvalidInputException} with the nearest right name.
 *
 * <p>A plug-in's name prevails over a built-in one, so that new built-in terms break no plug-in.
 */
public final class Registry {
  private final Map<TermInfo.Kind, Map<String, Definition>> definitions =
      new EnumMap<>(TermInfo.Kind.class);

  Registry(List<TermModule> modules) {
    for (TermInfo.Kind kind : TermInfo.Kind.values()) {
      definitions.put(kind, new LinkedHashMap<>());
    }
    definitions.put(TermInfo.Kind.COUPLING, named(TermInfo.Kind.CLUSTERING));
    for (Definition definition : collect(modules)) {
      Map<String, Definition> byName = named(definition.kind());
      Definition rival = byName.get(definition.name());
      byName.put(definition.name(), rival == null ? definition : prevailing(rival, definition));
    }
  }

  /** The terms on the class path. */
  public static Registry load() {
    return load(List.of());
  }

  /** The terms on the class path, and in these jars, folders of jars and folders of classes. */
  public static Registry load(List<Path> plugins) {
    return new Registry(Plugins.modules(plugins));
  }

  private static List<Definition> collect(List<TermModule> modules) {
    try {
      List<Definition> all = new ArrayList<>();
      for (TermModule module : modules) {
        List<Definition> plain = module.plainDefinitions();
        if (plain == null) {
          return Wiring.definitions(modules);
        }
        all.addAll(plain);
      }
      return all;
    } catch (LinkageError failure) {
      throw new InvalidInputException("cannot load a plug-in: " + failure, failure);
    }
  }

  private static Definition prevailing(Definition first, Definition second) {
    if (first.isBuiltIn() == second.isBuiltIn()) {
      throw new InvalidInputException(
          "the "
              + first.kind().label()
              + " '"
              + first.name()
              + "' is defined by both "
              + first.module()
              + " and "
              + second.module()
              + "; rename one, or leave its plug-in out");
    }
    return first.isBuiltIn() ? second : first;
  }

  public Loss loss(String spec) {
    return (Loss) create(TermInfo.Kind.LOSS, spec);
  }

  /** One penalty, or a sum with multipliers such as {@code lasso+0.5*fused:alpha=0}. */
  public Penalty penalty(String spec) {
    if (!isSum(spec)) {
      return (Penalty) create(TermInfo.Kind.PENALTY, spec);
    }
    return parts(spec).stream()
        .map(
            part ->
                ((Penalty) create(TermInfo.Kind.PENALTY, part.penalty())).times(part.multiplier()))
        .reduce(Penalty::plus)
        .orElseThrow();
  }

  /** A clustering term or any other coupling. */
  public Coupling coupling(String spec) {
    return (Coupling) create(TermInfo.Kind.CLUSTERING, spec);
  }

  public Clustering clustering(String spec) {
    if (coupling(spec) instanceof Clustering clustering) {
      return clustering;
    }
    throw new InvalidInputException(
        spec + " is a coupling but no Clustering: ask for it with coupling(spec)");
  }

  public LambdaRule lambdaRule(String spec) {
    return (LambdaRule) create(TermInfo.Kind.LAMBDA_RULE, spec);
  }

  /** A plug-in's score. The built-in ones are the constants of {@link org.wmcen.Score}. */
  public HeldOutScore score(String spec) {
    return (HeldOutScore) create(TermInfo.Kind.SCORE, spec);
  }

  public Criterion criterion(String spec) {
    return (Criterion) create(TermInfo.Kind.CRITERION, spec);
  }

  /** A plug-in's solver. The built-in ones are the constants of {@link org.wmcen.Solver}. */
  public Minimizer solver(String spec) {
    return (Minimizer) create(TermInfo.Kind.SOLVER, spec);
  }

  /** A new builder with the method's terms and tuning, which later calls may override. */
  public Estimator.Builder method(String spec) {
    return (Estimator.Builder) create(TermInfo.Kind.METHOD, spec);
  }

  /**
   * The specs that one with candidates stands for: {@code elastic-net:alpha=0.1/0.5/1} gives three.
   * Candidates for several parameters, multipliers or parts of a sum give every combination.
   */
  public List<String> expand(TermInfo.Kind kind, String spec) {
    if (spec.indexOf('/') < 0) {
      return List.of(spec);
    }
    if (kind != TermInfo.Kind.PENALTY || !isSum(spec)) {
      return candidates(kind, TermSpec.parse(spec));
    }
    List<String> sums = List.of("");
    for (Sum.Part part : parts(spec)) {
      List<String> terms = candidates(kind, TermSpec.parse(part.penalty()));
      sums = joined(joined(sums, part.prefixes(), "+"), terms, "");
    }
    return sums.stream().map(sum -> sum.substring(1)).toList();
  }

  private static List<String> joined(List<String> heads, List<String> tails, String between) {
    return heads.stream()
        .flatMap(head -> tails.stream().map(tail -> head + between + tail))
        .toList();
  }

  /** Only the factory knows whether it reads a parameter as text, in which a slash is a slash. */
  private List<String> candidates(TermInfo.Kind kind, TermSpec spec) {
    try {
      create(kind, spec.toString());
      return List.of(spec.toString());
    } catch (TermSpec.Several several) {
      if (!spec.keys().contains(several.key()) || !spec.text(several.key()).contains("/")) {
        throw several;
      }
      return spec.candidates(several.key()).stream()
          .flatMap(each -> candidates(kind, each).stream())
          .toList();
    }
  }

  /** What one penalty accepts whole is no sum: a text parameter may hold a plus or a star. */
  private boolean isSum(String spec) {
    if (spec.indexOf('+') < 0 && spec.indexOf('*') < 0) {
      return false;
    }
    try {
      candidates(TermInfo.Kind.PENALTY, TermSpec.parse(spec));
      return false;
    } catch (InvalidInputException notOne) {
      List<Sum.Part> parts = parts(spec);
      return parts.size() > 1 || !parts.get(0).penalty().equals(spec.strip());
    }
  }

  private List<Sum.Part> parts(String spec) {
    return Sum.parts(spec, named(TermInfo.Kind.PENALTY).keySet());
  }

  /** Every name, by kind and then in the order of definition. */
  public List<TermInfo> terms() {
    return definitions.values().stream()
        .flatMap(byName -> byName.values().stream())
        .distinct()
        .sorted(Comparator.comparing(Definition::kind))
        .map(Definition::info)
        .toList();
  }

  private Map<String, Definition> named(TermInfo.Kind kind) {
    return Objects.requireNonNull(definitions.get(kind));
  }

  private Object create(TermInfo.Kind kind, String text) {
    TermSpec spec = TermSpec.parse(text);
    Definition definition = named(kind).get(spec.name());
    if (definition == null) {
      throw new InvalidInputException(
          "unknown "
              + kind.label()
              + " '"
              + spec.name()
              + "'"
              + Hints.about(spec.name(), named(kind).keySet()));
    }
    return definition.create(spec);
  }
}
