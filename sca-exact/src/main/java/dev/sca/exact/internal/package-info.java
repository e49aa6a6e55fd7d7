/** The integer programs and their back ends. Not API. */
@NullMarked
package dev.sca.exact.internal;

import org.jspecify.annotations.NullMarked;
