package dev.sca.multilayer;

import com.google.common.collect.Lists;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.sca.core.BackupLimits;
import dev.sca.core.CapacityModule;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.policy.PolicyContract;
import dev.sca.core.internal.policy.PolicyNames;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A hash of a plan's bounds and of every input that they depend on, saved as {@link
 * SavedPlan#seal}. If it still matches when the plan is loaded, the bounds need no new proof. Saved
 * plans depend on the order in which values are hashed.
 */
final class ProblemFingerprint {
  private final Hasher hasher = Hashing.murmur3_128().newHasher();

  private ProblemFingerprint() {}

  /** Returns the fingerprint of a plan on a network in which every top link has its route. */
  static String of(Network network, SavedPlan plan) {
    ProblemFingerprint fingerprint = new ProblemFingerprint();
    fingerprint.add(network);
    fingerprint.add(plan);
    fingerprint.addRules(network, plan);
    return fingerprint.hasher.hash().toString();
  }

  /**
   * Returns whether a plan's bounds were proven for this network. The answer is no if the network
   * has a policy whose traits do not determine its requests.
   */
  static boolean matches(Network network, SavedPlan plan) {
    return arePoliciesDetermined(network) && plan.seal().equals(of(network, plan));
  }

  private static Stream<RestorationPolicy> policiesOf(Network network) {
    return Stream.concat(
        network.classPolicies().values().stream(),
        Arrays.stream(Level.values())
            .flatMap(level -> network.layer(level).demands().stream())
            .flatMap(demand -> demand.policy().stream()));
  }

  private static boolean arePoliciesDetermined(Network network) {
    return policiesOf(network)
        .allMatch(policy -> policy.traits().filter(PolicyContract::determinesRequests).isPresent());
  }

  /**
   * Adds the rules that allow cheaper plans than the bounds of release 1.1.0 range over, where they
   * bear on a plan. The bounds of such a plan from that release are then proven again.
   */
  private void addRules(Network network, SavedPlan plan) {
    if (plan.pricesBothLayers()) {
      add(List.of("both layers", network.fibreCapacity().name()));
    }
    if ((network.isDuplex() || network.periods().size() > 1)
        && plan.flows().stream()
            .flatMap(flow -> flow.backups().stream())
            .anyMatch(Backup::isDedicated)) {
      add(List.of("dedicated backups in their pools"));
    }
    boolean givesUpFailures =
        Stream.concat(policiesOf(network), PolicyNames.parse(plan.restoration()).stream())
                .anyMatch(
                    policy -> policy.traits().filter(traits -> traits.share() == 0).isPresent())
            || plan.flows().stream()
                .flatMap(flow -> flow.losses().stream())
                .anyMatch(loss -> loss.cause() == LossCause.UNPROTECTED);
    if (plan.boundScope() != Scope.SPARE && givesUpFailures) {
      add(List.of("unprotected flows on any path"));
    }
  }

  private static String describe(RestorationPolicy policy) {
    return PolicyNames.isReadable(policy)
        ? policy.name()
        : policy.name() + policy.traits().map(traits -> ": " + traits).orElse("");
  }

  private void add(Network network) {
    hasher.putBoolean(arePoliciesDetermined(network));
    hasher.putBoolean(network.isDirected()).putBoolean(network.isDuplex());
    add(network.periods());
    add(network.limits());
    add(network.workingLimits());
    new TreeMap<>(network.classPolicies())
        .forEach((name, policy) -> add(List.of(name, describe(policy))));
    for (Level level : Level.values()) {
      Layer layer = network.layer(level);
      add(Lists.transform(layer.nodes(), Node::id));
      add(Lists.transform(layer.nodes(), Node::site));
      layer.nodes().stream()
          .filter(node -> !node.isTransit())
          .forEach(node -> add(List.of("no transit", node.id())));
      layer.links().forEach(this::add);
      layer.demands().forEach(demand -> add(demand, network.periods()));
    }
    for (RiskGroup group : network.riskGroups()) {
      Stream.of(
              List.of(group.id()), group.links(), group.nodes(), group.routers(), group.topLinks())
          .forEach(this::add);
    }
  }

  private void add(Link link) {
    Equipment equipment = link.equipment();
    add(List.of(link.id(), link.from(), link.to()));
    add(link.route().orElse(List.of()));
    add(
        link.cost(),
        link.length().orElse(-1),
        equipment.installed(),
        equipment.ceiling().orElse(-1),
        equipment.maxUtilisation());
    equipment.modules().forEach(module -> add(module.size(), module.price()));
    hasher.putBoolean(equipment.costFunction().isPresent());
    // Defaults add nothing, so that a plan of an earlier release keeps its fingerprint.
    if (equipment.fixedCost() > 0
        || equipment.installedChannels().isPresent()
        || equipment.modules().stream().anyMatch(module -> module.channels() != 1)) {
      add(equipment.fixedCost(), equipment.installedChannels().orElse(-1));
      add(equipment.modules().stream().mapToDouble(CapacityModule::channels).toArray());
    }
  }

  private void add(Demand demand, List<String> periods) {
    add(
        List.of(
            demand.id(),
            demand.from(),
            demand.to(),
            demand.serviceClass().orElse(""),
            demand.policy().map(ProblemFingerprint::describe).orElse("")));
    hasher.putBoolean(demand.route().isPresent());
    add(
        periods.isEmpty()
            ? new double[] {demand.volume()}
            : periods.stream().mapToDouble(demand::volumeIn).toArray());
    add(demand.limits());
    add(demand.workingLimits());
    demand.diverseGroup().ifPresent(group -> add(List.of("diverse", group)));
  }

  private void add(BackupLimits limits) {
    hasher.putBoolean(limits.isNone());
    if (!limits.isNone()) {
      add(
          limits.maxHops().orElse(-1),
          limits.maxLength().orElse(-1),
          limits.maxStretch().orElse(-1));
      Stream.of(
              limits.avoidedLinks(),
              limits.avoidedNodes(),
              limits.avoidedTopLinks(),
              limits.avoidedRouters())
          .forEach(this::add);
    }
  }

  private void add(SavedPlan plan) {
    add(
        List.of(
            plan.scheme().name(),
            plan.restoration(),
            plan.stopReason().name(),
            plan.scope().name(),
            plan.boundScope().name(),
            plan.objective().name()));
    add(plan.failures().kinds().stream().sorted().toList());
    for (Failure f : plan.failures().scenarios()) {
      Stream.of(f.links(), f.nodes(), f.routers(), f.topLinks()).forEach(this::add);
    }
    hasher.putBoolean(plan.restoresLightpaths());
    if (plan.addedSettings().filter(AddedSettings::keptBackups).isPresent()) {
      add(List.of("kept"));
    }
    add(plan.workingCost(), plan.spareCost(), plan.purchases().isEmpty() ? 0 : plan.purchaseCost());
    Stream.of(
            plan.lowerBound(),
            plan.totalBound(),
            plan.purchaseBound(),
            plan.utilisationBound(),
            plan.baselineCost())
        .forEach(figure -> add(figure.orElse(-1)));
    plan.flows().forEach(flow -> add(flow.workingPath()));
  }

  private void add(Collection<String> names) {
    hasher.putInt(names.size());
    names.forEach(name -> hasher.putInt(name.length()).putUnencodedChars(name));
  }

  private void add(double... values) {
    for (double value : values) {
      // Adding 0 makes one value of 0 and -0, which a file does not tell apart.
      hasher.putDouble(value + 0.0);
    }
  }
}
