/** From bytes to text, and from text to trees that know their lines. */
@NullMarked
package dev.sca.io.internal.parse;

import org.jspecify.annotations.NullMarked;
