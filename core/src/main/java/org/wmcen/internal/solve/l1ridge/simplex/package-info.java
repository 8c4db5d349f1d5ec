/** The simplex method for a rank loss with an L1 penalty. */
@NullMarked
package org.wmcen.internal.solve.l1ridge.simplex;

import org.jspecify.annotations.NullMarked;
