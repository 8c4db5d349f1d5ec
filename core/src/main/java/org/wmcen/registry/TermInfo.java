package org.wmcen.registry;

import java.util.List;
import java.util.Locale;

/**
 * What a registry knows about a name.
 *
 * @param kind what it names
 * @param name the name on the command line
 * @param summary one line about it
 * @param parameters its parameters
 * @param capabilities what it offers the engine at its defaults, beyond the required methods
 */
public record TermInfo(
    Kind kind, String name, String summary, List<Parameter> parameters, List<String> capabilities) {
  public TermInfo {
    parameters = List.copyOf(parameters);
    capabilities = List.copyOf(capabilities);
  }

  /** The things that have names. */
  public enum Kind {
    LOSS,
    PENALTY,
    CLUSTERING,
    LAMBDA_RULE,
    METHOD,
    /**
     * A coupling that is no {@code Clustering}. The two kinds share their names and their option.
     */
    COUPLING,
    SCORE,
    CRITERION,
    SOLVER;

    /** The kind in words, such as {@code lambda rule}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
