/** The route that hands each problem to a user's solver, and proves its answer. */
@NullMarked
package org.wmcen.internal.solve.own;

import org.jspecify.annotations.NullMarked;
