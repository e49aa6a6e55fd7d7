package dev.sca.core.internal.policy;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Failure;
import dev.sca.core.Flow;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.PolicyException;
import dev.sca.core.PolicyTraits;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.graph.RouteValidator;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Calls policies on the flows of one network, and checks each answer against the contract of {@link
 * RestorationPolicy}.
 */
public final class PolicyContract {
  private final Network network;
  private final Map<String, Link> links;
  private final Set<String> nodes;
  private final Map<String, Link> topLinks;
  private final Set<String> routers;

  /** Returns whether some traits allow only one list of requests for each flow. */
  public static boolean determinesRequests(PolicyTraits traits) {
    return traits.grouping() != PolicyTraits.Grouping.ANY
        && traits.grouping() != PolicyTraits.Grouping.ANY_WITH_BYPASSES
        && !traits.restrictsPaths();
  }

  /** Indexes the names that a policy may use. */
  public PolicyContract(Network network) {
    this.network = network;
    links = Maps.uniqueIndex(network.bottom().links(), Link::id);
    nodes = network.bottom().nodes().stream().map(Node::id).collect(toImmutableSet());
    topLinks = Maps.uniqueIndex(network.layer(Level.TOP).links(), Link::id);
    routers = network.layer(Level.TOP).nodes().stream().map(Node::id).collect(toImmutableSet());
  }

  /**
   * Returns a policy's requests for a flow: none if it has no volume or no failure.
   *
   * @throws PolicyException if the policy breaks its contract
   * @throws InvalidInputException if the requests contradict the policy's declared traits. A search
   *     may skip a working path on which the contract is broken, but must not go on after this.
   */
  public List<BackupRequest> requests(RestorationPolicy policy, Flow flow) {
    if (flow.volume() == 0 || flow.failures().isEmpty()) {
      return List.of();
    }
    List<BackupRequest> requests;
    PolicyTraits traits;
    try {
      traits = policy.traits().orElse(null);
      requests = policy.requestsFor(flow);
    } catch (RuntimeException e) {
      throw new PolicyException(policy, flow, "it threw " + e + ". A policy must not throw.", e);
    }
    String breach = breachOf(flow, requests);
    if (breach != null) {
      throw new PolicyException(policy, flow, breach, null);
    }
    boolean isLocal =
        traits != null
            && traits.grouping() == PolicyTraits.Grouping.LOCAL_REPAIR
            && repairsLocally(policy, flow, requests);
    for (BackupRequest request : requests) {
      if (traits != null && !hasTraits(request, requests.size(), isLocal, traits)) {
        throw new InvalidInputException(
            "Policy "
                + Text.quote(policy.name())
                + " declares the traits ("
                + traits
                + "), but on "
                + Text.key(flow.kind())
                + " flow "
                + Text.quote(flow.id())
                + " with working path "
                + Text.printable(flow.workingPath().toString())
                + " it asked for "
                + Text.printable(request.toString())
                + (requests.size() > 1 ? ", among " + requests.size() + " requests" : "")
                + ". Lower bounds rely on traits(), so correct it or remove it.");
      }
    }
    return ImmutableList.copyOf(requests);
  }

  private static boolean repairsLocally(
      RestorationPolicy policy, Flow flow, List<BackupRequest> requests) {
    RestorationPolicy local = RestorationPolicy.localRepair();
    Function<BackupRequest, Object> shape = r -> List.of(r.from(), r.to(), r.failures());
    return policy.equals(local)
        || requests.stream()
            .map(shape)
            .toList()
            .equals(local.requestsFor(flow).stream().map(shape).toList());
  }

  private static boolean hasTraits(
      BackupRequest request, int requestCount, boolean isLocal, PolicyTraits traits) {
    boolean isGrouped =
        switch (traits.grouping()) {
          case ONE_BACKUP -> requestCount == 1;
          case PER_FAILURE -> request.failures().size() == 1;
          case LOCAL_REPAIR -> isLocal;
          case ANY, ANY_WITH_BYPASSES -> true;
        };
    return isGrouped
        && (traits.allowsBypasses() || !request.isBypass())
        && request.share() == traits.share()
        && request.isDedicated() == traits.isDedicated()
        && request.releasesStubs() == traits.releasesStubs()
        && (traits.restrictsPaths() || (request.limits().isNone() && request.route().isEmpty()));
  }

  /** Tests for the usual answer, which a search over working paths checks millions of times. */
  private static boolean isOneFreeBackup(Flow flow, List<BackupRequest> requests) {
    BackupRequest only = requests.size() == 1 ? requests.get(0) : null;
    return only != null
        && !only.isBypass()
        && only.route().isEmpty()
        && only.failures().equals(flow.failures());
  }

  private @Nullable String breachOf(Flow flow, @Nullable List<BackupRequest> requests) {
    if (requests != null && isOneFreeBackup(flow, requests)) {
      return breachOf(requests.get(0));
    }
    if (requests == null || requests.stream().anyMatch(Objects::isNull)) {
      return "it returned null. A policy must return a list of requests.";
    }
    Set<Failure> open = new LinkedHashSet<>(flow.failures());
    // A flow may pin a route for each of many failures, so each link is looked up once.
    Map<String, Set<Failure>> cuts = new HashMap<>();
    Function<String, Set<Failure>> failuresOn =
        link -> cuts.computeIfAbsent(link, id -> ImmutableSet.copyOf(flow.failuresOn(id)));
    BypassRules bypasses = null;
    for (BackupRequest request : requests) {
      String breach = breachOf(request);
      if (breach == null && request.isBypass()) {
        bypasses = bypasses == null ? new BypassRules(flow, failuresOn) : bypasses;
        breach = bypasses.add(request);
      }
      if (breach == null && request.route().isPresent()) {
        breach = breachOfRoute(flow, request, request.route().get(), failuresOn);
      }
      if (breach != null) {
        return breach;
      }
      for (Failure failure : request.isBypass() ? List.<Failure>of() : request.failures()) {
        if (!open.remove(failure)) {
          return flow.failures().contains(failure)
              ? "failure "
                  + Text.quote(failure.id())
                  + " stands twice. Each failure must stand in exactly one request."
              : "failure "
                  + Text.quote(failure.id())
                  + " is not among the flow's failures. A request may hold only those of"
                  + " flow.failures().";
        }
      }
    }
    if (bypasses != null) {
      for (Failure failure : flow.failures()) {
        if (bypasses.failures().contains(failure) && !open.remove(failure)) {
          return "failure "
              + Text.quote(failure.id())
              + " stands in a bypass and in an end-to-end request. Choose one of the two.";
        }
      }
      String gap = bypasses.gap();
      if (gap != null) {
        return gap;
      }
    }
    return open.isEmpty()
        ? null
        : "no request covers "
            + Text.some(open.stream().map(Failure::id).toList())
            + ". Each failure must stand in exactly one request; to give the flow up, use"
            + " BackupRequest.unprotected(...).";
  }

  private @Nullable String breachOfRoute(
      Flow flow,
      BackupRequest request,
      List<String> route,
      Function<String, Set<Failure>> failuresOn) {
    String pinned = "a request is pinned to " + Text.printable(route.toString());
    if (request.share() == 0) {
      return pinned + ", and restores nothing. Give it a share above 0, or no route.";
    }
    String kind = Text.key(flow.kind().level()) + " link";
    Map<String, Link> known = flow.kind() == FlowKind.TOP ? topLinks : links;
    List<RouteValidator.Hop> hops = new ArrayList<>();
    for (String id : route) {
      Link link = known.get(id);
      if (link == null) {
        return pinned
            + ", and there is no "
            + kind
            + " "
            + Text.quote(id)
            + ". A route lists links of the flow's own layer."
            + Text.suggestion(id, known.keySet());
      }
      hops.add(new RouteValidator.Hop(id, link.from(), link.to()));
    }
    String from = request.from().orElse(flow.from());
    String to = request.to().orElse(flow.to());
    Optional<String> flaw =
        RouteValidator.flawOf(
            hops,
            end(flow, from),
            end(flow, to),
            network.isDirected(),
            kind,
            node ->
                network.layer(flow.kind().level()).nodes().stream()
                    .noneMatch(n -> !n.isTransit() && n.id().equals(node)));
    if (flaw.isPresent()) {
      return pinned
          + ", which is broken: "
          + flaw.get()
          + ". List the links in order from "
          + Text.quote(from)
          + ".";
    }
    for (String id : route) {
      for (Failure failure : request.failures()) {
        if (failuresOn.apply(id).contains(failure)) {
          return pinned
              + ", and "
              + Text.quote(failure.id())
              + " takes down its link "
              + Text.quote(id)
              + ". A route must survive every failure of its request.";
        }
      }
    }
    return null;
  }

  private RouteValidator.End end(Flow flow, String name) {
    return new RouteValidator.End(
        name,
        flow.kind() == FlowKind.TOP && !routers.contains(name)
            ? network.routersAt(name)
            : List.of(name));
  }

  private @Nullable String breachOf(BackupRequest request) {
    if (request.failures().isEmpty()) {
      return "a request has no failure. Every request must have at least one; leave empty ones"
          + " out.";
    }
    if (!(request.share() >= 0 && request.share() <= 1)) {
      return "a request has share "
          + Text.number(request.share())
          + ". A share must be from 0 to 1.";
    }
    if (request.isDedicated() && request.releasesStubs()) {
      return "a dedicated request releases stubs. A dedicated backup belongs to no pool, so choose"
          + " one of the two.";
    }
    BackupLimits limits = request.limits();
    if (limits.isNone()) {
      return null;
    }
    if (DoubleStream.of(
            limits.maxHops().orElse(0), limits.maxLength().orElse(0), limits.maxStretch().orElse(0))
        .anyMatch(most -> !(most >= 0 && Double.isFinite(most)))) {
      return "a request allows " + limits + ". A limit must be a finite number of at least 0.";
    }
    List<String> unknown =
        Stream.of(
                Sets.difference(limits.avoidedLinks(), links.keySet()),
                Sets.difference(limits.avoidedNodes(), nodes),
                Sets.difference(limits.avoidedTopLinks(), topLinks.keySet()),
                Sets.difference(limits.avoidedRouters(), routers))
            .flatMap(Set::stream)
            .toList();
    return unknown.isEmpty()
        ? null
        : "a request avoids "
            + Text.some(unknown)
            + ", unknown in that layer. Limits may name only elements of the network.";
  }
}
