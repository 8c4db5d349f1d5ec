package org.wmcen.studies;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.wmcen.Estimator;
import org.wmcen.InvalidInputException;
import org.wmcen.registry.Registry;

/**
 * A labelled recipe for an estimator. Immutable. It is a recipe because each process that runs
 * tasks builds the estimator anew, from its own terms.
 */
public final class Method implements Serializable {
  private static final long serialVersionUID = 1;

  /** Composes an estimator, from terms made in plain Java or looked up by name. */
  @FunctionalInterface
  public interface Recipe extends Serializable {
    Estimator.Builder builder(Registry terms);
  }

  /** Sets some of an estimator's options. */
  @FunctionalInterface
  public interface Change extends Serializable {
    void apply(Estimator.Builder builder, Registry terms);
  }

  private final String label;
  private final String definition;
  private final Recipe recipe;
  private final List<Change> changes;

  private Method(String label, String definition, Recipe recipe, List<Change> changes) {
    if (label.isBlank() || label.chars().anyMatch(Character::isISOControl)) {
      throw new InvalidInputException(
          "a method needs a label of one line, but has '" + label + "'");
    }
    this.label = label;
    this.definition = definition;
    this.recipe = recipe;
    this.changes = List.copyOf(changes);
  }

  /**
   * A registered method, such as {@code wmcen} or {@code adaptive:power=2}, labelled as written.
   */
  public static Method named(String spec) {
    return of(spec, spec);
  }

  /** From a registered method, or from terms written {@code loss/penalty/clustering}. */
  public static Method of(String label, String spec) {
    String[] parts = spec.strip().split("\\s*/\\s*", -1);
    if (parts.length != 1 && parts.length != 3) {
      throw new InvalidInputException(
          "'" + spec + "' is neither a method nor loss/penalty/clustering");
    }
    Recipe recipe =
        parts.length == 1
            ? terms -> terms.method(parts[0])
            : terms ->
                Estimator.builder()
                    .name(label)
                    .loss(terms.loss(parts[0]))
                    .penalty(terms.penalty(parts[1]))
                    .coupling(terms.coupling(parts[2]));
    return new Method(label, String.join("/", parts), recipe, List.of());
  }

  /** From Java code. */
  public static Method of(String label, Recipe recipe) {
    return new Method(label, "Java", recipe, List.of());
  }

  /** The paper's four: wmcen, mcen, sen and wlasso. */
  public static List<Method> ofPaper() {
    return Stream.of("wmcen", "mcen", "sen", "wlasso").map(Method::named).toList();
  }

  /** A variant under a new label. Its change overrides the {@link Protocol}. */
  public Method with(String newLabel, Change change) {
    List<Change> all = new ArrayList<>(changes);
    all.add(change);
    return new Method(newLabel, definition + " + Java", recipe, all);
  }

  /**
   * The same method with another {@link #definition}. A checkpoint cannot see Java code, so put a
   * version here, and a run with the changed code will not be mixed with the old.
   */
  public Method definedAs(String text) {
    return new Method(label, text, recipe, changes);
  }

  public String label() {
    return label;
  }

  /** What the label stands for. A run is resumed only if this is unchanged. */
  public String definition() {
    return definition;
  }

  /** The method's estimator, for use outside a study. */
  public Estimator estimator(Registry terms) {
    return changed(recipe.builder(terms), terms).build();
  }

  /** The estimator for one task, on one thread. */
  Estimator.Builder builder(Registry terms, Protocol protocol, int responses, long seed) {
    Estimator.Builder builder = recipe.builder(terms);
    protocol.apply(builder, responses);
    return changed(builder, terms).seed(seed).threads(1);
  }

  private Estimator.Builder changed(Estimator.Builder builder, Registry terms) {
    changes.forEach(change -> change.apply(builder, terms));
    return builder;
  }

  static List<Method> distinct(List<Method> methods) {
    if (methods.isEmpty()) {
      throw new InvalidInputException("name at least one method");
    }
    Set<String> seen = new HashSet<>();
    for (Method method : methods) {
      if (!seen.add(method.label)) {
        throw new InvalidInputException("two methods are labelled '" + method.label + "'");
      }
    }
    return List.copyOf(methods);
  }

  static List<String> labels(List<Method> methods) {
    return methods.stream().map(Method::label).toList();
  }

  /** The methods' part of a checkpoint's identity. */
  static Map<String, String> identity(List<Method> methods) {
    Map<String, String> identity = new LinkedHashMap<>();
    identity.put("methods", String.join(", ", labels(methods)));
    methods.forEach(method -> identity.put("method " + method.label, method.definition));
    return identity;
  }
}
