package dev.sca.io.internal.foreign;

import com.google.common.collect.Lists;
import dev.sca.core.Level;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.InputRole;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.UniqueNames;
import dev.sca.io.internal.parse.Tree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The nodes of a Net2Plan file by their ids, less the two that only model anycast traffic. */
final class Net2PlanNodes {
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Set<String> helpers = new HashSet<>();

  Net2PlanNodes(Tree root, NetworkDraft draft) {
    List<Tree> sites = new ArrayList<>();
    for (Tree tree : root.all("node")) {
      if (isHelper(tree)) {
        helpers.add(tree.string("id"));
        tree.warn("Net2Plan's helper nodes for anycast traffic are left out, with their links.");
      } else {
        sites.add(tree);
      }
    }
    List<String> own = sites.stream().map(namer(sites, "node")).toList();
    List<String> names =
        draft.role() == InputRole.TRAFFIC ? matched(sites, own, draft.host()) : own;
    for (int i = 0; i < sites.size(); i++) {
      Tree tree = sites.get(i);
      Node bare = Node.of(names.get(i));
      Node node =
          tree.number("xCoord")
              .flatMap(x -> tree.number("yCoord").map(y -> bare.withPosition(x, y)))
              .orElse(bare);
      if (nodes.put(tree.string("id"), node) != null) {
        tree.error(
            "The node id "
                + Text.quote(tree.string("id"))
                + " is repeated. Give each node its own.");
      }
      draft.node(Level.BOTTOM, node, tree.place());
    }
  }

  private static boolean isHelper(Tree node) {
    return label(node).matches("ANYCAST(ORIGIN|DESTINATION),")
        || node.all("tag").stream()
            .flatMap(tag -> tag.find("value").stream())
            .anyMatch(value -> value.text().contains("TAGNODE_INDICATIONVIRTUAL"));
  }

  /**
   * Returns the network's names for the nodes of a traffic file. Net2Plan matches them by position,
   * so a file's own names, such as "Node 0", count only if the network has them all.
   */
  private static List<String> matched(List<Tree> trees, List<String> own, NetworkDraft network) {
    List<String> sites = Lists.transform(network.layer(Level.BOTTOM).nodes(), Node::id);
    List<Integer> named =
        IntStream.range(0, own.size())
            .filter(i -> !own.get(i).equals(trees.get(i).string("id")))
            .filter(
                i ->
                    network.layer(Level.BOTTOM).nodeNames().knows(own.get(i))
                        || network.layer(Level.TOP).nodeNames().knows(own.get(i)))
            .boxed()
            .toList();
    if (named.size() == own.size() || own.equals(sites)) {
      return own;
    }
    Tree first = trees.get(0);
    if (own.size() == sites.size()
        && named.stream().allMatch(i -> own.get(i).equals(sites.get(i)))) {
      first.warn(
          "The traffic's nodes are matched to the network's by position, as Net2Plan does: "
              + Text.quote(own.get(0))
              + " is "
              + Text.quote(sites.get(0))
              + ", and so on.");
      return sites;
    }
    if (named.isEmpty() && !sites.containsAll(own)) {
      throw first
          .source()
          .fatal(
              first.line(),
              "The traffic has "
                  + Text.count(own.size(), "node")
                  + " and the network "
                  + sites.size()
                  + ", so they match neither by position nor by name. Give the traffic of this"
                  + " network.");
    }
    return own;
  }

  private static String label(Tree element) {
    return element
        .find("name")
        .map(name -> name.text().strip())
        .filter(name -> !name.isEmpty())
        .orElseGet(() -> element.string("id"));
  }

  /** Returns what gives each of some elements a name of its own. */
  static Function<Tree, String> namer(Collection<Tree> elements, String kind) {
    UniqueNames names = new UniqueNames(elements.stream().map(Net2PlanNodes::label).toList());
    return element -> {
      if (element.find("isUp").map(up -> !up.flag()).orElse(false)) {
        element.warn("A " + kind + " that the file marks as down is planned as up.");
      }
      return names.repaired(label(element), kind, element);
    };
  }

  Set<String> helpers() {
    return helpers;
  }

  Collection<Node> all() {
    return nodes.values();
  }

  String nameOf(Tree owner, String id) {
    Node node = nodes.get(id);
    if (node == null) {
      throw owner
          .source()
          .fatal(
              owner.line(),
              "There is no node with id " + Text.quote(id) + ". Add it, or correct the id.");
    }
    return node.id();
  }
}
