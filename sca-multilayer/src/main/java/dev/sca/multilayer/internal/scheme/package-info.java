/** What each scheme means, in one table. */
@NullMarked
package dev.sca.multilayer.internal.scheme;

import org.jspecify.annotations.NullMarked;
