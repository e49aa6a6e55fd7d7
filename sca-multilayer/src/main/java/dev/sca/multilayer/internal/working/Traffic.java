package dev.sca.multilayer.internal.working;

import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.Topology;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A demand or a lightpath, before it has a path.
 *
 * @param demand null for a lightpath
 * @param source where it starts in its layer's {@link ArcGraph}
 * @param volumes what it carries in each period
 */
public record Traffic(
    FlowKind kind,
    String id,
    @Nullable Demand demand,
    String from,
    String to,
    int source,
    int target,
    double[] volumes) {
  static Traffic of(Topology topology, FlowKind kind, Demand demand) {
    ArcGraph arcs = topology.arcs(kind.level());
    return new Traffic(
        kind,
        demand.id(),
        demand,
        demand.from(),
        demand.to(),
        arcs.source(demand.from()),
        arcs.target(demand.to()),
        topology.volumes(demand));
  }

  /** Returns a top link's lightpath, which carries one volume at all times. */
  public static Traffic lightpath(Topology topology, int link, double volume) {
    int source = topology.site()[topology.top().graph().from(link)];
    int target = topology.site()[topology.top().graph().to(link)];
    List<Node> sites = topology.bottom().layer().nodes();
    double[] volumes = new double[topology.periods()];
    Arrays.fill(volumes, volume);
    return new Traffic(
        FlowKind.LIGHTPATH,
        topology.top().linkNames().get(link),
        null,
        sites.get(source).id(),
        sites.get(target).id(),
        source,
        source == target ? target : topology.arcs(Level.BOTTOM).arrival(target),
        volumes);
  }

  /** Returns the same traffic between other ends, as on a bypass. */
  Traffic between(ArcGraph arcs, String start, String end) {
    return new Traffic(kind, id, demand, start, end, arcs.source(start), arcs.target(end), volumes);
  }

  FlowKey key() {
    return new FlowKey(kind, id);
  }

  public Level level() {
    return kind.level();
  }

  @Override
  public String toString() {
    return Text.key(kind) + " flow " + Text.quote(id);
  }
}
