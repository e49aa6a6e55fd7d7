/** What the summary, the tables and the report show of a plan. */
@NullMarked
package dev.sca.io.internal.report;

import org.jspecify.annotations.NullMarked;
