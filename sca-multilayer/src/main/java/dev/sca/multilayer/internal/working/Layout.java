package dev.sca.multilayer.internal.working;

import dev.sca.multilayer.internal.network.Overlay;
import java.util.List;

/**
 * The fibre route of every top link, and whether some failure then splits the top layer.
 *
 * @param splittingFailures the failures that split the top layer
 * @param immunityImpossible whether it is proven that no choice of the free routes is immune
 */
public record Layout(Overlay overlay, List<String> splittingFailures, boolean immunityImpossible) {}
