package dev.sca.io.internal.report;

import java.util.List;

/** A warning at the top of the report, which says why not to rely on the plan. */
public record Alert(String heading, List<String> details) {}
