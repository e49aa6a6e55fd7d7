package dev.sca.io.internal.report;

import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Shows unnamed demands between the same ends by their class: "a-b (gold)" for "a-b#2". Their ids
 * stay as they are, because saved plans refer to them.
 */
final class DemandNames {
  private DemandNames() {}

  /** Returns the name to show for each id that needs one. */
  static Map<String, String> of(List<Demand> demands) {
    Set<String> taken = new HashSet<>(Lists.transform(demands, Demand::id));
    Map<String, String> names = new HashMap<>();
    Map<String, List<Demand>> byEnds =
        demands.stream()
            .filter(DemandNames::isUnnamed)
            .collect(
                Collectors.groupingBy(DemandNames::ends, LinkedHashMap::new, Collectors.toList()));
    for (List<Demand> group : byEnds.values()) {
      if (group.stream().map(Demand::serviceClass).distinct().count() > 1) {
        for (Demand demand : group) {
          String start = ends(demand) + " (" + demand.serviceClass().orElse("no class");
          String name = start + ")";
          for (int copy = 2; !taken.add(name); copy++) {
            name = start + ", " + copy + ")";
          }
          names.put(demand.id(), name);
        }
      }
    }
    return names;
  }

  private static boolean isUnnamed(Demand demand) {
    return demand.id().startsWith(ends(demand))
        && demand.id().substring(ends(demand).length()).matches("(#\\d+)*");
  }

  private static String ends(Demand demand) {
    return demand.from() + "-" + demand.to();
  }
}
