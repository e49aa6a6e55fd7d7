/** Short programs that use the library, and the entry point that runs them. */
@NullMarked
package dev.sca.examples;

import org.jspecify.annotations.NullMarked;
