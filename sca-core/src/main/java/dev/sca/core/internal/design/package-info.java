/** The choice of working paths with their backups, as a solver sees it. Not API. */
@NullMarked
package dev.sca.core.internal.design;

import org.jspecify.annotations.NullMarked;
