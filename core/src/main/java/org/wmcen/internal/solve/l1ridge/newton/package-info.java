/**
 * The fast route: damped Newton steps on a smoothed loss, with the L1 penalty kept exact. Not API.
 */
@NullMarked
package org.wmcen.internal.solve.l1ridge.newton;

import org.jspecify.annotations.NullMarked;
