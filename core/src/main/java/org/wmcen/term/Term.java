package org.wmcen.term;

/** A loss, a penalty or a clustering term: an immutable value that many fits may share. */
public interface Term {
  /** The term as the command line writes it, such as {@code elastic-net:alpha=0.5}. */
  default String describe() {
    String name = getClass().getName();
    return getClass().isAnonymousClass()
        ? name.substring(name.lastIndexOf('.') + 1)
        : getClass().getSimpleName();
  }
}
