package org.wmcen.internal.fit;

import java.util.List;
import org.wmcen.term.Coupling;
import org.wmcen.term.Loss;
import org.wmcen.term.Penalty;

/**
 * What tuning chooses among, beyond lambda, gamma and k. Each list of terms starts with the plan's
 * own, and the couplings are empty if it has none.
 *
 * @param blended whether the candidates are averaged, and not just the best fitted
 */
public record Choices(
    List<Loss> losses,
    List<Penalty> penalties,
    List<Coupling> couplings,
    List<Specification> rivals,
    boolean blended) {}
