package dev.sca.examples.oracle;

import static java.util.stream.Collectors.partitioningBy;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.Flow;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.PolicyTraits;
import dev.sca.core.RestorationPolicy;
import dev.sca.examples.policy.SegmentProtection;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Scheme;
import dev.sca.ssr.Solvers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A seed's question with open working paths, and few enough of them to try every choice.
 *
 * @param pins the backups that the policy has pinned, each as flow, working path and route
 */
record DesignQuestion(
    Network network,
    Scheme scheme,
    Failures failures,
    boolean restoresLightpaths,
    RestorationPolicy policy,
    Set<List<Object>> pins) {
  private static final int MOST_LAYOUTS = 16;
  private static final double MOST_BACKUP_CHOICES = 3000;

  /** Returns a question with at most some choices of working paths, and some open lightpaths. */
  static DesignQuestion of(long seed, int mostChoices, int openLightpaths) {
    return of(seed, mostChoices, openLightpaths, SmallQuestion.repairsLocally(seed));
  }

  /** Returns such a question under a policy with bypasses, or else under an end-to-end one. */
  static DesignQuestion of(long seed, int mostChoices, int openLightpaths, boolean isLocal) {
    for (int demands = 3; ; demands--) {
      DesignQuestion question = of(seed, mostChoices, openLightpaths, isLocal, demands);
      if (demands == 1
          || Truth.dense(question.builder().solver(Solvers.publishedSsr(1)).solve()).choices()
              <= MOST_BACKUP_CHOICES) {
        return question;
      }
    }
  }

  private static DesignQuestion of(
      long seed, int mostChoices, int openLightpaths, boolean isLocal, int demands) {
    SplittableRandom random = new SplittableRandom(~seed);
    Network whole =
        SmallQuestion.network(seed).toBuilder()
            .limits(random.nextInt(4) == 0 ? BruteForceTest.limits(seed) : BackupLimits.none())
            .build();
    Network laid = MultiLayerSca.builder().network(whole).survivability().network();
    DenseNetwork net = new DenseNetwork(laid);
    Map<Level, List<Demand>> kept =
        Map.of(Level.TOP, new ArrayList<>(), Level.BOTTOM, new ArrayList<>());
    int choices = 1;
    int count = 0;
    for (int i = 0; i < 5 && count < demands; i++) {
      Level level = i == 2 ? Level.BOTTOM : Level.TOP;
      Demand demand = laid.layer(level).demands().get(i == 2 ? 0 : i - i / 3);
      List<List<String>> paths = net.workingPaths(level, demand);
      boolean isGiven = i > 0 && (choices * paths.size() > mostChoices || random.nextInt(8) == 0);
      if (!paths.isEmpty()) {
        kept.get(level).add(isGiven ? demand.withRoute(paths.get(0)) : demand);
        choices *= isGiven ? 1 : paths.size();
        count++;
      }
    }
    List<Link> links = new ArrayList<>(laid.layer(Level.TOP).links());
    int layouts = 1;
    for (int l : random.ints(0, links.size()).distinct().limit(openLightpaths).toArray()) {
      int routes = net.routes(links.get(l).id()).size();
      if (layouts == 1 || layouts * routes <= MOST_LAYOUTS) {
        links.set(l, whole.layer(Level.TOP).links().get(l));
        layouts *= routes;
      }
    }
    Network.Builder network =
        laid.toBuilder()
            .topLayer(laid.layer(Level.TOP).withLinks(links).withDemands(kept.get(Level.TOP)))
            .bottomLayer(laid.bottom().withDemands(kept.get(Level.BOTTOM)));
    if (random.nextInt(3) == 0) {
      network.policyForClass(
          "gold", RestorationPolicy.named(SmallQuestion.POLICIES.get(random.nextInt(5))));
    }
    Set<List<Object>> pins = new HashSet<>();
    return new DesignQuestion(
        network.build(),
        List.of(Scheme.values()).get((int) (seed % 4)),
        SmallQuestion.failures(random),
        random.nextInt(4) == 0,
        isLocal
            ? repairingLocally(random, pins)
            : seed % 9 < 8 ? policy((int) (seed % 9), pins) : declaring(random, pins),
        pins);
  }

  private static RestorationPolicy policy(int number, Set<List<Object>> pins) {
    return switch (number) {
      case 5 -> DesignQuestion::byKindOfFailure;
      case 6 -> flow -> pinning(flow, pins);
      case 7 -> DesignQuestion::byLength;
      default -> RestorationPolicy.named(SmallQuestion.POLICIES.get(number));
    };
  }

  private static List<BackupRequest> locallyWithoutTraits(Flow flow) {
    return RestorationPolicy.localRepair().requestsFor(flow);
  }

  private static RestorationPolicy repairingLocally(
      SplittableRandom random, Set<List<Object>> pins) {
    RestorationPolicy local = RestorationPolicy.localRepair();
    PolicyTraits traits = local.traits().orElseThrow();
    return List.<RestorationPolicy>of(
            local,
            local,
            DesignQuestion::locallyWithoutTraits,
            new Declaring(traits.withShare(0.5), pins),
            new Declaring(traits.withDedicatedSpare(), pins),
            new SegmentProtection())
        .get(random.nextInt(6));
  }

  /** Draws traits, and returns a policy that uses all the freedom that they leave. */
  private static RestorationPolicy declaring(SplittableRandom random, Set<List<Object>> pins) {
    if (random.nextInt(5) == 0) {
      return new Declaring(
          PolicyTraits.of(PolicyTraits.Grouping.ONE_BACKUP).withRestrictedPaths(), pins);
    }
    PolicyTraits shared =
        PolicyTraits.of(List.of(PolicyTraits.Grouping.values()).get(random.nextInt(3)))
            .withShare(List.of(1.0, 0.5, 0.3).get(random.nextInt(3)));
    PolicyTraits kind =
        List.of(shared, shared, shared.withDedicatedSpare(), shared.withStubRelease())
            .get(random.nextInt(4));
    return new Declaring(kind, pins);
  }

  private record Declaring(PolicyTraits declared, Set<List<Object>> pins)
      implements RestorationPolicy {
    @Override
    public List<BackupRequest> requestsFor(Flow flow) {
      if (declared.restrictsPaths()) {
        return pinning(flow, pins);
      }
      IntFunction<List<BackupRequest>> inGroupsOf =
          size -> Lists.transform(Lists.partition(flow.failures(), size), BackupRequest::covering);
      List<BackupRequest> requests =
          switch (declared.grouping()) {
            case ONE_BACKUP -> inGroupsOf.apply(flow.failures().size());
            case PER_FAILURE -> inGroupsOf.apply(1);
            case ANY -> inGroupsOf.apply(1 + flow.workingPath().size() % 3);
            case LOCAL_REPAIR, ANY_WITH_BYPASSES ->
                RestorationPolicy.localRepair().requestsFor(flow);
          };
      return requests.stream()
          .map(r -> r.withShare(declared.share()))
          .map(r -> declared.isDedicated() ? r.withDedicatedSpare() : r)
          .map(r -> declared.releasesStubs() ? r.withStubRelease() : r)
          .toList();
    }

    @Override
    public Optional<PolicyTraits> traits() {
      return Optional.of(declared);
    }
  }

  /** Asks for one backup against cuts, and half of one against each other failure. */
  private static List<BackupRequest> byKindOfFailure(Flow flow) {
    Map<Boolean, List<Failure>> cuts =
        flow.failures().stream().collect(partitioningBy(f -> f.id().startsWith("link:")));
    return Stream.concat(
            Stream.of(cuts.get(true)).filter(some -> !some.isEmpty()).map(BackupRequest::covering),
            cuts.get(false).stream().map(f -> BackupRequest.covering(List.of(f)).withShare(0.5)))
        .toList();
  }

  /** Releases the stubs of long working paths only, so that its requests change with the path. */
  private static List<BackupRequest> byLength(Flow flow) {
    return RestorationPolicy.named(flow.workingPath().size() > 1 ? "stub-release" : "independent")
        .requestsFor(flow);
  }

  /** Pins a backup to the last route that there is for it. */
  private static List<BackupRequest> pinning(Flow flow, Set<List<Object>> pins) {
    BackupRequest request = BackupRequest.covering(flow.failures());
    List<List<String>> paths =
        new DenseNetwork(flow.network())
            .backups(
                flow.kind(),
                flow.id(),
                flow.workingPath(),
                flow.failures(),
                flow.network().limits());
    if (paths.isEmpty()) {
      return List.of(request);
    }
    List<String> route = Iterables.getLast(paths);
    pins.add(List.of(flow.id(), flow.workingPath(), route));
    return List.of(request.withRoute(route));
  }

  boolean isPinned(FlowPlan flow, Backup backup) {
    return flow.backups().size() == 1
        && pins.contains(List.of(flow.id(), flow.workingPath(), backup.path()));
  }

  /**
   * Returns whether a diverse group limits the search, which moves one of its members at a time.
   */
  boolean hasDiverseGroup() {
    return Stream.of(Level.values())
            .flatMap(level -> network.layer(level).demands().stream())
            .filter(demand -> demand.diverseGroup().isPresent())
            .count()
        > 1;
  }

  Level priced() {
    return scheme == Scheme.TOP ? Level.TOP : Level.BOTTOM;
  }

  DesignQuestion on(Network other) {
    return new DesignQuestion(other, scheme, failures, restoresLightpaths, policy, pins);
  }

  /** Returns a network with other equipment on the links of the priced layer. */
  Network equipped(Network from, Function<Link, Equipment> equipment) {
    Layer layer = from.layer(priced());
    Layer changed =
        layer.withLinks(
            layer.links().stream().map(l -> l.withEquipment(equipment.apply(l))).toList());
    return (priced() == Level.TOP
            ? from.toBuilder().topLayer(changed)
            : from.toBuilder().bottomLayer(changed))
        .build();
  }

  MultiLayerSca.Builder builder() {
    return MultiLayerSca.builder()
        .network(network)
        .scheme(scheme)
        .protectAgainst(failures)
        .restoreLightpaths(restoresLightpaths)
        .policy(policy)
        .threads(1);
  }
}
