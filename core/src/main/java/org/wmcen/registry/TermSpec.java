package org.wmcen.registry;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.wmcen.InvalidInputException;

/**
 * A term as the command line writes it: {@code name} or {@code name:key=value,key=value}. A factory
 * reads its parameters from one, and a term may build one to describe itself.
 */
public final class TermSpec {
  private final String name;
  private final Map<String, String> values;

  private TermSpec(String name, Map<String, String> values) {
    this.name = name;
    this.values = values;
  }

  /** A name with no parameters yet. */
  public static TermSpec named(String name) {
    return new TermSpec(name, Map.of());
  }

  static TermSpec parse(String text) {
    String[] parts = text.split(":", 2);
    TermSpec spec = named(parts[0].strip());
    if (parts.length == 1) {
      return spec;
    }
    for (String item : parts[1].split(",", -1)) {
      String[] pair = item.split("=", 2);
      String key = pair[0].strip();
      if (pair.length < 2 || key.isEmpty() || pair[1].isBlank()) {
        throw new InvalidInputException(
            "cannot read '" + text + "': write a term as name or name:key=value,key=value");
      }
      if (spec.values.containsKey(key)) {
        throw new InvalidInputException("'" + text + "' gives " + key + " twice");
      }
      spec = spec.with(key, pair[1].strip());
    }
    return spec;
  }

  public TermSpec with(String key, String value) {
    Map<String, String> extended = new LinkedHashMap<>(values);
    extended.put(key, value);
    return new TermSpec(name, extended);
  }

  public TermSpec with(String key, double value) {
    return with(key, format(value));
  }

  /** Short text that parses back to the same number. */
  static String format(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    return value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7)
        ? exact.toPlainString()
        : Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  public String name() {
    return name;
  }

  Set<String> keys() {
    return values.keySet();
  }

  public String text(String key) {
    String value = values.get(key);
    if (value == null) {
      throw new InvalidInputException(name + " needs a value: write " + name + ":" + key + "=...");
    }
    return value;
  }

  /** A spec for each of the values that slashes separate in this parameter. */
  List<TermSpec> candidates(String key) {
    List<String> each =
        Arrays.stream(text(key).split("/", -1)).map(String::strip).distinct().toList();
    if (each.contains("")) {
      throw refusal(key, "values with one slash between them");
    }
    return each.stream().map(value -> with(key, value)).toList();
  }

  /**
   * Raised where a number or a choice is read from several. Text may hold a slash, as a path does.
   */
  static final class Several extends InvalidInputException {
    private static final long serialVersionUID = 1;

    private final String key;

    private Several(String key, String message) {
      super(message);
      this.key = key;
    }

    String key() {
      return key;
    }
  }

  private String single(String key) {
    String text = text(key);
    if (text.indexOf('/') >= 0) {
      throw new Several(
          key, key + " of " + name + " must be one value here, but is '" + text + "'");
    }
    return text;
  }

  /** A parameter that must be a finite number. */
  public double number(String key) {
    String text = single(key);
    double value;
    try {
      // BigDecimal refuses NaN, hexadecimal and the suffixes that Double.parseDouble lets through.
      value = new BigDecimal(text).doubleValue();
    } catch (NumberFormatException notANumber) {
      throw refusal(key, "a number");
    }
    if (Double.isInfinite(value)) {
      throw refusal(key, "a finite number");
    }
    return value;
  }

  /** A parameter that must be a whole number. */
  public int integer(String key) {
    double value = number(key);
    if (value != (int) value) {
      throw refusal(key, "a whole number");
    }
    return (int) value;
  }

  /** A parameter that must name a constant of an enum, in lower case and with hyphens. */
  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    Map<String, E> choices = new LinkedHashMap<>();
    for (E constant : type.getEnumConstants()) {
      choices.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
    }
    E chosen = choices.get(single(key));
    if (chosen == null) {
      throw new InvalidInputException(
          name
              + " has no "
              + key
              + " '"
              + text(key)
              + "'"
              + Hints.about(text(key), choices.keySet()));
    }
    return chosen;
  }

  private InvalidInputException refusal(String key, String expected) {
    return new InvalidInputException(
        key + " of " + name + " must be " + expected + ", but is '" + text(key) + "'");
  }

  @Override
  public String toString() {
    return values.isEmpty()
        ? name
        : values.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .collect(Collectors.joining(",", name + ":", ""));
  }
}
