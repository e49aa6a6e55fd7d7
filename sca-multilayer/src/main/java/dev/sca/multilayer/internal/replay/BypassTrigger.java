package dev.sca.multilayer.internal.replay;

import dev.sca.core.Level;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The outages that set off a bypass, inferred from the planned failures that it serves. In fast
 * reroute only the next link sets it off, although the bypass may replace the link after that too.
 *
 * @param links the first link of the stretch that is down, in each of those failures
 * @param router the flow's first router, if some of those failures take it down; or else -1
 */
record BypassTrigger(int[] links, int router) {
  static BypassTrigger of(
      ReplayNetwork net, ValidatedFlow flow, Bypass bypass, List<ReplayNetwork.Damage> served) {
    ReplayLayer layer = net.layer(flow.level());
    int ingress =
        bypass.first() == 0 && flow.level() == Level.TOP
            ? layer.node(layer.nodesOf(flow.working()).get(0))
            : -1;
    IntArrayList links = new IntArrayList(1);
    int router = -1;
    for (ReplayNetwork.Damage damage : served) {
      if (ingress >= 0 && damage.routers().get(ingress)) {
        router = ingress;
      } else {
        Arrays.stream(flow.working().links(), bypass.first(), bypass.end())
            .filter(damage.in(flow.level())::get)
            .findFirst()
            .ifPresent(links::add);
      }
    }
    return new BypassTrigger(links.intStream().distinct().toArray(), router);
  }

  boolean isSetOffBy(ReplayNetwork.Damage damage, Level level) {
    for (int link : links) {
      if (damage.in(level).get(link)) {
        return true;
      }
    }
    return router >= 0 && damage.routers().get(router);
  }
}
