package org.wmcen;

/**
 * How well one response is predicted on held-out rows. Each fold is predicted by the candidate that
 * the other folds prefer, so that having many candidates does not flatter it.
 *
 * @param response the response's name
 * @param skill 1 less the held-out loss over that of a fit with no slopes: 0 is nothing, 1 is exact
 * @param standardError the skill's standard error
 * @param learnt whether the skill is above 0 by more than chance
 */
public record Skill(String response, double skill, double standardError, boolean learnt) {}
