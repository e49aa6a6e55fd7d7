/** The network with everything up: its layout and its working paths. Not API. */
@NullMarked
package dev.sca.multilayer.internal.working;

import org.jspecify.annotations.NullMarked;
