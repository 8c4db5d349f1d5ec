/** What every route is given and gives back. */
@NullMarked
package org.wmcen.internal.solve.route;

import org.jspecify.annotations.NullMarked;
