/** From the specification of a fit to its write-up. */
@NullMarked
package org.wmcen.internal.fit;

import org.jspecify.annotations.NullMarked;
