package dev.sca.multilayer;

import dev.sca.multilayer.internal.working.Question;
import java.util.List;

/**
 * A question, with what else the builder was told.
 *
 * @param warnings about settings that reach nothing
 */
record CheckedSettings(
    Question question,
    Scope scope,
    Objective objective,
    AddedSettings addedSettings,
    List<String> warnings) {}
