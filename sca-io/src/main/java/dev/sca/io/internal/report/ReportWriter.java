package dev.sca.io.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.Units;
import dev.sca.io.internal.json.JsonWriter;
import dev.sca.multilayer.LinkLoad;
import dev.sca.multilayer.Purchase;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Writes the part of a report's JSON that a plan and a simulation share: the network, the answers
 * and the order. Its lists refer to each other by index.
 */
final class ReportWriter {
  private final Network network;
  private final Wording words;
  private final PurchaseOrder order;
  private final JsonWriter out;
  private final Map<Level, Map<String, Integer>> nodes;
  private final Map<Level, Map<String, Integer>> links;

  ReportWriter(Wording words, PurchaseOrder order, JsonWriter out) {
    network = words.network();
    this.words = words;
    this.order = order;
    this.out = out;
    nodes =
        Maps.toMap(
            EnumSet.allOf(Level.class), level -> index(network.layer(level).nodes(), Node::id));
    links =
        Maps.toMap(
            EnumSet.allOf(Level.class), level -> index(network.layer(level).links(), Link::id));
  }

  /** Returns one JSON object with some members, fit to stand in a script element. */
  static String json(Consumer<JsonWriter> members) throws IOException {
    StringWriter json = new StringWriter();
    JsonWriter.write(json, out -> out.object(false, () -> members.accept(out)));
    // Without a "<", no name can end the script element or open a comment in it.
    return json.toString().replace("<", "\\u003c");
  }

  static <T> Map<String, Integer> index(List<T> items, Function<T, String> name) {
    Map<String, Integer> index = new HashMap<>();
    items.forEach(item -> index.put(name.apply(item), index.size()));
    return index;
  }

  /** Writes the units, the periods, and the nodes of both layers. */
  void network() {
    Units units = words.units();
    out.put("periods", network.periods())
        .put("trafficUnit", units.traffic().orElse(""))
        .put("lengthUnit", units.length().orElse(""))
        .put("currency", units.currency().orElse(""));
    out.key("duplex").value(network.isDuplex());
    double[][] at = MapLayout.of(network.bottom());
    out.key("sites")
        .objects(
            false,
            network.bottom().nodes(),
            node -> {
              double[] position = at[indexOf(nodes, Level.BOTTOM, node.id())];
              out.put("id", node.id()).put("x", position[0]).put("y", position[1]);
            });
    out.key("routers")
        .objects(
            false,
            network.layer(Level.TOP).nodes(),
            node ->
                out.put("id", node.id()).put("site", indexOf(nodes, Level.BOTTOM, node.site())));
  }

  /** Writes the four answers, the order, some more tables and the method. */
  void summary(Summary summary, List<Listing> more) {
    out.key("answers")
        .objects(
            false,
            summary.answers(),
            answer ->
                out.put("question", answer.question())
                    .put("headline", answer.headline())
                    .put("detail", answer.detail())
                    .key("alarm")
                    .value(answer.isAlarm()));
    out.key("order").objects(false, summary.order(), this::listing);
    out.key("listings").objects(false, more, this::listing);
    out.put("method", summary.method());
  }

  private void listing(Listing listing) {
    out.put("id", listing.id())
        .put("heading", listing.heading())
        .put("align", listing.align())
        .put("header", listing.header())
        .put("subjects", listing.subjects());
    out.key("rows").objects(false, listing.rows(), row -> out.put("cells", row));
  }

  private static int indexOf(Map<Level, Map<String, Integer>> index, Level level, String name) {
    return requireNonNull(requireNonNull(index.get(level)).get(name));
  }

  void links(String key, Level level, Collection<String> names) {
    out.key(key).list(false, names, name -> out.value(indexOf(links, level, name)));
  }

  /**
   * Writes a link's ends, loads and capacity.
   *
   * @param isOrdered whether its purchase is part of an order
   * @param loads its loads by direction and period, which are asked for only if there are several
   */
  void link(LinkSummary facts, boolean isOrdered, Supplier<List<LinkLoad>> loads) {
    Level level = facts.level();
    Link link = facts.link();
    out.put("id", link.id())
        .put("from", indexOf(nodes, level, link.from()))
        .put("to", indexOf(nodes, level, link.to()))
        .put("working", facts.working())
        .put("spare", facts.spare())
        .put("lacks", facts.lacks());
    link.length().ifPresent(length -> out.put("length", length));
    if (level == Level.TOP) {
      links("route", Level.BOTTOM, link.route().orElseThrow());
    } else {
      out.put("cost", link.cost());
    }
    Purchase purchase = isOrdered ? facts.purchase() : null;
    if (purchase != null) {
      out.put("bought", purchase.bought())
          .put("price", purchase.cost())
          .put("modules", facts.modules(NumberFormats::amount));
      if (facts.buysAnything()) {
        out.put("buy", order.describe(facts));
      }
    }
    if (facts.inChannels()) {
      // The page compares a link's traffic with its capacity, which channels cannot be.
      out.put("unit", "channels");
    } else if (facts.isPriced()) {
      out.put("installed", link.equipment().installed())
          .put(
              "equipped",
              LinkSummary.capacity(link.equipment(), purchase == null ? 0 : purchase.bought()));
    }
    if (network.isDuplex() || !network.periods().isEmpty()) {
      out.key("loads")
          .objects(
              false,
              loads.get(),
              load -> out.put("normal", load.normal()).put("worst", load.worst()));
    }
  }

  /** Writes a failure's name, and the links and nodes that it takes down. */
  void failure(Failure failure, List<String> bottomLinksDown, List<String> topLinksDown) {
    out.put("id", failure.id());
    links("bottom", Level.BOTTOM, bottomLinksDown);
    links("top", Level.TOP, topLinksDown);
    out.key("sites")
        .list(false, failure.nodes(), name -> out.value(indexOf(nodes, Level.BOTTOM, name)));
    out.key("routers")
        .list(false, failure.routers(), name -> out.value(indexOf(nodes, Level.TOP, name)));
  }

  /** Writes the loads in a failure. It changes few of them, so only those are written. */
  void loads(Level level, Map<String, Double> normal, ToDoubleFunction<String> load) {
    List<String> changed =
        normal.entrySet().stream()
            .filter(
                link ->
                    Math.abs(load.applyAsDouble(link.getKey()) - link.getValue())
                        > 1e-12 * link.getValue())
            .map(Map.Entry::getKey)
            .toList();
    links("changed", level, changed);
    out.key("loads").list(false, changed, link -> out.value(load.applyAsDouble(link)));
  }

  void demand(Level level, Demand demand) {
    out.put("name", words.demand(level, demand.id()))
        .put("from", demand.from())
        .put("to", demand.to());
    demand.serviceClass().ifPresent(name -> out.put("serviceClass", name));
    out.key("volumes").list(false, network.periods(), period -> out.value(demand.volumeIn(period)));
  }
}
