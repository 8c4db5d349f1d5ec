package org.wmcen.internal.tune;

import java.util.Locale;

/** Enum constants as the command line writes them. */
public final class Names {
  private Names() {}

  public static String of(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
