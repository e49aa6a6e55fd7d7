package dev.sca.testkit;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.sca.core.BackupRequest;
import dev.sca.core.Failures;
import dev.sca.core.Flow;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.core.PolicyException;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.policy.PolicyContract;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Scope;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * A JUnit test to inherit, which tries a policy on seeded random networks under every scheme.
 *
 * <pre>{@code
 * class MyPolicyTest extends RestorationPolicyContract {
 *   protected RestorationPolicy policy(Network network) { return new MyPolicy(); }
 * }
 * }</pre>
 *
 * <p>It fails if the policy breaks the contract of {@link RestorationPolicy}, answers differently
 * when asked again, contradicts its {@linkplain RestorationPolicy#traits traits}, or loses a flow
 * that could be restored without {@link #mayGiveUpFlows} saying so.
 *
 * @since 1.0.0
 */
public abstract class RestorationPolicyContract {
  private static final int NETWORKS = 20;
  private static final ImmutableSet<NetworkFeature> SIZING_ONLY =
      Sets.immutableEnumSet(NetworkFeature.DUPLEX, NetworkFeature.PERIODS);

  /** Makes the test. JUnit calls it. */
  protected RestorationPolicyContract() {}

  /**
   * Returns the policy under test. It is given the network so that it can name links and nodes of
   * it.
   */
  protected abstract RestorationPolicy policy(Network network);

  /** Returns the networks to try: by default {@link TestNetworks#random} of the seeds 0 to 19. */
  protected List<Network> networks() {
    return LongStream.range(0, NETWORKS).mapToObj(TestNetworks::random).toList();
  }

  /**
   * Returns whether the policy may lose a flow that has a path, by leaving it unprotected, through
   * its limits or for want of a bypass. The default is false.
   */
  protected boolean mayGiveUpFlows() {
    return false;
  }

  /**
   * Returns the features with which each of the default {@link #networks} is tried a second time.
   * The default is {@link NetworkFeature#DUPLEX} and {@link NetworkFeature#PERIODS}, which give a
   * policy no new kind of flow or failure. Return them all if the policy is meant for any network.
   * Whatever the features, the routes that the policy pins for dual-homed demands are checked.
   *
   * @since 1.1.0
   */
  protected Set<NetworkFeature> networkFeatures() {
    return SIZING_ONLY;
  }

  /** Returns a test for each network and scheme. JUnit calls it. */
  @TestFactory
  public final Stream<DynamicTest> policyKeepsItsContract() {
    List<Network> networks = networks();
    return IntStream.range(0, networks.size()).boxed().flatMap(i -> testsOn(networks.get(i), i));
  }

  private Stream<DynamicTest> testsOn(Network network, long seed) {
    return Scheme.availableFor(network).stream()
        .map(
            scheme ->
                DynamicTest.dynamicTest(
                    network.name() + ", scheme " + Text.key(scheme),
                    () -> {
                      List<Scheme> all = Scheme.availableFor(network);
                      tryOn(
                          network,
                          scheme,
                          "",
                          mayGiveUpFlows(),
                          all.indexOf(scheme) == seed % all.size());
                      if (network.equals(TestNetworks.random(seed))) {
                        tryWithFeatures(seed, scheme);
                        if (scheme == Scheme.TOP
                            && !networkFeatures().contains(NetworkFeature.DUAL_HOMING)) {
                          tryPinsFromSites(seed);
                        }
                      }
                    }));
  }

  private void tryWithFeatures(long seed, Scheme scheme) {
    Set<NetworkFeature> features = Sets.immutableEnumSet(networkFeatures());
    if (!features.isEmpty()) {
      // Duplex links and periods change no path, so the plain network has checked the losses.
      tryOn(
          TestNetworks.randomWith(seed, features),
          scheme,
          " with " + features,
          mayGiveUpFlows() || SIZING_ONLY.containsAll(features),
          /* triesOtherPaths= */ false);
    }
  }

  /**
   * Checks the routes that a policy pins for dual-homed demands, unless it refuses those by
   * throwing.
   */
  private void tryPinsFromSites(long seed) {
    Network network = TestNetworks.randomWith(seed, Set.of(NetworkFeature.DUAL_HOMING));
    PolicyContract contract = new PolicyContract(network);
    RestorationPolicy policy = policy(network);
    for (Flow flow : MultiLayerSca.builder().network(network).flows()) {
      try {
        if (pinsARoute(policy, flow)) {
          contract.requests(policy, flow);
        }
      } catch (PolicyException | InvalidInputException e) {
        throw new AssertionError(
            e.getMessage() + " (network " + Text.quote(network.name()) + " with [DUAL_HOMING])", e);
      }
    }
  }

  private static boolean pinsARoute(RestorationPolicy policy, Flow flow) {
    try {
      return flow.volume() > 0
          && !flow.failures().isEmpty()
          && policy.requestsFor(flow).stream().anyMatch(request -> request.route().isPresent());
    } catch (RuntimeException refused) {
      return false;
    }
  }

  private void tryOn(
      Network network, Scheme scheme, String variant, boolean mayGiveUp, boolean triesOtherPaths) {
    RestorationPolicy policy = policy(network);
    String where =
        " (network " + Text.quote(network.name()) + variant + ", scheme " + Text.key(scheme) + ")";
    MultiLayerSca.Builder builder =
        MultiLayerSca.builder()
            .network(network)
            .scheme(scheme)
            .policy(policy)
            .protectAgainst(
                Failures.links(),
                Failures.nodes(),
                Failures.riskGroups(),
                Failures.routers(),
                Failures.topLinks())
            .effort(Effort.QUICK)
            .threads(1);
    try {
      requirePure(policy, network, builder.flows());
      for (Loss loss : builder.solve().losses()) {
        if (!mayGiveUp
            && (loss.cause() == LossCause.UNPROTECTED
                || loss.cause() == LossCause.LIMITS
                || loss.cause() == LossCause.NO_BYPASS)) {
          throw new AssertionError(
              "Under policy "
                  + Text.quote(policy.name())
                  + ", "
                  + loss
                  + where
                  + ". If that is meant, override mayGiveUpFlows() to return true.");
        }
      }
      if (triesOtherPaths && policy.traits().isPresent()) {
        // Traits must hold on every working path, and this search tries many.
        builder.optimise(Scope.ROUTES).solve();
      }
    } catch (PolicyException | InvalidInputException e) {
      throw new AssertionError(e.getMessage() + where, e);
    }
  }

  /** Asks twice, the second time in reverse order, so that state kept between calls shows. */
  private static void requirePure(RestorationPolicy policy, Network network, List<Flow> flows) {
    PolicyContract contract = new PolicyContract(network);
    List<List<BackupRequest>> first =
        flows.stream().map(flow -> contract.requests(policy, flow)).toList();
    for (int i = flows.size() - 1; i >= 0; i--) {
      List<BackupRequest> again = contract.requests(policy, flows.get(i));
      if (!again.equals(first.get(i))) {
        throw new PolicyException(
            policy,
            flows.get(i),
            "it asked for "
                + first.get(i)
                + " and then for "
                + again
                + ". A policy must be a pure function of the flow.",
            null);
      }
    }
  }
}
