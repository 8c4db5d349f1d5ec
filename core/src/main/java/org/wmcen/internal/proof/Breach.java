package org.wmcen.internal.proof;

import org.wmcen.InvalidInputException;

/** A term broke a promise that the fit relies on. The message names it, with a counterexample. */
public final class Breach extends InvalidInputException {
  private static final long serialVersionUID = 1;

  Breach(String message) {
    super(message);
  }
}
