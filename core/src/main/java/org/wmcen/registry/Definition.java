package org.wmcen.registry;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.wmcen.InvalidInputException;

/** One named factory, and the module that bound it. */
record Definition(
    TermInfo.Kind kind,
    String name,
    String summary,
    List<Parameter> parameters,
    Function<TermSpec, ?> factory,
    String module) {

  /** The term for what the user wrote, with defaults for the rest. */
  Object create(TermSpec given) {
    List<String> known = parameters.stream().map(Parameter::name).toList();
    for (String key : given.keys()) {
      if (!known.contains(key)) {
        throw new InvalidInputException(
            "the "
                + kind.label()
                + " "
                + name
                + " has no parameter '"
                + key
                + "'"
                + Hints.about(key, known));
      }
    }
    TermSpec complete = TermSpec.named(name);
    for (Parameter parameter : parameters) {
      String key = parameter.name();
      String value =
          given.keys().contains(key)
              ? given.text(key)
              : parameter.defaultValue().orElseGet(() -> given.text(key));
      complete = complete.with(key, value);
    }
    try {
      return Objects.requireNonNull(factory.apply(complete), "its factory returned null");
    } catch (InvalidInputException refusal) {
      throw refusal;
    } catch (RuntimeException | LinkageError failure) {
      throw new InvalidInputException(
          "cannot make the " + kind.label() + " " + complete + " of " + module + ": " + failure,
          failure);
    }
  }

  boolean isBuiltIn() {
    return module.startsWith("org.wmcen.");
  }

  TermInfo info() {
    boolean hasDefaults = parameters.stream().allMatch(each -> each.defaultValue().isPresent());
    List<String> capabilities =
        hasDefaults ? Capabilities.of(create(TermSpec.named(name))) : List.of();
    return new TermInfo(kind, name, summary, parameters, capabilities);
  }
}
