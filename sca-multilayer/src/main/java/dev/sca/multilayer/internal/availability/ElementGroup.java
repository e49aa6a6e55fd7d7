package dev.sca.multilayer.internal.availability;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Elements whose failures have the same effect on the plan, such as the fibres in series under one
 * lightpath. Treating them as one leaves far fewer states.
 *
 * @param down the share of the time in which at least one of them is down
 * @param mayOverride whether it is a single element that is part of some {@link PlannedOverrides}
 */
record ElementGroup(
    List<FailureRates.Element> members, double down, CutIndex.Effect effect, boolean mayOverride) {
  /** Groups the elements, and leaves out those that change nothing. */
  static List<ElementGroup> of(
      List<FailureRates.Element> elements, CutIndex paths, PlannedOverrides overrides) {
    List<ElementGroup> groups = new ArrayList<>();
    Map<CutIndex.Effect, List<FailureRates.Element>> alike = new LinkedHashMap<>();
    for (FailureRates.Element element : elements) {
      CutIndex.Effect effect = paths.effectOf(element.failure());
      if (overrides.mayConcern(element.failure())) {
        groups.add(new ElementGroup(List.of(element), element.down(), effect, true));
      } else if (!effect.isNone() || !overrides.isEmpty()) {
        alike.computeIfAbsent(effect, key -> new ArrayList<>()).add(element);
      }
    }
    alike.forEach(
        (effect, members) ->
            groups.add(
                new ElementGroup(
                    members,
                    Math.min(
                        Math.nextDown(1.0),
                        anyOf(members.stream().mapToDouble(FailureRates.Element::down))),
                    effect,
                    false)));
    return groups;
  }

  /** Returns the probability that at least one of some independent events occurs. */
  static double anyOf(DoubleStream probabilities) {
    return 0 - StrictMath.expm1(probabilities.map(p -> StrictMath.log1p(-p)).sum());
  }
}
