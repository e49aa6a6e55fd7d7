/** The lower bound on spare: the relaxation, its proof, tiers and branching. */
@NullMarked
package dev.sca.ssr.internal.bound;

import org.jspecify.annotations.NullMarked;
