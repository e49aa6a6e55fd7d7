/** The rows of G, their exact sums and their prices. Not API. */
@NullMarked
package dev.sca.multilayer.internal.capacity;

import org.jspecify.annotations.NullMarked;
