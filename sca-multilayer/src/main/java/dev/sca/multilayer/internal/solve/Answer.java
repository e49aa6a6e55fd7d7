package dev.sca.multilayer.internal.solve;

import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.Scope;
import java.util.List;

/**
 * The attempt that a plan is made from, with what is proven of it. A bound that is not proven is
 * NaN.
 *
 * @param spareBound on the spare cost for its own working paths
 * @param boundScope what the other bounds range over
 * @param baselineCost the cost on the cheapest paths, where others were tried and those fit
 */
public record Answer(
    Attempt attempt,
    StopReason reason,
    double spareBound,
    Scope boundScope,
    double totalBound,
    double purchaseBound,
    double utilisationBound,
    double baselineCost,
    List<String> warnings) {}
