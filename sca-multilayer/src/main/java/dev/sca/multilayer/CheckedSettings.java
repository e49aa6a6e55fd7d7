package dev.sca.multilayer;

import dev.sca.multilayer.internal.working.PlanningRequest;
import java.util.List;
import java.util.Set;

/**
 * The builder's validated settings.
 *
 * @param linksOnDefaults the priced links whose installed capacity the network does not state
 * @param warnings about settings that have no effect
 */
record CheckedSettings(
    PlanningRequest request,
    Scope scope,
    Objective objective,
    AddedSettings addedSettings,
    Set<String> linksOnDefaults,
    List<String> warnings) {}
