package dev.sca.io;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.text.AtomicFiles;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.json.JsonWriter;
import dev.sca.io.internal.json.LimitsJson;
import dev.sca.io.internal.json.NetworkJsonReader;
import java.io.IOException;
import java.nio.file.Path;

/** Writes a network as sca-network/1. {@link NetworkReader} reads it back. */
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
        writer ->
            JsonWriter.write(
                writer,
                out ->
                    out.object(
                        true,
                        () -> {
                          out.put("format", NetworkJsonReader.FORMAT).put("name", network.name());
                          if (network.isDirected()) {
                            out.key("directed").value(true);
                          }
                          layer(out.key("bottom"), network.bottom());
                          network.top().ifPresent(top -> layer(out.key("top"), top));
                          if (!network.riskGroups().isEmpty()) {
                            out.key("riskGroups")
                                .objects(
                                    true,
                                    network.riskGroups(),
                                    group ->
                                        out.put("id", group.id())
                                            .put("links", group.links())
                                            .putAny("nodes", group.nodes()));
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
                                                    out.put(
                                                        name,
                                                        nameOf(
                                                            policy, "Class " + Text.quote(name)))));
                          }
                          LimitsJson.write(out, network.limits());
                        })));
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
  }

  private static void link(JsonWriter out, Link link) {
    out.put("id", link.id()).put("from", link.from()).put("to", link.to());
    if (link.cost() != 1) {
      out.put("cost", link.cost());
    }
    link.length().ifPresent(length -> out.put("length", length));
    link.route().ifPresent(route -> out.put("route", route));
    Equipment equipment = link.equipment();
    if (equipment.costFunction().isPresent()) {
      throw new InvalidInputException(
          "Link "
              + Text.quote(link.id())
              + " has a cost function, which a file cannot hold. Remove it before writing, and set"
              + " it on the builder.");
    }
    if (equipment.installed() != 0) {
      out.put("installed", equipment.installed());
    }
    equipment.ceiling().ifPresent(ceiling -> out.put("ceiling", ceiling));
    if (!equipment.modules().isEmpty()) {
      out.key("modules")
          .objects(
              false,
              equipment.modules(),
              module -> out.put("size", module.size()).put("price", module.price()));
    }
  }

  private static void demand(JsonWriter out, Demand demand) {
    out.put("id", demand.id())
        .put("from", demand.from())
        .put("to", demand.to())
        .put("volume", demand.volume());
    demand.route().ifPresent(route -> out.put("route", route));
    demand.serviceClass().ifPresent(name -> out.put("class", name));
    demand
        .policy()
        .ifPresent(
            policy -> out.put("policy", nameOf(policy, "Demand " + Text.quote(demand.id()))));
    LimitsJson.write(out, demand.limits());
  }

  private static String nameOf(RestorationPolicy policy, String owner) {
    boolean builtIn;
    try {
      builtIn = RestorationPolicy.named(policy.name()).equals(policy);
    } catch (InvalidInputException e) {
      builtIn = false;
    }
    if (!builtIn) {
      throw new InvalidInputException(
          owner
              + " has the custom policy "
              + Text.quote(policy.name())
              + ", which a file cannot hold. Remove it before writing, and set it on the builder.");
    }
    return policy.name();
  }
}
