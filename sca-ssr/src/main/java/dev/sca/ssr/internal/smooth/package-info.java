/** The smooth maximum, prices and schedules that every search shares. */
@NullMarked
package dev.sca.ssr.internal.smooth;

import org.jspecify.annotations.NullMarked;
