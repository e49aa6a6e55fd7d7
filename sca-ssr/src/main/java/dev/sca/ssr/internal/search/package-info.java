/** The search for backups on fixed working paths. */
@NullMarked
package dev.sca.ssr.internal.search;

import org.jspecify.annotations.NullMarked;
