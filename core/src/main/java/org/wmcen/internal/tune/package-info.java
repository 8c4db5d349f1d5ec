/** Folds, grids, scores and paths. */
@NullMarked
package org.wmcen.internal.tune;

import org.jspecify.annotations.NullMarked;
