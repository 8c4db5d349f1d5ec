package org.wmcen;

/**
 * One grid point of one candidate, as tuning tried it.
 *
 * @param candidate its terms, when there were several candidates; otherwise empty
 * @param point its values and its score
 * @param cutShort whether it lost on the first folds, so that its score is estimated from those
 */
public record Trial(String candidate, Tuning.Point point, boolean cutShort) {}
