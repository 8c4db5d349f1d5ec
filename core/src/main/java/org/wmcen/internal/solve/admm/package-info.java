/** The route for a penalty with a proximal map: the alternating direction method of multipliers. */
@NullMarked
package org.wmcen.internal.solve.admm;

import org.jspecify.annotations.NullMarked;
