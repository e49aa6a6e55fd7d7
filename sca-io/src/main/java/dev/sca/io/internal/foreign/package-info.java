/** Reads other tools' formats. */
@NullMarked
package dev.sca.io.internal.foreign;

import org.jspecify.annotations.NullMarked;
