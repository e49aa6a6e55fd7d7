package dev.sca.multilayer;

import dev.sca.multilayer.internal.working.Question;
import java.util.List;

/**
 * The builder's validated settings.
 *
 * @param warnings about settings that have no effect
 */
record CheckedSettings(
    Question question,
    Scope scope,
    Objective objective,
    AddedSettings addedSettings,
    List<String> warnings) {}
