package dev.sca.io.internal.foreign;

import static java.util.stream.Collectors.joining;

import dev.sca.io.internal.parse.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Rewrites Net2Plan's first format, which numbers everything by its position, as a later one. */
final class Net2PlanUpgrade {
  private Net2PlanUpgrade() {}

  static boolean isNeeded(Tree root) {
    return root.find("physicalTopology").or(() -> root.find("demandSet")).isPresent();
  }

  static Tree of(Tree root) {
    root.find("protectionInfo")
        .flatMap(info -> info.find("protectionSegment"))
        .ifPresent(segment -> segment.warn(Net2PlanLayer.BACKUPS_IGNORED));
    Stream<Tree> links =
        numbered(
            root,
            "physicalTopology",
            "link",
            link ->
                copied(
                    copied(link, "linkLengthInKm", "lengthInKm"),
                    "linkCapacityInErlangs",
                    "capacity"));
    Stream<Tree> demands =
        numbered(
            root,
            "demandSet",
            "demandEntry",
            demand ->
                renamed(copied(demand, "offeredTrafficInErlangs", "offeredTraffic"), "demand"));
    Stream<Tree> routes =
        numbered(
            root,
            "routingInfo",
            "route",
            route ->
                copied(route, "carriedTrafficInErlangs", "carriedTraffic")
                    .with("seqLinks", ids(route, "linkEntry")));
    Tree layer =
        Tree.value(root.source(), root.line(), "layer", "")
            .with("id", "0")
            .with(Stream.of(links, demands, routes).flatMap(part -> part));
    Stream<Tree> groups =
        numbered(
            root,
            "srgInfo",
            "srg",
            srg -> srg.with("links", ids(srg, "linkEntry")).with("nodes", ids(srg, "nodeEntry")));
    Stream<Tree> nodes = numbered(root, "physicalTopology", "node", UnaryOperator.identity());
    return root.with(Stream.of(nodes, Stream.of(layer), groups).flatMap(part -> part));
  }

  private static Stream<Tree> numbered(
      Tree root, String section, String key, UnaryOperator<Tree> change) {
    List<Tree> items = new ArrayList<>();
    for (Tree item : root.within(section, key)) {
      // An id of the file's own is a free attribute here, and nothing refers to it.
      Stream<Tree> own = item.children().stream().filter(child -> !child.key().equals("id"));
      Tree bare = Tree.value(item.source(), item.line(), key, "");
      items.add(change.apply(bare.with("id", Integer.toString(items.size())).with(own)));
    }
    return items.stream();
  }

  private static Tree copied(Tree element, String from, String to) {
    return element.find(from).map(value -> element.with(to, value.text())).orElse(element);
  }

  private static Tree renamed(Tree element, String key) {
    return Tree.value(element.source(), element.line(), key, "").with(element.children().stream());
  }

  private static String ids(Tree owner, String key) {
    return owner.all(key).stream().map(entry -> entry.string("id")).collect(joining(" "));
  }
}
