/**
 * Routes traffic as an IGP does: on the least sum of metrics, split evenly at every tie. Not API.
 */
@NullMarked
package dev.sca.multilayer.internal.igp;

import org.jspecify.annotations.NullMarked;
