package org.wmcen.internal.tune;

import java.util.List;
import org.wmcen.Rule;
import org.wmcen.Score;

/**
 * How candidates are judged. Nobody changes the array.
 *
 * @param folds their number, or 0 for the default
 */
public record Validation(int folds, int[] foldIds, List<String> groups, Score score, Rule rule) {}
