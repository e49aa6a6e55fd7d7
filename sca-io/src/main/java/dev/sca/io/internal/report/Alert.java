package dev.sca.io.internal.report;

import java.util.List;

/** A reason not to rely on a plan, which its report shows before all else. */
public record Alert(String heading, List<String> details) {}
