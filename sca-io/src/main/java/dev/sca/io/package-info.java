/**
 * Files in and out; docs/files.md gives the formats. A file that cannot be read or understood gives
 * an {@link dev.sca.core.InvalidInputException} with file, line and fix. A file is written whole or
 * not at all.
 */
@NullMarked
package dev.sca.io;

import org.jspecify.annotations.NullMarked;
