package dev.sca.core.internal.problem;

/**
 * Working capacity that one failure frees for backups to reuse.
 *
 * @param links the links of the broken working path that are still up, called its stubs
 * @param volumes what is freed on each of them, in each period
 */
public record StubRelease(RoutingGraph routingGraph, int failure, int[] links, double[] volumes) {}
