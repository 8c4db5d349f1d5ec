/** The MM loop, the choice of route, and the cluster search. */
@NullMarked
package org.wmcen.internal.solve;

import org.jspecify.annotations.NullMarked;
