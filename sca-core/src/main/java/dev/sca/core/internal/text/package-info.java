/** Wording and file output that the modules share. Not API. */
@NullMarked
package dev.sca.core.internal.text;

import org.jspecify.annotations.NullMarked;
