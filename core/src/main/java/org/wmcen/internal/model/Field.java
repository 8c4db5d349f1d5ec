package org.wmcen.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;

/** A value in a model file, read with a check of its type. Each refusal names its place. */
final class Field {
  private final @Nullable Field parent;
  private final Object keyOrIndex;
  private final @Nullable Object value;

  private Field(@Nullable Field parent, Object keyOrIndex, @Nullable Object value) {
    this.parent = parent;
    this.keyOrIndex = keyOrIndex;
    this.value = value;
  }

  static Field root(Map<?, ?> content) {
    return new Field(null, "", content);
  }

  boolean isNull() {
    return value == null;
  }

  Field get(String key) {
    Field child = new Field(this, key, object().get(key));
    if (!object().containsKey(key)) {
      throw child.refusal("is missing");
    }
    return child;
  }

  /**
   * A key that a file may lack, as one from before the key was added does; null counts as absent.
   */
  Optional<Field> find(String key) {
    return object().get(key) == null ? Optional.empty() : Optional.of(get(key));
  }

  List<String> keys() {
    return object().keySet().stream().map(String.class::cast).toList();
  }

  int size() {
    return array().size();
  }

  /** This list, which must have the given length. */
  Field sized(int length) {
    if (size() != length) {
      throw refusal("has " + size() + " entries where " + length + " are needed");
    }
    return this;
  }

  Field at(int index) {
    return new Field(this, index, array().get(index));
  }

  <T> List<T> each(Function<Field, T> reader) {
    List<T> items = new ArrayList<>(size());
    for (int i = 0; i < size(); i++) {
      items.add(reader.apply(at(i)));
    }
    return items;
  }

  String text() {
    return as(String.class, "text");
  }

  boolean flag() {
    return as(Boolean.class, "true or false");
  }

  double finite() {
    double number = as(Double.class, "a finite number");
    if (!Double.isFinite(number)) {
      throw refusal("must be a finite number");
    }
    return number;
  }

  double[] finites() {
    double[] numbers = new double[size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = at(i).finite();
    }
    return numbers;
  }

  /** A number that may also be undefined (null) or infinite (a word). */
  double number() {
    if (value == null) {
      return Double.NaN;
    }
    if (value.equals("Infinity") || value.equals("-Infinity")) {
      return Double.parseDouble(text());
    }
    return finite();
  }

  double[] numbers() {
    return each(Field::number).stream().mapToDouble(Double::doubleValue).toArray();
  }

  long whole(long least, long most) {
    double number = as(Double.class, "a whole number");
    if (number != Math.rint(number) || number < least || number > most) {
      throw refusal("must be a whole number from " + least + " to " + most);
    }
    return (long) number;
  }

  /** A position, from 0, in a list of this length. */
  int index(int length) {
    return (int) whole(0, length - 1L);
  }

  int count() {
    return (int) whole(0, Integer.MAX_VALUE);
  }

  InvalidInputException refusal(String fault) {
    return new InvalidInputException("'" + place() + "' " + fault);
  }

  private String place() {
    String above = parent == null ? "" : parent.place();
    if (keyOrIndex instanceof Integer) {
      return above + "[" + keyOrIndex + "]";
    }
    return above.isEmpty() ? keyOrIndex.toString() : above + "." + keyOrIndex;
  }

  private Map<?, ?> object() {
    return as(Map.class, "an object");
  }

  private List<?> array() {
    return as(List.class, "a list");
  }

  private <T> T as(Class<T> type, String description) {
    if (value == null || !type.isInstance(value)) {
      throw refusal("must be " + description);
    }
    return type.cast(value);
  }
}
