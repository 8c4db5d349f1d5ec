/** The fast route, through weighted L1 and ridge surrogates. */
@NullMarked
package org.wmcen.internal.solve.l1ridge;

import org.jspecify.annotations.NullMarked;
