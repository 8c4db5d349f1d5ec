/** Gives the columns of tables their roles, pairs their rows, and codes them as data. */
@NullMarked
package org.wmcen.tables.internal.roles;

import org.jspecify.annotations.NullMarked;
