/** Reads tables of nodes, links, risk groups and demands. */
@NullMarked
package dev.sca.io.internal.table;

import org.jspecify.annotations.NullMarked;
