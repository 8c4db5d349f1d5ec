package org.wmcen.term;

/** A loss, a penalty or a clustering term: an immutable value that many fits may share. */
public interface Term {
  /** The term as the command line writes it, such as {@code elastic-net:alpha=0.5}. */
  default String describe() {
    if (!getClass().isAnonymousClass() && !getClass().isHidden()) {
      return getClass().getSimpleName();
    }
    // A lambda's name ends in an address, which differs from run to run.
    String name = getClass().getName();
    int lambda = name.indexOf("$$Lambda");
    return name.substring(name.lastIndexOf('.') + 1, lambda < 0 ? name.length() : lambda)
        + (lambda < 0 ? "" : "$lambda");
  }
}
