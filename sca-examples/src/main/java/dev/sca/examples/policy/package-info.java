/** Two custom restoration policies, written on the public API alone. */
@NullMarked
package dev.sca.examples.policy;

import org.jspecify.annotations.NullMarked;
