/** The sca command, a thin front to the library. Not API. */
@NullMarked
package dev.sca.cli;

import org.jspecify.annotations.NullMarked;
