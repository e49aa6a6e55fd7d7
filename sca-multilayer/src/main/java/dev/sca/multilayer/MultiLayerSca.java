package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.BackupLimits;
import dev.sca.core.ChangedNetwork;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.FibreCapacity;
import dev.sca.core.Flow;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.NetworkChanges;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Progress;
import dev.sca.core.solver.Solver;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import dev.sca.ssr.Solvers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds backup paths that survive each failure, and the least spare capacity that carries them. It
 * can {@linkplain Builder#optimise choose working paths and lightpaths too}, for the least total
 * cost.
 *
 * <pre>{@code
 * Plan plan = MultiLayerSca.builder()
 *     .bottomLayer(fibres)
 *     .topLayer(routers)
 *     .demand("a", "b", 100)
 *     .protectAgainst(Failures.links(), Failures.nodes())
 *     .scheme(Scheme.CROSS_LAYER)
 *     .solve();
 * }</pre>
 *
 * <p>The model is that of Liu, Tipper and Vajanapoom, <i>Spare Capacity Allocation in Multi-Layer
 * Networks</i>, DRCN 2005. A solve prints nothing, keeps no static state and leaves no thread
 * behind.
 *
 * @since 1.0.0
 */
public final class MultiLayerSca {
  private MultiLayerSca() {}

  /** Returns a builder, which needs at least a network or a bottom layer. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Collects the network and the settings, and solves. The order of the calls does not matter, and
   * a builder can be solved again after a change. It is not thread-safe.
   *
   * <p>A setting that is out of range throws {@link InvalidInputException} at its call. Problems of
   * the network are reported together, when the builder is solved.
   *
   * @since 1.0.0
   */
  public static final class Builder {
    private static final int MOST_THREADS = 1024;

    private final NetworkInputs network = new NetworkInputs();
    private @Nullable Failures chosenFailures;
    private NetworkChanges changes = NetworkChanges.none();
    private @Nullable Scheme scheme;
    private Scope scope = Scope.SPARE;
    private Objective objective = Objective.COST;
    private boolean restoreLightpaths;
    private RestorationPolicy policy = RestorationPolicy.failureIndependent();
    private BackupSolver engine = (BackupSolver) Solvers.search();
    private @Nullable SavedPlan earlier;
    private boolean pinEarlier;
    private @Nullable Effort effort;
    private long seed = 1;
    private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
    private @Nullable Executor executor;
    private @Nullable Duration timeLimit;
    private double targetGap;
    private Consumer<? super Progress> listener = progress -> {};

    private Builder() {}

    /**
     * Starts from a whole network, such as one read from a file. The other calls add to it, or
     * replace its parts.
     */
    public Builder network(Network network) {
      this.network.start(requireNonNull(network, "network"));
      return this;
    }

    /** Sets the sites and fibres, with any traffic of their own. */
    public Builder bottomLayer(Layer layer) {
      network.layer(Level.BOTTOM, requireNonNull(layer, "layer"));
      return this;
    }

    /** Sets the routers and their links. By default there is one layer. */
    public Builder topLayer(Layer layer) {
      network.layer(Level.TOP, requireNonNull(layer, "layer"));
      return this;
    }

    /** Sets whether every link of both layers runs one way. The default is false. */
    public Builder directed(boolean directed) {
      network.set(builder -> builder.directed(directed));
      return this;
    }

    /**
     * Sets the bottom links that a top link rides, in order. By default a cheap route is chosen, if
     * possible so that no failure splits the top layer.
     */
    public Builder lightpath(String topLink, String... bottomLinks) {
      network.route(requireNonNull(topLink, "topLink"), List.of(bottomLinks));
      return this;
    }

    /**
     * Adds a demand named {@code from-to}, with {@code #2} and so on if that is taken, to the top
     * layer or else the only one.
     */
    public Builder demand(String from, String to, double volume) {
      network.demand(Demand.of(from + "-" + to, from, to, volume), false);
      return this;
    }

    /** Adds a demand to the top layer, or else to the only one. */
    public Builder demand(Demand demand) {
      network.demand(requireNonNull(demand, "demand"), true);
      return this;
    }

    /**
     * Adds a demand with a volume for each of some {@link #periods}, named and placed as by {@link
     * #demand(String, String, double)}.
     *
     * @since 1.1.0
     */
    public Builder demand(String from, String to, Map<String, Double> volumes) {
      network.demand(Demand.of(from + "-" + to, from, to, 0).withVolumes(volumes), false);
      return this;
    }

    /**
     * Sets whether each link's capacity serves {@linkplain Network#isDuplex each direction in
     * full}. The default is false.
     *
     * @since 1.1.0
     */
    public Builder duplex(boolean duplex) {
      network.set(builder -> builder.duplex(duplex));
      return this;
    }

    /**
     * Sets the unit of the bottom links' equipment and of the bottom demands. The default is the
     * network's, or else {@link FibreCapacity#TRAFFIC}. In a two-layer network, {@link
     * FibreCapacity#CHANNELS} works only under {@link Scheme#TOP} and without restored lightpaths.
     *
     * @since 1.2.0
     */
    public Builder fibreCapacity(FibreCapacity unit) {
      requireNonNull(unit, "unit");
      network.set(builder -> builder.fibreCapacity(unit));
      return this;
    }

    /**
     * Names the traffic matrices that never occur together, and so share one capacity. By default
     * there is one matrix.
     *
     * @since 1.1.0
     */
    public Builder periods(String... periods) {
      List<String> names = List.of(periods);
      network.set(builder -> builder.periods(names));
      return this;
    }

    /**
     * Sets the limits on every working path that is chosen for a demand, in place of the network's.
     * A demand's own apply as well. By default there are none.
     *
     * @since 1.1.0
     */
    public Builder workingLimits(BackupLimits limits) {
      requireNonNull(limits, "limits");
      network.set(builder -> builder.workingLimits(limits));
      return this;
    }

    /**
     * Sets the {@linkplain Equipment#withMaxUtilisation share of its capacity} that any failure may
     * fill, above 0 and at most 1, on every link of the priced layer that has no lower limit of its
     * own. The default is 1.
     *
     * @since 1.1.0
     */
    public Builder maxUtilisation(double share) {
      if (!(share >= 1e-6 && share <= 1)) {
        throw new InvalidInputException(
            "The utilisation limit is "
                + Text.number(share)
                + ". Give a share above 0 and at most 1, such as 0.8 for 80%.");
      }
      network.limitUtilisation(share);
      return this;
    }

    /**
     * Takes elements out of service, by the names of their failures, such as {@code "link:F7"} or
     * {@code "router:Ash"}. The plan is for the {@linkplain ChangedNetwork network without them},
     * and survives one more failure. Demands that the outage leaves with no path are not carried:
     * see {@link Plan#cutOffDemands}. Calls add up; by default everything is in service.
     *
     * @since 1.2.0
     */
    public Builder outOfService(String... failures) {
      changes = changes.withOutOfService(List.of(failures));
      return this;
    }

    /**
     * Sets the share, above -1, by which every demand grows: 0.3 is 30%. The default is 0.
     *
     * @since 1.2.0
     */
    public Builder growth(double share) {
      changes = changes.withGrowth(share);
      return this;
    }

    /** Adds a risk group. */
    public Builder riskGroup(RiskGroup group) {
      requireNonNull(group, "group");
      network.set(builder -> builder.riskGroup(group));
      return this;
    }

    /**
     * Sets the failures to survive, one at a time. The default is every bottom link and every risk
     * group.
     */
    public Builder protectAgainst(Failures first, Failures... more) {
      chosenFailures = Arrays.stream(more).reduce(requireNonNull(first, "first"), Failures::and);
      return this;
    }

    /**
     * Sets the scheme. The default is {@link Scheme#TOP} where there is a top layer, else {@link
     * Scheme#BOTTOM}.
     */
    public Builder scheme(Scheme scheme) {
      this.scheme = requireNonNull(scheme, "scheme");
      return this;
    }

    /**
     * Sets what may be chosen to lower the cost: the backups alone, the working paths too, or the
     * lightpaths too. The default is {@link Scope#SPARE}.
     *
     * <p>A wider scope minimises working plus spare. It never protects less than a narrower one,
     * and with the same seed and no time limit is never dearer. In any scope, other working paths
     * are tried if the cheapest pass a ceiling.
     *
     * @since 1.1.0
     */
    public Builder optimise(Scope scope) {
      this.scope = requireNonNull(scope, "scope");
      return this;
    }

    /**
     * Sets what is minimised. The default is {@link Objective#COST}. {@link Objective#UTILISATION}
     * needs installed capacity, and returns a plan even if that does not fit. It keeps to the
     * ceilings first, then avoids links with no capacity, then keeps each link's utilisation limit,
     * then lowers the peak, and last lowers the order.
     *
     * @since 1.1.0
     */
    public Builder minimise(Objective objective) {
      this.objective = requireNonNull(objective, "objective");
      return this;
    }

    /**
     * Sets whether the bottom layer restores the lightpaths too, so that both layers protect the
     * same traffic. The default is false; {@link Scheme#BOTTOM} always does.
     */
    public Builder restoreLightpaths(boolean restore) {
      restoreLightpaths = restore;
      return this;
    }

    /**
     * Sets the policy of lightpaths, and of demands that have none of their own or of their class.
     * The default is {@link RestorationPolicy#failureIndependent}.
     */
    public Builder policy(RestorationPolicy policy) {
      this.policy = requireNonNull(policy, "policy");
      return this;
    }

    /**
     * Sets the policy of the demands in a {@linkplain Demand#withServiceClass class of service}.
     */
    public Builder policyForClass(String serviceClass, RestorationPolicy policy) {
      requireNonNull(serviceClass, "serviceClass");
      requireNonNull(policy, "policy");
      network.classPolicy(serviceClass, policy);
      return this;
    }

    /**
     * Sets the limits on every backup, in place of the network's. A demand's own limits apply as
     * well. By default there are none.
     */
    public Builder limits(BackupLimits limits) {
      requireNonNull(limits, "limits");
      network.set(builder -> builder.limits(limits));
      return this;
    }

    /**
     * Sets the equipment of every link that has none of its own: top links under {@link
     * Scheme#TOP}, else bottom links. A link that states only an installed capacity of 0 keeps
     * that, and takes the rest.
     */
    public Builder equipment(Equipment equipment) {
      network.applyDefaultEquipment(requireNonNull(equipment, "equipment"));
      return this;
    }

    /** Sets the equipment of one link: a top link under {@link Scheme#TOP}, else a bottom link. */
    public Builder equipment(String link, Equipment equipment) {
      network.equip(requireNonNull(link, "link"), requireNonNull(equipment, "equipment"));
      return this;
    }

    /**
     * Replans, and keeps every route, working path and backup of an earlier plan that is still
     * valid. The bounds then range only over the plans that keep those. It replaces {@link
     * #warmStartFrom}.
     */
    public Builder keepBackupsOf(SavedPlan plan) {
      earlier = requireNonNull(plan, "plan");
      pinEarlier = true;
      return this;
    }

    /**
     * Replans, keeps the routes and working paths of an earlier plan that are still valid, and
     * moves its backups where that saves cost. It replaces {@link #keepBackupsOf}.
     */
    public Builder warmStartFrom(SavedPlan plan) {
      earlier = requireNonNull(plan, "plan");
      pinEarlier = false;
      return this;
    }

    /**
     * Sets the solver, which must be one of this library's. The default is {@link Solvers#search}.
     */
    public Builder solver(Solver solver) {
      if (!(requireNonNull(solver, "solver") instanceof BackupSolver own)) {
        throw new InvalidInputException(
            "Solver "
                + Text.quote(solver.name())
                + " is not one of this library's. Get one from Solvers or ExactSolver.");
      }
      engine = own;
      return this;
    }

    /** Sets how much the default search does. The default is {@link Effort#NORMAL}. */
    public Builder effort(Effort effort) {
      this.effort = requireNonNull(effort, "effort");
      return this;
    }

    /**
     * Sets the seed; the default is 1. Without a time limit or an interrupt, a seed gives the same
     * plan on any number of threads.
     */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /**
     * Sets the most threads that work at once, the caller's included, from 1 to 1024. The default
     * is the number of processors.
     */
    public Builder threads(int threads) {
      if (threads < 1 || threads > MOST_THREADS) {
        throw new InvalidInputException(
            "The number of threads is " + threads + ". Give from 1 to " + MOST_THREADS + ".");
      }
      this.threads = threads;
      return this;
    }

    /**
     * Sets the executor that runs the solve's other threads. The executor is never shut down, and a
     * busy one cannot block the solve. By default the solve starts and ends its own threads.
     */
    public Builder executor(Executor executor) {
      this.executor = requireNonNull(executor, "executor");
      return this;
    }

    /**
     * Sets a time limit of at least zero. At about that time, the best plan so far is replayed and
     * returned. A first plan is always built, however long that takes. By default there is no
     * limit.
     */
    public Builder timeLimit(Duration limit) {
      if (limit.isNegative()) {
        throw new InvalidInputException("The time limit is " + limit + ". Give zero or more.");
      }
      timeLimit = limit;
      return this;
    }

    /**
     * Sets the proven {@linkplain Plan#gap gap} at which to stop, from 0 up to 1: 0.01 is 1%. The
     * default is 0.
     */
    public Builder targetGap(double gap) {
      if (!(gap >= 0 && gap < 1)) {
        throw new InvalidInputException(
            "The target gap is "
                + Text.number(gap)
                + ". Give a fraction from 0 up to 1, such as 0.01 for 1%.");
      }
      targetGap = gap;
      return this;
    }

    /**
     * Sets a listener, which is called on the thread that solves. What it throws ends the solve and
     * reaches the caller. By default there is none.
     */
    public Builder onProgress(Consumer<? super Progress> listener) {
      this.listener = requireNonNull(listener, "listener");
      return this;
    }

    /**
     * Makes a plan, replays it and returns it. An interrupt ends the search early, with a valid
     * plan and the thread's flag still set.
     *
     * @throws InvalidInputException with all the input's problems, or if the heap cannot hold it
     * @throws dev.sca.core.PolicyException if a policy breaks its contract
     * @throws CapacityExceededException if no plan within the ceilings is found
     */
    public Plan solve() {
      return run(Planner::plan);
    }

    /**
     * Chooses the layout and finds the single points of failure, without solving.
     *
     * @throws InvalidInputException as {@link #solve} does
     */
    public Survivability survivability() {
      return run(
          (settings, control) ->
              Survivability.of(settings, WorkingNetwork.of(settings.request(), control)));
    }

    /**
     * Returns the flows on their working paths, as a policy would see them, without solving. {@link
     * #survivability} gives the warnings about the settings.
     *
     * @throws InvalidInputException as {@link #solve} does
     */
    public List<Flow> flows() {
      return run(
          (settings, control) ->
              ImmutableList.<Flow>copyOf(WorkingNetwork.of(settings.request(), control).flows()));
    }

    /**
     * Simulates the IGP on the links' {@linkplain IgpMetrics#GIVEN own metrics}.
     *
     * @throws InvalidInputException as {@link #simulate(IgpMetrics)} does
     * @since 1.2.0
     */
    public IgpSimulation simulate() {
      return simulate(IgpMetrics.GIVEN);
    }

    /**
     * Routes the traffic as an IGP with equal-cost multipath does, with nothing down and in each of
     * the failures of {@link #protectAgainst}. It needs no plan. Equipment applies as under the
     * default scheme. The settings that choose or restore paths have no effect, and a warning says
     * so. A time limit or an interrupt ends only the choice of the lightpaths that are not given.
     *
     * @throws InvalidInputException with the input's problems, or if there is no traffic to route,
     *     a metric is 0, or a length that is asked for is missing
     * @since 1.2.0
     */
    public IgpSimulation simulate(IgpMetrics metrics) {
      requireNonNull(metrics, "metrics");
      Warnings warnings = new Warnings();
      warnings.addIf(
          (scheme != null && scheme != SchemeRules.byDefault(network.hasTop()))
              || scope != Scope.SPARE
              || objective != Objective.COST
              || restoreLightpaths
              || earlier != null
              || !policy.equals(RestorationPolicy.failureIndependent()),
          "The simulation of the IGP ignores the scheme, the policy, the scope, the objective,"
              + " restored lightpaths and any earlier plan.");
      try (SolveControl control = control()) {
        return new IgpSimulator(metrics, warnings)
            .run(network, changes, chosenFailures, engine, control);
      }
    }

    private <T> T run(BiFunction<CheckedSettings, SolveControl, T> request) {
      try (SolveControl control = control()) {
        return request.apply(check(), control);
      }
    }

    private SolveControl control() {
      return new SolveControl(
          new SolveControl.Settings(
              effort == null ? Effort.NORMAL : effort,
              seed,
              threads,
              executor,
              timeLimit,
              targetGap,
              listener));
    }

    private CheckedSettings check() {
      Failures failures =
          chosenFailures != null ? chosenFailures : Failures.links().and(Failures.riskGroups());
      Warnings warnings = new Warnings();
      Scheme chosen = scheme != null ? scheme : SchemeRules.byDefault(network.hasTop());
      List<String> problems = new ArrayList<>();
      Network built = network.build(SchemeRules.of(chosen).measured(), problems);
      if (!network.hasTop() && SchemeRules.of(chosen).topRestores()) {
        problems.add(
            "Scheme "
                + Text.key(chosen)
                + " needs a top layer, and the network has none. Add one, or use scheme bottom.");
      }
      if (!network.hasTop() && restoreLightpaths) {
        problems.add(
            "Restoring lightpaths needs a top layer, and the network has none. Add one, or leave"
                + " that option out.");
      }
      if (built != null) {
        problems.addAll(ChannelRules.problems(built, chosen, restoreLightpaths));
      }
      if (isPublishedSsr() && (scope != Scope.SPARE || objective != Objective.COST)) {
        problems.add(
            "The published SSR only chooses backups, at the least cost, so it cannot "
                + (scope != Scope.SPARE
                    ? "optimise " + Text.key(scope)
                    : "minimise " + Text.key(objective))
                + ". Use the default or the exact solver.");
      }
      Level priced = SchemeRules.of(chosen).measured();
      if (built != null
          && objective == Objective.UTILISATION
          && built.layer(priced).links().stream()
              .allMatch(link -> link.equipment().installed() == 0)) {
        problems.add(
            "Utilisation is the share of installed capacity in use, and under scheme "
                + Text.key(chosen)
                + " no "
                + Text.key(priced)
                + " link has any. Give those links their installed capacity, or minimise the"
                + " cost.");
      }
      ChangedNetwork changed = null;
      try {
        if (built != null && !failures.scenarios().isEmpty()) {
          failures.in(built);
        }
        changed = built == null ? null : PlanChanges.apply(changes, built, earlier);
      } catch (InvalidInputException e) {
        problems.addAll(e.problems());
      }
      if (built == null || changed == null || !problems.isEmpty()) {
        throw new InvalidInputException(problems);
      }
      PlanningRequest request =
          new PlanningRequest(
              changed.network(),
              changed.remainingFailures(failures),
              chosen,
              restoreLightpaths,
              policy,
              engine,
              earlier,
              pinEarlier,
              null);
      changed.warnings().forEach(warnings::add);
      new NetworkWarnings(request, warnings).addAll(chosenFailures != null);
      network.warn(built, request.rules().measured(), warnings);
      warnOfSearch(built.layer(request.rules().measured()), warnings);
      return new CheckedSettings(
          request,
          scope,
          objective,
          network
              .addedSettings(built, request.rules().measured())
              .withKeptBackups(pinEarlier)
              .withChanges(changed.changes(), PlanChanges.cutOffDemands(changed)),
          network.linksOnDefaults(priced),
          warnings.list());
    }

    private boolean isPublishedSsr() {
      return engine.name().equals(Solvers.publishedSsr().name());
    }

    private void warnOfSearch(Layer priced, Warnings warnings) {
      boolean published = isPublishedSsr();
      warnings.addIf(
          targetGap > 0 && objective == Objective.UTILISATION,
          "The target gap has no effect on the peak utilisation.");
      warnings.addIf(
          published && effort != null,
          "The effort has no effect on the published SSR. Give it more or fewer orderings"
              + " instead.");
      warnings.addIf(
          targetGap > 0
              && (published
                  || priced.links().stream()
                      .anyMatch(link -> link.equipment().costFunction().isPresent())),
          "The target gap has no effect, since no bound is proven "
              + (published ? "by the published SSR." : "under a cost function."));
    }
  }
}
