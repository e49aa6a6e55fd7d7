/** What capacity costs on the links of both layers. Not API. */
@NullMarked
package dev.sca.core.internal.cost;

import org.jspecify.annotations.NullMarked;
