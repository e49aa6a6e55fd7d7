package dev.sca.multilayer.internal.replay;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.SavedPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Both layers under a plan's layout, and what each failure takes down in them. */
public final class ReplayNetwork {
  /**
   * What is down.
   *
   * @param direct the top links that are down whatever the bottom layer does
   * @param top all the top links that are down
   */
  public record Damage(BitSet sites, BitSet routers, BitSet fibres, BitSet direct, BitSet top) {
    public BitSet in(Level level) {
      return level == Level.TOP ? top : fibres;
    }

    boolean isEndDown(Level level, ReplayLayer.End end) {
      return end.nodes().stream().allMatch(level == Level.TOP ? routers::get : sites::get);
    }
  }

  private final Network network;
  private final ReplayLayer bottom;
  private final ReplayLayer top;
  private final Route[] layout;
  private final Map<String, String> sites = new HashMap<>();
  private final ListMultimap<String, String> routers = ArrayListMultimap.create();
  private final Map<List<Object>, ReplayLayer.End> ends = new ConcurrentHashMap<>();
  private final BitSet[] topLinksOn;

  ReplayNetwork(Network network, SavedPlan plan, Verdict verdict) {
    this.network = network;
    bottom = new ReplayLayer(network.bottom(), network.isDirected());
    top = new ReplayLayer(network.layer(Level.TOP), network.isDirected());
    for (Node router : network.layer(Level.TOP).nodes()) {
      sites.put(router.id(), router.site());
      routers.put(router.site(), router.id());
    }
    layout = top.links().stream().map(link -> routeOf(link, plan, verdict)).toArray(Route[]::new);
    topLinksOn = Stream.generate(BitSet::new).limit(bottom.links().size()).toArray(BitSet[]::new);
    for (int l = 0; l < layout.length; l++) {
      for (int fibre : layout[l].links()) {
        topLinksOn[fibre].set(l);
      }
    }
  }

  private Route routeOf(Link link, SavedPlan plan, Verdict verdict) {
    String subject = "The layout of top link " + Text.quote(link.id());
    List<String> names = plan.layout().get(link.id());
    if (names == null || !link.route().orElse(names).equals(names)) {
      verdict.fault(
          subject + (names == null ? " is missing." : " is not the route that the network gives."));
      return Route.empty();
    }
    Route route =
        bottom.walk(
            names,
            end(Level.BOTTOM, site(link.from())),
            end(Level.BOTTOM, site(link.to())),
            flaw -> verdict.fault(subject + " is broken: " + flaw + "."));
    return route == null ? Route.empty() : route;
  }

  Network network() {
    return network;
  }

  ReplayLayer layer(Level level) {
    return level == Level.TOP ? top : bottom;
  }

  List<Link> links(Level level) {
    return layer(level).links();
  }

  /** Returns the fibres under a top link. */
  Route layout(int link) {
    return layout[link];
  }

  /** Returns the site of a router, or the name itself if it is a site's. */
  String site(String end) {
    return sites.getOrDefault(end, end);
  }

  /** Returns the node of that name, or else all the routers at the site of that name. */
  ReplayLayer.End end(Level level, String name) {
    return ends.computeIfAbsent(
        List.of(level, name),
        key -> {
          BitSet nodes = new BitSet();
          (layer(level).hasNode(name) ? List.of(name) : routers.get(name))
              .forEach(node -> nodes.set(layer(level).node(node)));
          return new ReplayLayer.End(name, nodes);
        });
  }

  /** Returns each fibre's own amount plus the amounts of the top links that ride it. */
  double[] onFibres(double[] own, double[] above) {
    double[] all = own.clone();
    for (int l = 0; l < above.length; l++) {
      for (int fibre : layout[l].links()) {
        all[fibre] += above[l];
      }
    }
    return all;
  }

  /** Returns what a unit costs on a link: on a top link, what it costs on its fibres. */
  double unitCost(Level level, int link) {
    return level == Level.BOTTOM
        ? bottom.links().get(link).cost()
        : Arrays.stream(layout[link].links()).mapToDouble(f -> unitCost(Level.BOTTOM, f)).sum();
  }

  /** Returns what a failure takes down. Names that the network lacks are ignored. */
  Damage damage(Failure failure) {
    Damage damage =
        new Damage(new BitSet(), new BitSet(), new BitSet(), new BitSet(), new BitSet());
    failure.links().stream().mapToInt(bottom::link).filter(l -> l >= 0).forEach(damage.fibres::set);
    failure.topLinks().stream().mapToInt(top::link).filter(l -> l >= 0).forEach(damage.direct::set);
    List<String> routersDown = new ArrayList<>(failure.routers());
    for (String site : failure.nodes()) {
      if (bottom.hasNode(site)) {
        damage.sites.set(bottom.node(site));
        bottom.markLinksAt(site, damage.fibres);
        routersDown.addAll(routers.get(site));
      }
    }
    for (String router : routersDown) {
      if (top.hasNode(router)) {
        damage.routers.set(top.node(router));
        top.markLinksAt(router, damage.direct);
      }
    }
    damage.top.or(damage.direct);
    damage.fibres.stream().forEach(fibre -> damage.top.or(topLinksOn[fibre]));
    return damage;
  }
}
