/** Writing of files, shared by the project's modules. It is not for users. */
@NullMarked
package org.wmcen.io.internal;

import org.jspecify.annotations.NullMarked;
