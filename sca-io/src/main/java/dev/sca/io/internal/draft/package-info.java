/** The network as it is being read, which every reader adds to. */
@NullMarked
package dev.sca.io.internal.draft;

import org.jspecify.annotations.NullMarked;
