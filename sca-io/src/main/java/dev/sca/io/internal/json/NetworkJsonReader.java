package dev.sca.io.internal.json;

import com.google.common.collect.ImmutableSet;
import dev.sca.core.Demand;
import dev.sca.core.FibreCapacity;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.Reliability;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.ElementFields;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.parse.Tree;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads sca-network/1. */
public final class NetworkJsonReader {
  private static final ImmutableSet<String> NOT_FINITE =
      ImmutableSet.of("NaN", "Infinity", "+Infinity", "-Infinity");

  public static final String FORMAT = "sca-network/1";

  private NetworkJsonReader() {}

  public static void read(Tree root, NetworkDraft draft) {
    Optional<Tree> format = root.find("format");
    if (format.isEmpty()) {
      root.warn("The file has no \"format\", and is read as " + FORMAT + ".");
    } else if (!format.get().text().equals(FORMAT)) {
      throw root.source()
          .fatal(
              format.get().line(),
              "The format is "
                  + Text.quote(format.get().text())
                  + ", and a network must be "
                  + FORMAT
                  + ". Give a network file, or use a version of this library that knows that"
                  + " format.");
    }
    root.warnOfKeysOtherThan(
        "format",
        "name",
        "directed",
        "bottom",
        "top",
        "riskGroups",
        "policies",
        "limits",
        "duplex",
        "fibreCapacity",
        "periods",
        "units",
        "workingLimits");
    draft.units().require(UnitsJson.read(root), root.place());
    draft.settings().duplex(root.find("duplex").map(Tree::flag).orElse(false));
    root.find("fibreCapacity")
        .ifPresent(unit -> draft.settings().fibreCapacity(unit.constant(FibreCapacity.class)));
    root.find("workingLimits")
        .ifPresent(
            limits ->
                draft
                    .settings()
                    .workingLimits(
                        draft.placed(LimitsJson.read(root, "workingLimits"), limits.place())));
    root.find("name").ifPresent(name -> draft.settings().name(name.string()));
    draft.setDirected(root.find("directed").map(Tree::flag).orElse(false));
    root.find("top").ifPresent(top -> draft.addTopLayer());
    readLayer(root.require("bottom"), Level.BOTTOM, draft);
    root.find("top").ifPresent(top -> readLayer(top, Level.TOP, draft));
    for (Level level : Level.values()) {
      if (level == draft.upper()
          || draft.layer(level).demands().stream().anyMatch(d -> !d.volumes().isEmpty())) {
        draft
            .periods()
            .declare(
                level, root.strings("periods"), Text.quote(root.source().name()), root.place());
      }
    }
    for (Tree group : root.items("riskGroups")) {
      if (group
          .warnOfKeysOtherThan("id", "links", "nodes", "routers", "topLinks", "mtbf", "mttr")
          .has("id")) {
        draft.riskGroup(
            RiskGroup.of(group.string("id"), group.strings("links"))
                .withNodes(group.strings("nodes"))
                .withRouters(group.strings("routers"))
                .withTopLinks(group.strings("topLinks"))
                .withReliability(reliability(group)),
            group.place());
      }
    }
    for (Tree policy : root.find("policies").map(Tree::members).orElse(List.of())) {
      policy
          .parsed(RestorationPolicy::named)
          .ifPresent(named -> draft.settings().policyForClass(policy.key(), named));
    }
    root.find("limits")
        .ifPresent(
            limits -> draft.settings().limits(draft.placed(LimitsJson.read(root), limits.place())));
  }

  private static void readLayer(Tree layer, Level level, NetworkDraft draft) {
    layer.warnOfKeysOtherThan("nodes", "links", "demands");
    for (Tree node : layer.items("nodes")) {
      if (node.warnOfKeysOtherThan("id", "x", "y", "site", "transit", "mtbf", "mttr").has("id")) {
        draft.node(level, node(node), node.place());
      }
    }
    for (Tree link : layer.items("links")) {
      if (link.warnOfKeysOtherThan(
              "id",
              "from",
              "to",
              "cost",
              "length",
              "route",
              "installed",
              "ceiling",
              "modules",
              "maxUtilisation",
              "fixedCost",
              "installedChannels",
              "metric",
              "reverseMetric",
              "mtbf",
              "mttr")
          .has("id", "from", "to")) {
        draft.link(level, link(link), link.place());
        if (level == Level.BOTTOM && link.find("cost").isEmpty() && !link.all("cost").isEmpty()) {
          link.warn(ElementFields.emptyCost(link.string("id")));
        }
      }
    }
    for (Tree demand : layer.items("demands")) {
      if (demand
          .warnOfKeysOtherThan(
              "id",
              "from",
              "to",
              "volume",
              "route",
              "class",
              "policy",
              "limits",
              "volumes",
              "diverseGroup",
              "workingLimits")
          .has("id", "from", "to", demand.find("volumes").isPresent() ? "volumes" : "volume")) {
        draft.demand(level, demand(demand), demand.place());
      }
    }
  }

  private static Node node(Tree tree) {
    Node node = Node.of(tree.string("id")).withReliability(reliability(tree));
    node = tree.find("site").map(Tree::string).map(node::withSite).orElse(node);
    node = tree.find("transit").map(Tree::flag).map(node::withTransit).orElse(node);
    boolean placed =
        (tree.find("x").isPresent() || tree.find("y").isPresent()) && tree.has("x", "y");
    return placed
        ? node.withPosition(tree.require("x").number(), tree.require("y").number())
        : node;
  }

  private static Link link(Tree tree) {
    Link link =
        Link.of(tree.string("id"), tree.string("from"), tree.string("to"))
            .withCost(amount(tree, "cost").orElse(1.0))
            .withEquipment(EquipmentJson.read(tree))
            .withReliability(reliability(tree));
    link = amount(tree, "length").map(link::withLength).orElse(link);
    link = amount(tree, "metric").map(link::withMetric).orElse(link);
    link = amount(tree, "reverseMetric").map(link::withReverseMetric).orElse(link);
    return tree.find("route").map(Tree::strings).map(link::withRoute).orElse(link);
  }

  private static Reliability reliability(Tree tree) {
    Reliability reliability =
        amount(tree, "mtbf").map(Reliability.unknown()::withMtbf).orElse(Reliability.unknown());
    return amount(tree, "mttr").map(reliability::withMttr).orElse(reliability);
  }

  private static Demand demand(Tree tree) {
    Map<String, Double> volumes = new LinkedHashMap<>();
    tree.find("volumes")
        .ifPresent(
            given -> given.members().forEach(period -> volumes.put(period.key(), period.number())));
    Demand demand =
        Demand.of(
                tree.string("id"),
                tree.string("from"),
                tree.string("to"),
                amount(tree, "volume").orElse(0.0))
            .withVolumes(volumes)
            .withLimits(LimitsJson.read(tree))
            .withWorkingLimits(LimitsJson.read(tree, "workingLimits"));
    demand = tree.find("route").map(Tree::strings).map(demand::withRoute).orElse(demand);
    demand = tree.find("class").map(Tree::string).map(demand::withServiceClass).orElse(demand);
    demand =
        tree.find("diverseGroup").map(Tree::string).map(demand::withDiverseGroup).orElse(demand);
    return tree.find("policy")
        .flatMap(policy -> policy.parsed(RestorationPolicy::named))
        .map(demand::withPolicy)
        .orElse(demand);
  }

  /** Passes NaN and infinity on to the network's own check, whose message names the element. */
  static Optional<Double> amount(Tree owner, String key) {
    return owner
        .find(key)
        .map(
            value ->
                NOT_FINITE.contains(value.text())
                    ? Double.parseDouble(value.text())
                    : value.number());
  }
}
