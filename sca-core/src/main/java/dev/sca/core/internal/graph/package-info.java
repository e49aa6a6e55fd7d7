/** Graphs on int indices, shortest paths and bit-packed matrices. Not API. */
@NullMarked
package dev.sca.core.internal.graph;

import org.jspecify.annotations.NullMarked;
