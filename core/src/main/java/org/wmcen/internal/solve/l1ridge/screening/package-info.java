/** Finds the predictors that want to enter, reading few of them. */
@NullMarked
package org.wmcen.internal.solve.l1ridge.screening;

import org.jspecify.annotations.NullMarked;
