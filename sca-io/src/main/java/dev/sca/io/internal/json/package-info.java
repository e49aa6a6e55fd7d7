/** The library's own formats: sca-network/1 and sca-plan/1. */
@NullMarked
package dev.sca.io.internal.json;

import org.jspecify.annotations.NullMarked;
