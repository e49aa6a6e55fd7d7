package dev.sca.multilayer.internal.solve;

import dev.sca.core.solver.StopReason;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The best plan that was found, with what is proven about it.
 *
 * @param baselineCost the cost on the cheapest paths, if others were tried and the cheapest fit
 */
public record PlanningResult(
    CandidatePlan plan,
    StopReason reason,
    List<Bound> bounds,
    OptionalDouble baselineCost,
    List<String> warnings) {}
