package dev.sca.multilayer.internal.replay;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.SavedPlan;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Checks that the working paths of each diverse group share only the failures that a plan states.
 */
final class DiversityCheck {
  private DiversityCheck() {}

  static void check(ReplayNetwork net, SavedPlan plan, FailureActions actions, Verdict verdict) {
    ListMultimap<String, ValidatedFlow> groups =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    actions
        .flows()
        .forEach(flow -> flow.demand().diverseGroup().ifPresent(name -> groups.put(name, flow)));
    ListMultimap<String, String> stated =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    for (Failure failure : groups.isEmpty() ? List.<Failure>of() : actions.planned()) {
      ReplayNetwork.Damage damage = net.damage(failure);
      for (String name : groups.keySet()) {
        Optional<String> pair = conflict(net, groups.get(name), damage);
        if (pair.isPresent()
            && plan.sharedFailures().getOrDefault(name, List.of()).contains(failure.id())) {
          stated.put(name, failure.id());
        } else if (pair.isPresent()) {
          verdict.fault(
              "In "
                  + Text.quote(failure.id())
                  + ", "
                  + pair.get()
                  + " of diverse group "
                  + Text.quote(name)
                  + " both lose their working paths, and the plan does not say so.");
        }
      }
    }
    stated
        .asMap()
        .forEach(
            (name, failures) ->
                verdict.caveat(
                    "As the plan states, the working paths of diverse group "
                        + Text.quote(name)
                        + " share ",
                    failures,
                    "."));
  }

  /** Names two flows that a failure hits, unless it takes down an end that they have in common. */
  private static Optional<String> conflict(
      ReplayNetwork net, List<ValidatedFlow> group, ReplayNetwork.Damage damage) {
    Map<String, List<String>> sitesDown = new LinkedHashMap<>();
    for (ValidatedFlow flow : group) {
      if (flow.working().crosses(damage.in(flow.level()))) {
        List<String> own =
            Stream.of(flow.from(), flow.to())
                .filter(end -> damage.isEndDown(flow.level(), end))
                .map(end -> flow.level() == Level.TOP ? net.site(end.name()) : end.name())
                .toList();
        for (Map.Entry<String, List<String>> other : sitesDown.entrySet()) {
          if (Collections.disjoint(own, other.getValue())) {
            return Optional.of(other.getKey() + " and " + flow.plan());
          }
        }
        sitesDown.put(flow.plan().toString(), own);
      }
    }
    return Optional.empty();
  }
}
