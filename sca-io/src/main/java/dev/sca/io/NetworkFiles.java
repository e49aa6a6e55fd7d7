package dev.sca.io;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.FibreCapacity;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.Reliability;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.policy.PolicyNames;
import dev.sca.core.internal.text.AtomicFiles;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.json.EquipmentJson;
import dev.sca.io.internal.json.JsonWriter;
import dev.sca.io.internal.json.LimitsJson;
import dev.sca.io.internal.json.NetworkJsonReader;
import dev.sca.io.internal.json.UnitsJson;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Writes a network as JSON in the format sca-network/1, with its units. {@link NetworkReader} reads
 * it back as an equal network.
 *
 * @since 1.0.0
 */
public final class NetworkFiles {
  private NetworkFiles() {}

  /**
   * Writes a network, gzipped if the name ends in ".gz".
   *
   * @throws InvalidInputException if it has a custom policy or cost function, which a file cannot
   *     hold
   * @throws IOException if the file cannot be written; an existing one is then left as it was
   */
  public static void write(Network network, Path file) throws IOException {
    AtomicFiles.write(
        file,
        writer -> JsonWriter.write(writer, out -> out.object(true, () -> network(out, network))));
  }

  private static void network(JsonWriter out, Network network) {
    out.put("format", NetworkJsonReader.FORMAT).put("name", network.name());
    if (network.isDirected()) {
      out.key("directed").value(true);
    }
    if (network.isDuplex()) {
      out.key("duplex").value(true);
    }
    if (network.fibreCapacity() != FibreCapacity.TRAFFIC) {
      out.put("fibreCapacity", Text.key(network.fibreCapacity()));
    }
    out.putAny("periods", network.periods());
    UnitsJson.write(out, network.units());
    layer(out.key("bottom"), network.bottom());
    network.top().ifPresent(top -> layer(out.key("top"), top));
    if (!network.riskGroups().isEmpty()) {
      out.key("riskGroups").objects(true, network.riskGroups(), group -> group(out, group));
    }
    if (!network.classPolicies().isEmpty()) {
      out.key("policies")
          .object(
              true,
              () ->
                  network
                      .classPolicies()
                      .forEach(
                          (name, policy) ->
                              out.put(name, nameOf(policy, "Class " + Text.quote(name)))));
    }
    LimitsJson.write(out, network.limits());
    LimitsJson.write(out, "workingLimits", network.workingLimits());
  }

  private static void group(JsonWriter out, RiskGroup group) {
    out.put("id", group.id())
        .put("links", group.links())
        .putAny("nodes", group.nodes())
        .putAny("routers", group.routers())
        .putAny("topLinks", group.topLinks());
    reliability(out, group.reliability());
  }

  private static void reliability(JsonWriter out, Reliability reliability) {
    reliability.mtbf().ifPresent(hours -> out.put("mtbf", hours));
    reliability.mttr().ifPresent(hours -> out.put("mttr", hours));
  }

  private static void layer(JsonWriter out, Layer layer) {
    out.object(
        true,
        () -> {
          out.key("nodes").objects(true, layer.nodes(), node -> node(out, node));
          out.key("links").objects(true, layer.links(), link -> link(out, link));
          out.key("demands").objects(true, layer.demands(), demand -> demand(out, demand));
        });
  }

  private static void node(JsonWriter out, Node node) {
    out.put("id", node.id());
    if (!node.site().equals(node.id())) {
      out.put("site", node.site());
    }
    node.x().ifPresent(x -> out.put("x", x));
    node.y().ifPresent(y -> out.put("y", y));
    if (!node.isTransit()) {
      out.key("transit").value(false);
    }
    reliability(out, node.reliability());
  }

  private static void link(JsonWriter out, Link link) {
    out.put("id", link.id()).put("from", link.from()).put("to", link.to());
    if (link.cost() != 1) {
      out.put("cost", link.cost());
    }
    link.length().ifPresent(length -> out.put("length", length));
    link.metric().ifPresent(metric -> out.put("metric", metric));
    link.reverseMetric().ifPresent(metric -> out.put("reverseMetric", metric));
    link.route().ifPresent(route -> out.put("route", route));
    Equipment equipment = link.equipment();
    if (equipment.costFunction().isPresent()) {
      throw new InvalidInputException(
          "Link "
              + Text.quote(link.id())
              + " has a cost function, which a file cannot hold. Remove it before writing, and set"
              + " it on the builder.");
    }
    EquipmentJson.write(out, equipment);
    reliability(out, link.reliability());
  }

  private static void demand(JsonWriter out, Demand demand) {
    out.put("id", demand.id())
        .put("from", demand.from())
        .put("to", demand.to())
        .put("volume", demand.volume());
    if (!demand.volumes().isEmpty()) {
      out.key("volumes").object(false, () -> demand.volumes().forEach(out::put));
    }
    demand.route().ifPresent(route -> out.put("route", route));
    demand.serviceClass().ifPresent(name -> out.put("class", name));
    demand.diverseGroup().ifPresent(name -> out.put("diverseGroup", name));
    demand
        .policy()
        .ifPresent(
            policy -> out.put("policy", nameOf(policy, "Demand " + Text.quote(demand.id()))));
    LimitsJson.write(out, demand.limits());
    LimitsJson.write(out, "workingLimits", demand.workingLimits());
  }

  private static String nameOf(RestorationPolicy policy, String owner) {
    if (!PolicyNames.isReadable(policy)) {
      throw new InvalidInputException(
          owner
              + " has the custom policy "
              + Text.quote(policy.name())
              + ", which a file cannot hold. Remove it before writing, and set it on the builder.");
    }
    return policy.name();
  }
}
