package dev.sca.multilayer;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import dev.sca.core.ChangedNetwork;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.NetworkChanges;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.internal.availability.AvailabilityAnalysis;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.capacity.SpareProvision;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.reduce.DedicatedBaseline;
import dev.sca.multilayer.internal.replay.Replay;
import dev.sca.multilayer.internal.replay.Verdict;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Backup paths and the spare capacity that carries them, for one network. Every instance has been
 * replayed failure by failure, and holds. Only one from {@link PlanCheck#plan}, from {@link
 * CapacityExceededException#bestPlan} or of {@link Objective#UTILISATION} may lack capacity.
 *
 * <p>A plan that holds can still lose traffic, as when a failure cuts a spur: always read {@link
 * #losses}. Capacities are in the unit of the demands' volumes. A method that is given an unknown
 * name throws {@link InvalidInputException}.
 *
 * @since 1.0.0
 */
public final class Plan {

  private final SavedPlan saved;
  private final Supplier<SavedPlan> proven;
  private final Supplier<List<String>> warnings;
  private final Overlay overlay;
  private final SpareProvision provision;
  private final Replay replay;
  private final List<Double> orderingCosts;
  private final Map<Level, BigDecimal[]> working;
  private final Supplier<ListMultimap<String, FlowPlan>> flowsById;
  private final Supplier<List<Purchase>> purchases;
  private final Supplier<DedicatedBaseline> dedicated;
  private final Supplier<Optional<Utilisation>> utilisation;

  /**
   * Makes a plan from its data, and from a way to get that data with only the bounds that are
   * proven. The warnings must not need that proof.
   */
  Plan(
      SavedPlan saved,
      Supplier<SavedPlan> proven,
      Supplier<List<String>> warnings,
      PlanningRequest request,
      WorkingNetwork network,
      SpareProvision provision,
      Replay replay,
      List<Double> orderingCosts) {
    this.saved = saved;
    this.proven = Suppliers.memoize(proven::get);
    this.warnings = Suppliers.memoize(warnings::get);
    this.provision = provision;
    this.replay = replay;
    this.orderingCosts = ImmutableList.copyOf(orderingCosts);
    overlay = network.overlay();
    working = Maps.toMap(EnumSet.allOf(Level.class), network.loads()::all);
    flowsById = Suppliers.memoize(() -> Multimaps.index(saved.flows(), FlowPlan::id));
    purchases =
        Suppliers.memoize(
            () ->
                saved.purchases().isEmpty()
                    ? Pricing.of(saved, overlay, request.rules(), network.loads())
                        .purchases(provision, saved)
                    : saved.purchases());
    dedicated = Suppliers.memoize(() -> DedicatedBaseline.of(request, network));
    Level priced = request.rules().measured();
    utilisation =
        Suppliers.memoize(
            () ->
                Utilisation.of(
                        network,
                        priced,
                        provision,
                        overlay.topology().layer(priced).linkNames().stream()
                            .map(link -> Decimals.of(spareOn(priced, link)))
                            .toArray(BigDecimal[]::new))
                    .map(
                        use ->
                            request.rules().pricesBothLayers(overlay.network())
                                ? use.growingAtMost(
                                    new Pricing(overlay, request.rules(), network.loads())
                                        .growthFactor(provision))
                                : use));
  }

  /**
   * Joins a saved plan to a network, after replaying it. A plan that states no purchases is priced
   * with the network's equipment. One that does not {@linkplain SavedPlan#pricesBothLayers price
   * both layers} keeps its price, and {@link #shortfalls} lists any ceiling of the other layer that
   * it passes.
   *
   * <p>Its bounds and {@link StopReason#OPTIMAL} are kept only if they were proven for this very
   * network. Otherwise they are recomputed when first asked for, and may be weaker or absent.
   *
   * @throws InvalidInputException with every fault, if the plan does not {@linkplain PlanCheck
   *     hold}
   */
  public static Plan of(Network network, SavedPlan saved) {
    ChangedNetwork changed = PlanChanges.restore(network, saved);
    Replay replay = Replay.of(changed.network(), saved);
    Verdict verdict = replay.verdict();
    boolean toBePriced = saved.purchases().isEmpty() && verdict.overCeilings().isEmpty();
    List<String> faults =
        new ArrayList<>(
            toBePriced || saved.objective() == Objective.UTILISATION
                ? verdict.faults()
                : verdict.withinOrder());
    PlanChanges.unstatedCutOffs(changed, saved).forEach(faults::add);
    if (!faults.isEmpty()) {
      throw new InvalidInputException(faults);
    }
    return PlanLoader.join(changed.network(), saved, replay);
  }

  /** Returns the plan as plain data: to write to a file, to replan from, or to compare. */
  public SavedPlan saved() {
    return proven.get();
  }

  /**
   * Returns this plan for traffic that has grown by a share, such as 0.3 for 30%, in place of any
   * growth that it was made for. It has the same paths and purchases, its traffic and spare are in
   * proportion, and it has no bounds. {@link PlanCheck} then says whether it still holds. Where no
   * link has equipment it always does, at a cost in proportion.
   *
   * @throws InvalidInputException unless the share is finite and above -1
   * @since 1.2.0
   */
  public SavedPlan savedWithGrowth(double share) {
    return saved.withGrowth(share, replay.trafficOfPurchases());
  }

  /**
   * Returns the network, in which every top link has its given or chosen route. Any {@linkplain
   * #changes changes} have been made to it.
   */
  public Network network() {
    return overlay.network();
  }

  /**
   * Returns the outage and the growth that the plan was made for; by default none. The plan gives
   * no assurance for the network without these changes.
   *
   * @since 1.2.0
   */
  public NetworkChanges changes() {
    return PlanChanges.recordedIn(saved);
  }

  /**
   * Returns the names of the demands that the plan does not carry at all, because elements are
   * {@linkplain #changes out of service}. The top layer's come first. They are not among its flows
   * or its losses.
   *
   * @since 1.2.0
   */
  public List<String> cutOffDemands() {
    return saved.addedSettings().map(AddedSettings::cutOffDemands).orElse(List.of());
  }

  /**
   * Returns the name of each {@linkplain dev.sca.core.Demand#withDiverseGroup diverse group} whose
   * working paths could not be kept apart, with the names of the failures that hit more than one of
   * them. The map is empty if every group is apart.
   *
   * @since 1.2.0
   */
  public Map<String, List<String>> sharedFailures() {
    return saved.sharedFailures();
  }

  /** Returns the scheme. */
  public Scheme scheme() {
    return saved.scheme();
  }

  /** Returns the failures that the plan was made for. */
  public List<Failure> failures() {
    return overlay.topology().failures();
  }

  /**
   * Returns the sum, over the bottom links, of {@linkplain #workingOn(String) working capacity}
   * times {@link dev.sca.core.Link#cost}. Equipment does not enter it; see {@link #purchaseCost}.
   */
  public double workingCost() {
    return saved.workingCost();
  }

  /**
   * Returns the sum, over the bottom links, of {@linkplain #spareOn(String) spare capacity} times
   * {@link dev.sca.core.Link#cost}. Equipment does not enter it; see {@link #purchaseCost}.
   */
  public double spareCost() {
    return saved.spareCost();
  }

  /** Returns the spare cost divided by the working cost, or 0 if there is no working cost. */
  public double redundancy() {
    return workingCost() == 0 ? 0 : spareCost() / workingCost();
  }

  /**
   * Returns a proven lower bound on the spare cost of any plan with this layout and these working
   * paths, policies, limits and pinned backups. There is none from the published SSR, and none with
   * equipment, where {@link #purchaseBound} takes its place.
   */
  public OptionalDouble lowerBound() {
    return saved().lowerBound();
  }

  /**
   * Returns how far from optimal the plan can be, as (figure − bound) / figure: 0.01 is 1%. The
   * first case that applies gives the figure and the bound:
   *
   * <ol>
   *   <li>Under {@link Objective#UTILISATION}: {@link Utilisation#peak} and {@link
   *       #utilisationBound}.
   *   <li>If the plan was made with equipment: {@link #purchaseCost} and {@link #purchaseBound}.
   *   <li>If {@link #boundScope} is {@link Scope#SPARE}: {@link #spareCost} and {@link
   *       #lowerBound}.
   *   <li>Otherwise working paths were chosen: {@link #totalCost} and {@link #totalBound}.
   * </ol>
   *
   * <p>It is empty if that bound is, and 0 if the figure is 0.
   */
  public OptionalDouble gap() {
    if (saved.objective() == Objective.UTILISATION) {
      return gap(saved.peakUtilisation().orElse(0), utilisationBound());
    }
    if (purchaseBound().isPresent() || !saved.purchases().isEmpty()) {
      return gap(purchaseCost(), purchaseBound());
    }
    return boundScope() == Scope.SPARE ? gap(spareCost(), lowerBound()) : totalGap();
  }

  private static OptionalDouble gap(double figure, OptionalDouble bound) {
    return bound.stream()
        .map(proven -> figure == 0 ? 0 : Math.max(0, (figure - proven) / figure))
        .findFirst();
  }

  /**
   * Returns the working plus the spare cost.
   *
   * @since 1.1.0
   */
  public double totalCost() {
    return workingCost() + spareCost();
  }

  /**
   * Returns a proven lower bound on the total cost, over the plans of the {@link #boundScope}.
   * Every plan that is solved has one.
   *
   * @since 1.1.0
   */
  public OptionalDouble totalBound() {
    return saved().totalBound();
  }

  /**
   * Returns (total cost − {@link #totalBound}) / total cost, from 0 to 1; empty without that bound.
   *
   * @since 1.1.0
   */
  public OptionalDouble totalGap() {
    return gap(totalCost(), totalBound());
  }

  /**
   * Returns which plans the bounds on the total, the purchases and the utilisation cover. {@link
   * Scope#SPARE} covers any backups for these working paths. {@link Scope#ROUTES} also covers any
   * choice of the free working paths that protects each flow at least as well. Either holds only
   * for this layout, and with any {@linkplain AddedSettings#keptBackups kept paths} in place.
   *
   * @since 1.1.0
   */
  public Scope boundScope() {
    return saved().boundScope();
  }

  /**
   * Returns what the solve was free to choose.
   *
   * @since 1.1.0
   */
  public Scope scope() {
    return saved.scope();
  }

  /**
   * Returns what the solve minimised.
   *
   * @since 1.1.0
   */
  public Objective objective() {
    return saved.objective();
  }

  /**
   * Returns what the plan on the cheapest working paths and layout costs, where others were tried:
   * its total cost, or with equipment its purchase cost. There is none if that plan passes a
   * ceiling, or after a warm start, which begins on other paths.
   *
   * @since 1.1.0
   */
  public OptionalDouble baselineCost() {
    return saved().baselineCost();
  }

  /**
   * Returns how full the installed capacity is, unless no link of the priced layer has any.
   *
   * @since 1.1.0
   */
  public Optional<Utilisation> utilisation() {
    return utilisation.get();
  }

  /**
   * Returns a proven lower bound on the peak utilisation, where that was minimised.
   *
   * @since 1.1.0
   */
  public OptionalDouble utilisationBound() {
    return saved().utilisationBound();
  }

  /**
   * Returns why the solver stopped. Only {@link StopReason#OPTIMAL} says that no plan of the {@link
   * #boundScope} is cheaper, or where utilisation was minimised has a lower peak.
   */
  public StopReason stopReason() {
    return saved().stopReason();
  }

  /**
   * Returns the cost that each ordering of the published SSR reached. It is empty for other
   * solvers, and is not saved.
   */
  public List<Double> orderingCosts() {
    return orderingCosts;
  }

  /**
   * Returns what the spare would cost if every flow had a dedicated 1+1 backup on its cheapest
   * path, or on another where a ceiling needs it. The first call routes those backups. Compare with
   * it only if {@link #dedicatedSpareFits}.
   */
  public double dedicatedSpareCost() {
    return dedicated.get().spareCost();
  }

  /**
   * Returns whether the backups behind {@link #dedicatedSpareCost} keep to the ceilings. If not, a
   * quick search on these working paths found none that do.
   *
   * @since 1.2.0
   */
  public boolean dedicatedSpareFits() {
    return dedicated.get().fits();
  }

  /** Returns what to buy for working plus spare, on each link that carries anything. */
  public List<Purchase> purchases() {
    return purchases.get();
  }

  /**
   * Returns the cost of the {@link #purchases}. Without equipment it is the working plus the spare
   * cost.
   */
  public double purchaseCost() {
    return saved.purchaseCost();
  }

  /**
   * Returns a proven lower bound on the purchase cost. There is one only with equipment, and not
   * with a caller's own cost function.
   */
  public OptionalDouble purchaseBound() {
    return saved().purchaseBound();
  }

  /** Returns all the spare on a bottom link. */
  public double spareOn(String link) {
    return spareOn(Level.BOTTOM, bottomLink(link, "spareOn"));
  }

  /** Returns all the spare on a link of either layer. For a top link, see {@link SparePool#TOP}. */
  public double spareOn(Level level, String link) {
    int index = overlay.topology().layer(level).link(link);
    if (level == Level.BOTTOM) {
      return saved.bottomSpare().getOrDefault(link, 0.0);
    }
    return SchemeRules.of(scheme()).topLinksHoldSpare()
        ? saved.topSpare().getOrDefault(link, 0.0)
        : Decimals.up(provision.ownSpare(level, index));
  }

  /** Returns the working load on a bottom link, that of the top links that ride it included. */
  public double workingOn(String link) {
    return workingOn(Level.BOTTOM, bottomLink(link, "workingOn"));
  }

  /**
   * Returns the working capacity of a link of either layer: each pool's load in its busiest
   * direction and period.
   */
  public double workingOn(Level level, String link) {
    return Decimals.up(
        requireNonNull(working.get(level))[overlay.topology().layer(level).link(link)]);
  }

  /**
   * Returns what a link carries in each direction, period by period. A top link that holds its own
   * capacity takes all of it from its fibres in each. Pools are sized apart, so a link's working
   * plus spare capacity can be more than its worst load.
   *
   * @since 1.1.0
   */
  public List<LinkLoad> loadsOn(Level level, String link) {
    int index = overlay.topology().layer(level).link(link);
    BigDecimal carried =
        Decimals.of(spareOn(level, link))
            .subtract(Decimals.of(Decimals.up(provision.ownSpare(level, index))));
    return PublicResults.loads(
        provision.loads(
            level, index, requireNonNull(working.get(level))[index], carried.max(BigDecimal.ZERO)));
  }

  /**
   * Returns the top links that no traffic uses, on a working path or on a backup.
   *
   * @since 1.1.0
   */
  public List<String> idleTopLinks() {
    Set<String> used = new HashSet<>();
    for (FlowPlan flow : flows()) {
      if (flow.kind() == FlowKind.TOP && flow.volume() > 0) {
        used.addAll(flow.workingPath());
        flow.backups().forEach(backup -> used.addAll(backup.path()));
      }
    }
    return overlay.topology().top().linkNames().stream()
        .filter(link -> !used.contains(link))
        .toList();
  }

  /**
   * Returns, as sentences, where the plan needs more than a ceiling allows, or than is installed
   * and stated to be bought. It holds only if there are none.
   *
   * @since 1.1.0
   */
  public List<String> shortfalls() {
    return replay.verdict().all();
  }

  /**
   * Returns the failures that size a link's shared spare, with the flows behind them: one for each
   * pool or top link that has a part in it, largest first.
   */
  public List<Sizing> sizingOf(Level level, String link) {
    return PublicResults.sizings(
        provision.sizing(level, overlay.topology().layer(level).link(link)));
  }

  /** Returns the top demands, the bottom demands and the restored lightpaths. */
  public List<FlowPlan> flows() {
    return saved.flows();
  }

  /**
   * Returns a demand's paths. Where both layers have a demand of that name, use {@link
   * #flow(FlowKind, String)}.
   */
  public FlowPlan flow(String demand) {
    List<FlowPlan> found =
        flowsById.get().get(demand).stream()
            .filter(flow -> flow.kind() != FlowKind.LIGHTPATH)
            .toList();
    if (found.size() > 1) {
      throw new InvalidInputException(
          "Both layers have a demand " + Text.quote(demand) + ". Say which with flow(kind, id).");
    }
    return found.stream()
        .findFirst()
        .orElseThrow(() -> unknown("demand", demand, flowsById.get().keySet()));
  }

  /** Returns the paths of a demand or a lightpath. */
  public FlowPlan flow(FlowKind kind, String id) {
    return flowsById.get().get(id).stream()
        .filter(flow -> flow.kind() == kind)
        .findFirst()
        .orElseThrow(() -> unknown(Text.key(kind) + " flow", id, List.of()));
  }

  /** Returns every demand that is lost in a planned failure, with the cause. */
  public List<Loss> losses() {
    return flows().stream()
        .filter(flow -> flow.kind() != FlowKind.LIGHTPATH)
        .flatMap(flow -> flow.losses().stream())
        .collect(toImmutableList());
  }

  /**
   * Returns the failures that split the top layer. The layout is survivable, or immune, if there
   * are none.
   */
  public List<String> splittingFailures() {
    return overlay.splittingFailures();
  }

  /**
   * Returns what else a planner should know: flows with split backups, settings that had no effect,
   * a layout that is not survivable. It never starts the proof of a bound.
   */
  public List<String> warnings() {
    return warnings.get();
  }

  /** Returns what happens in one of the plan's failures, such as {@code "link:5"}. */
  public Outcome whatIf(String failure) {
    int column = overlay.topology().failure(failure);
    if (column < 0) {
      throw new InvalidInputException(
          "The plan has no failure "
              + Text.quote(failure)
              + ": it was made against "
              + saved.failures()
              + ". To try others, call whatIf(Failures), as in whatIf(Failures.nodes()) or"
              + " whatIf(Failures.of(scenario))."
              + Text.suggestion(failure, Lists.transform(failures(), Failure::id)));
    }
    return PublicResults.outcome(replay.outcome(failures().get(column)));
  }

  /**
   * Returns what happens in each of some failures, such as {@link Failures#linkPairs}, replayed as
   * the stream is read. In one that the plan was not made for, each flow takes the first of its
   * backups that is up, and the spare may run short.
   *
   * @throws InvalidInputException as {@link Failures#in} does
   */
  public Stream<Outcome> whatIf(Failures failures) {
    return failures.in(network()).stream().map(replay::outcome).map(PublicResults::outcome);
  }

  /**
   * Returns the {@linkplain #availability(AvailabilityOptions) availability} under the defaults.
   *
   * @since 1.1.0
   */
  public Availability availability() {
    return availability(AvailabilityOptions.defaults());
  }

  /**
   * Returns how much of the time each demand is carried in full, when every element fails at its
   * own rate, whatever failures the plan was made for. Each call works it out anew, and an
   * interrupt ends that early with wider intervals.
   *
   * @throws InvalidInputException if a fibre that the plan uses has neither an mtbf nor a length,
   *     and the options give no default
   * @since 1.1.0
   */
  public Availability availability(AvailabilityOptions options) {
    return new Availability(
        AvailabilityAnalysis.of(replay.indexed(), options.withDefaultsOf(network())), options);
  }

  /** Returns the paths, failures and spare as matrices. */
  public Matrices matrices() {
    return new Matrices(overlay, saved.flows(), provision);
  }

  private String bottomLink(String link, String call) {
    if (!overlay.topology().bottom().hasLink(link) && overlay.topology().top().hasLink(link)) {
      throw new InvalidInputException(
          Text.quote(link)
              + " is a top link, and "
              + call
              + "(link) takes a bottom link. Call "
              + call
              + "(Level.TOP, "
              + Text.quote(link)
              + ").");
    }
    return link;
  }

  private static InvalidInputException unknown(String kind, String name, Collection<String> known) {
    return new InvalidInputException(
        "The plan has no "
            + kind
            + " "
            + Text.quote(name)
            + ". Name one of its own."
            + Text.suggestion(name, known));
  }

  @Override
  public String toString() {
    return saved.toString();
  }
}
