package dev.sca.multilayer;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.multilayer.internal.working.PlanningRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of inputs and settings that have no effect, or that are probably mistakes. */
final class NetworkWarnings {
  private final PlanningRequest request;
  private final Network network;
  private final Layer top;
  private final List<Demand> demands;
  private final Warnings warnings;

  NetworkWarnings(PlanningRequest request, Warnings warnings) {
    this.request = request;
    this.warnings = warnings;
    network = request.network();
    top = network.layer(Level.TOP);
    demands = Stream.concat(top.demands().stream(), network.bottom().demands().stream()).toList();
  }

  /** Adds the warnings. A kind of failure that the user did not choose gets no warning. */
  void addAll(boolean failuresWereChosen) {
    aboutFailures(failuresWereChosen);
    aboutPrices();
    aboutPolicies();
    aboutLimits();
    aboutTraffic();
    aboutDiverseGroups();
    aboutTransit();
    warnings.addIf(
        LinkMetrics.anyGiven(network),
        "The network has IGP metrics, which a plan does not follow: its figures hold only if traffic"
            + " is put on its explicit paths. For the loads under the metrics, use sca simulate.");
  }

  /** Adds only the warnings that also hold where nothing is planned. */
  void addForSimulation() {
    aboutPrices();
    aboutTraffic();
    aboutTransit();
  }

  private void aboutDiverseGroups() {
    Multiset<String> groups = LinkedHashMultiset.create();
    demands.forEach(demand -> demand.diverseGroup().ifPresent(groups::add));
    warnings.about(
        "Only one demand is in diverse group ",
        groups.stream().filter(name -> groups.count(name) == 1),
        ", so it keeps nothing apart. Check the name.");
  }

  private void aboutTransit() {
    Set<String> closedSites =
        network.bottom().nodes().stream()
            .filter(site -> !site.isTransit())
            .map(Node::id)
            .collect(Collectors.toSet());
    warnings.about(
        "A site's transit applies to the bottom layer only. Traffic may still pass through router ",
        top.nodes().stream()
            .filter(router -> router.isTransit() && closedSites.contains(router.site()))
            .map(Node::id),
        ". To stop that, set transit to false on the router.");
  }

  private void aboutFailures(boolean chosen) {
    Failures failures = request.failures();
    List<String> kinds = failures.kinds();
    List<String> idle =
        kinds.stream()
            .filter(
                kind ->
                    kind.equals("link-pairs")
                        ? network.bottom().links().size() < 2
                        : Failures.named(kind).in(network).isEmpty())
            .toList();
    if (idle.size() == kinds.size() && failures.scenarios().isEmpty()) {
      warnings.add(
          "The chosen kinds of failure ("
              + failures
              + ") give no failure in this network, so nothing is protected.");
    } else if (chosen) {
      warnings.about("This network has no failure of kind ", idle.stream(), ".");
    }
    warnings.addIf(
        kinds.contains("link-pairs") && !kinds.contains("links"),
        "The plan is for pairs of cuts, and not for single cuts: a flow that no pair leaves a path"
            + " gets no backup at all. Add the kind links.");
    if (!kinds.contains("groups")) {
      warnings.about(
          "The kinds of failure leave out groups, so the plan is not made for risk group ",
          network.riskGroups().stream().map(RiskGroup::id),
          ".");
    }
    warnings.about(
        "Nothing fails in ",
        Stream.concat(
                failures.scenarios().stream(),
                kinds.contains("groups")
                    ? Failures.riskGroups().in(network).stream()
                    : Stream.empty())
            .filter(
                f ->
                    Stream.of(f.links(), f.nodes(), f.topLinks(), f.routers())
                        .allMatch(List::isEmpty))
            .map(Failure::id),
        ". Give it members.");
  }

  private void aboutPrices() {
    SchemeRules rules = request.rules();
    ChannelRules.warn(network, warnings);
    warnings.about(
        "A top link costs what its route does, so its own cost is ignored on ",
        top.links().stream().filter(l -> l.cost() != 1).map(Link::id),
        ".");
    Predicate<Equipment> ownPrices = e -> !e.modules().isEmpty() || e.costFunction().isPresent();
    // A link whose ceiling is its installed capacity buys nothing, so needs no price.
    Predicate<Equipment> buys = e -> e.ceiling().orElse(Double.POSITIVE_INFINITY) > e.installed();
    Predicate<Equipment> bare = Equipment.none()::equals;
    boolean layered =
        rules.topLinksHoldSpare()
            || (!rules.poolsTopSpare() && links(Level.TOP, bare.negate()).findAny().isPresent());
    boolean bareFibres = links(Level.BOTTOM, bare).findAny().isPresent();
    Predicate<Equipment> byTheUnit = ownPrices.negate().and(buys);
    if (Stream.of(Level.values()).flatMap(level -> links(level, ownPrices)).findAny().isPresent()) {
      warnings.about(
          "Prices of unlike kinds are added: some links have modules or a cost function, while cost"
              + " × volume is paid on ",
          Stream.concat(
              links(Level.BOTTOM, layered ? byTheUnit.and(bare.negate()) : byTheUnit),
              layered && bareFibres ? links(Level.TOP, byTheUnit) : Stream.empty()),
          ". Give those modules too, unless their costs are in the same money.");
      warnings.addIf(
          layered
              && bareFibres
              && (request.protectsLightpaths() || !network.bottom().demands().isEmpty()),
          "Prices of unlike kinds are added: top links have modules or a cost function, while the"
              + " bottom layer's own flows pay cost × volume on the fibres. Make sure that both are"
              + " in the same money.");
    }
    warnings.about(
        "Under scheme "
            + Text.key(request.scheme())
            + " the fibres pay for the traffic, so new capacity is free on top link ",
        links(Level.TOP, e -> !layered && !bare.test(e) && byTheUnit.test(e)),
        ". Give it modules, or a ceiling at its installed capacity.");
    warnings.about(
        "The ceiling is below the installed capacity, so the rest of that is never used, on ",
        Stream.of(Level.values())
            .flatMap(
                level ->
                    links(
                        level, e -> e.ceiling().orElse(Double.POSITIVE_INFINITY) < e.installed())),
        ".");
  }

  private Stream<String> links(Level level, Predicate<Equipment> test) {
    return network.layer(level).links().stream()
        .filter(link -> test.test(link.equipment()))
        .map(Link::id);
  }

  private void aboutPolicies() {
    if (!request.rules().topRestores()) {
      warnings.about(
          "Under scheme bottom a top demand has no backup of its own, so its policy and limits are"
              + " ignored, for ",
          top.demands().stream()
              .filter(d -> !d.limits().isNone() || !request.policyOf(d).equals(request.policy()))
              .map(Demand::id),
          ".");
    }
    Map<String, RestorationPolicy> policies = network.classPolicies();
    Set<String> classes =
        demands.stream().flatMap(d -> d.serviceClass().stream()).collect(toImmutableSet());
    Set<String> following =
        demands.stream()
            .filter(d -> d.policy().isEmpty())
            .flatMap(d -> d.serviceClass().stream())
            .collect(toImmutableSet());
    warnings.about(
        "No demand is in a class that has a policy: ",
        Sets.difference(policies.keySet(), classes).stream(),
        ". Check the spelling.");
    warnings.about(
        "Every demand has a policy of its own, so the class's reaches none, in class ",
        Sets.difference(Sets.intersection(policies.keySet(), classes), following).stream(),
        ".");
    Map<String, String> loosely = new HashMap<>();
    policies.keySet().forEach(name -> loosely.put(loose(name), name));
    for (String name : Sets.difference(following, policies.keySet())) {
      String meant = loosely.get(loose(name));
      if (meant != null) {
        warnings.add(
            "Class "
                + Text.quote(name)
                + " misses the policy for class "
                + Text.quote(meant)
                + ", since names must match exactly. Spell them alike.");
      }
    }
    boolean reached =
        (request.protectsLightpaths() && !top.demands().isEmpty())
            || demands.stream()
                .anyMatch(
                    d ->
                        d.policy().isEmpty()
                            && d.serviceClass().filter(policies::containsKey).isEmpty());
    warnings.addIf(
        !reached
            && !demands.isEmpty()
            && !request.policy().equals(RestorationPolicy.failureIndependent()),
        "Policy "
            + Text.quote(request.policy().name())
            + " reaches no demand, since each has its own or its class's.");
  }

  private static String loose(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
  }

  private void aboutLimits() {
    warnings.about(
        "An unprotected demand has no backup, so its limits are ignored, for ",
        demands.stream()
            .filter(
                d ->
                    !d.limits().isNone()
                        && request.policyOf(d).equals(RestorationPolicy.unprotected()))
            .map(Demand::id),
        ". To limit its working path, set working limits.");
    warnings.about(
        "A demand's own ends and their sites are never barred, although its limits name them, for ",
        Arrays.stream(Level.values()).flatMap(this::demandsAvoidingTheirEnds),
        ".");
    warnings.about(
        "No demand runs in the top layer, so no working path needs to avoid ",
        top.demands().isEmpty()
            ? Stream.concat(
                network.workingLimits().avoidedTopLinks().stream(),
                network.workingLimits().avoidedRouters().stream())
            : Stream.empty(),
        ".");
    BackupLimits limits = network.limits();
    boolean noTopBackups = !request.rules().topRestores() || top.demands().isEmpty();
    warnings.about(
        "No backup runs in the top layer, so nothing needs to avoid ",
        noTopBackups
            ? Stream.concat(limits.avoidedTopLinks().stream(), limits.avoidedRouters().stream())
            : Stream.empty(),
        ".");
    warnings.about(
        "A bottom demand never crosses the top layer, so the top links and routers in its limits"
            + " are ignored, for ",
        network.bottom().demands().stream()
            .filter(
                d ->
                    Stream.of(d.limits(), d.workingLimits())
                        .anyMatch(
                            l -> !l.avoidedTopLinks().isEmpty() || !l.avoidedRouters().isEmpty()))
            .map(Demand::id),
        ".");
  }

  private Stream<String> demandsAvoidingTheirEnds(Level level) {
    Map<String, String> sites = new HashMap<>();
    network.layer(level).nodes().forEach(node -> sites.put(node.id(), node.site()));
    BiPredicate<BackupLimits, String> bars =
        (limits, end) ->
            limits.avoidedNodes().contains(sites.getOrDefault(end, end))
                || (level == Level.TOP && limits.avoidedRouters().contains(end));
    return network.layer(level).demands().stream()
        .filter(
            d ->
                Stream.of(d.limits(), d.workingLimits())
                    .anyMatch(l -> bars.test(l, d.from()) || bars.test(l, d.to())))
        .map(Demand::id);
  }

  private void aboutTraffic() {
    warnings.addIf(
        request.restoreLightpaths() && top.demands().isEmpty(),
        "No demand runs in the top layer, so there is no lightpath to restore.");
    if (!network.isDirected() && !network.isDuplex()) {
      warnings.about(
          "Traffic runs both ways, and its two directions add up on a link, between ",
          Stream.concat(pairsWithTrafficBothWays(top), pairsWithTrafficBothWays(network.bottom())),
          ". If a link carries its capacity each way, make the network duplex (--duplex).");
    }
    warnings.about(
        "No demand has a volume of its own in period ",
        network.periods().stream()
            .filter(p -> demands.stream().noneMatch(d -> d.volumes().containsKey(p))),
        ".");
  }

  /** Lists the pairs of nodes that have traffic both ways. */
  private Stream<String> pairsWithTrafficBothWays(Layer layer) {
    Set<List<String>> seen = new HashSet<>();
    List<String> pairs = new ArrayList<>();
    for (Demand demand : layer.demands()) {
      if (network.peakVolume(demand) > 0
          && seen.add(List.of(demand.from(), demand.to()))
          && seen.contains(List.of(demand.to(), demand.from()))) {
        pairs.add(demand.to() + "–" + demand.from());
      }
    }
    return pairs.stream();
  }
}
