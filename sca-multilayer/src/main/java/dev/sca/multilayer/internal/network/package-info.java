/** Both layers as graphs, and what each failure takes down. Not API. */
@NullMarked
package dev.sca.multilayer.internal.network;

import org.jspecify.annotations.NullMarked;
