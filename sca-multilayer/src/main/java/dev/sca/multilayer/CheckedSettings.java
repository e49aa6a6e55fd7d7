package dev.sca.multilayer;

import dev.sca.multilayer.internal.working.PlanningRequest;
import java.util.List;

/**
 * The builder's validated settings.
 *
 * @param warnings about settings that have no effect
 */
record CheckedSettings(
    PlanningRequest question,
    Scope scope,
    Objective objective,
    AddedSettings addedSettings,
    List<String> warnings) {}
