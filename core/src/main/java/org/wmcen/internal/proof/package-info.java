/** The lower bound on the objective, and the checks that guard it. */
@NullMarked
package org.wmcen.internal.proof;

import org.jspecify.annotations.NullMarked;
