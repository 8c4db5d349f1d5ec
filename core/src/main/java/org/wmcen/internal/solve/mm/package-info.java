/** The paper's Algorithm 1: quadratic surrogates of every term. Not API. */
@NullMarked
package org.wmcen.internal.solve.mm;

import org.jspecify.annotations.NullMarked;
