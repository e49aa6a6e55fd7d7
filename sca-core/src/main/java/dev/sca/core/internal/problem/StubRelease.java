package dev.sca.core.internal.problem;

/**
 * Working capacity that one failure hands back to a pool on some of its links: offsets in G, by
 * period.
 */
public record StubRelease(RoutingGraph routingGraph, int failure, int[] links, double[] volumes) {}
