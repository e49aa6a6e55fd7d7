/** The benchmarks, which report ratios within one run, and the paper's study. */
@NullMarked
package dev.sca.examples.bench;

import org.jspecify.annotations.NullMarked;
