package org.wmcen.internal.solve.route;

import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Setting;

/**
 * Minimises F over B at a fixed clustering state, through one kind of surrogate. A route belongs to
 * one problem and one caller, and may keep work from one call to the next.
 */
public interface Route {
  /** The name that a fit reports. */
  String name();

  /** Whether it calls every term's quadratic majorizer, whatever else the term offers. */
  default boolean majorizes() {
    return false;
  }

  /** Whether its slopes are a user's, of which not even the dust may be swept. */
  default boolean keepsSlopes() {
    return false;
  }

  /** Whether it minimises a coupling's form that has edges, as well as a quadratic. */
  default boolean takesEdges() {
    return false;
  }

  /** Moves the iterate, which is a warm start or all 0, to the minimum. */
  Outcome minimise(Setting setting, Iterate iterate, Stopping stopping);
}
