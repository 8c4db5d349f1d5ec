/** The scaled data, the terms bound to them, and the objective. */
@NullMarked
package org.wmcen.internal.problem;

import org.jspecify.annotations.NullMarked;
