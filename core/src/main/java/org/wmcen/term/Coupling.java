package org.wmcen.term;

import java.util.List;

/**
 * Ties the responses' fitted values F together, by the term (gamma/2) value(F). Like a loss, it is
 * a value and a quadratic that majorizes it. The quadratic is a {@link CouplingState}'s spread: the
 * mean over rows f of f C f', for a positive semidefinite C.
 *
 * <p>The engine alternates between minimising that quadratic and asking for the next, so its gap
 * proves the optimum given the last state. A {@link FixedCoupling} or a {@link NormCoupling} is
 * convex, and its gap proves the optimum itself.
 *
 * <p>A term with a kink rounds it off over the width {@code smoothing}, which is in the units of
 * the responses and falls by degrees. Other terms ignore it. No method may change its arguments.
 */
public interface Coupling extends Term {
  /** This term on one training set. The other methods are called on the result. */
  default Coupling bind(TrainingSet data) {
    return this;
  }

  /**
   * The next state. Its value at F is no larger than the last state's, and for every G
   *
   * <pre>value(G, next) - value(F, next) &lt;= next.spread(G) - next.spread(F)</pre>
   *
   * @param smoothing above 0
   */
  CouplingState majorize(FittedValues fitted, CouplingState last, double smoothing);

  /**
   * The term over gamma/2, never negative; exact at smoothing 0. The state holds what else it
   * depends on, such as clusters. By default the term is the state's quadratic.
   */
  default double value(FittedValues fitted, CouplingState state, double smoothing) {
    return state.spread(fitted);
  }

  /** Whether the term has a number of clusters k, which the user gives or tuning chooses. */
  default boolean takesK() {
    return false;
  }

  /**
   * One or more states to start from, the same for the same seed. Only a term that {@link #takesK}
   * is asked. Any other starts from its majorizer at {@link CouplingState#none}.
   */
  default List<CouplingState> starts(FittedValues fitted, int k, long seed) {
    return List.of();
  }

  /** States near this one that are worth a refit, the most promising first. */
  default List<CouplingState> neighbours(FittedValues fitted, CouplingState state) {
    return List.of();
  }
}
