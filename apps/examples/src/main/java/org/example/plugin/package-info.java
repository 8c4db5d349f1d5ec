/** An example plug-in: variants from the literature, and the modules that name them. */
@NullMarked
package org.example.plugin;

import org.jspecify.annotations.NullMarked;
