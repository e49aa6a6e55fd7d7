/** The check of a policy's contract. Not API. */
@NullMarked
package dev.sca.core.internal.policy;

import org.jspecify.annotations.NullMarked;
