package dev.sca.multilayer.internal.availability;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Elements that the plan cannot tell apart, such as the fibres in series under one lightpath.
 * Taking them as one leaves far fewer states.
 *
 * @param down the share of the time in which at least one of them is down
 * @param hasOrders whether it is one element, of which the plan's {@link Orders} may speak
 */
record Risk(List<Rates.Element> members, double down, PathIndex.Effect effect, boolean hasOrders) {
  /** Groups the elements, and leaves out those that change nothing. */
  static List<Risk> of(List<Rates.Element> elements, PathIndex paths, Orders orders) {
    List<Risk> risks = new ArrayList<>();
    Map<PathIndex.Effect, List<Rates.Element>> alike = new LinkedHashMap<>();
    for (Rates.Element element : elements) {
      PathIndex.Effect effect = paths.effectOf(element.failure());
      if (orders.mayConcern(element.failure())) {
        risks.add(new Risk(List.of(element), element.down(), effect, true));
      } else if (!effect.isNone() || !orders.isEmpty()) {
        alike.computeIfAbsent(effect, key -> new ArrayList<>()).add(element);
      }
    }
    alike.forEach(
        (effect, members) ->
            risks.add(
                new Risk(
                    members,
                    Math.min(
                        Math.nextDown(1.0),
                        anyOf(members.stream().mapToDouble(Rates.Element::down))),
                    effect,
                    false)));
    return risks;
  }

  /** Returns the probability that at least one of some independent events occurs. */
  static double anyOf(DoubleStream probabilities) {
    return 0 - StrictMath.expm1(probabilities.map(p -> StrictMath.log1p(-p)).sum());
  }
}
