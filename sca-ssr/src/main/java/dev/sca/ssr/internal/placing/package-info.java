/** The price of a working path with its backups, under a goal. */
@NullMarked
package dev.sca.ssr.internal.placing;

import org.jspecify.annotations.NullMarked;
