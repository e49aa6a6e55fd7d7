package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.sca.core.Failures;
import dev.sca.core.FibreCapacity;
import dev.sca.core.Level;
import dev.sca.core.NetworkChanges;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.Units;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.Solver;
import dev.sca.core.solver.StopReason;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A plan as plain data, apart from any network: what a plan file holds.
 *
 * <p>Nothing about it is checked, since it may come from elsewhere. Give it a network with {@link
 * PlanCheck#of} or {@link Plan#of}, start a new plan from it, or compare two with {@link PlanDiff}.
 *
 * @since 1.0.0
 */
public final class SavedPlan {
  private record Fields(
      Scheme scheme,
      String restoration,
      Failures failures,
      boolean restoresLightpaths,
      double workingCost,
      double spareCost,
      @Nullable Double lowerBound,
      @Nullable Double purchaseBound,
      Map<String, List<String>> layout,
      Map<String, Double> bottomSpare,
      Map<String, Double> topSpare,
      @Nullable Map<String, Double> pooledTopSpare,
      List<FlowPlan> flows,
      List<Purchase> purchases,
      String solver,
      StopReason stopReason,
      List<String> warnings,
      boolean duplex,
      List<String> periods,
      Scope scope,
      Objective objective,
      @Nullable Double totalBound,
      Scope boundScope,
      @Nullable Double baselineCost,
      @Nullable Double peakUtilisation,
      @Nullable Double utilisationBound,
      double purchaseCost,
      @Nullable AddedSettings addedSettings,
      String seal,
      Units units,
      @Nullable FibreCapacity fibreCapacity,
      Map<String, List<String>> sharedFailures) {}

  private final Fields fields;

  private SavedPlan(Builder b) {
    fields =
        new Fields(
            requireNonNull(b.scheme, "scheme"),
            requireNonNull(b.restoration, "restoration"),
            requireNonNull(b.failures, "failures"),
            b.restoresLightpaths,
            b.workingCost,
            b.spareCost,
            b.lowerBound,
            b.purchaseBound,
            ImmutableMap.copyOf(b.layout),
            ImmutableMap.copyOf(b.bottomSpare),
            ImmutableMap.copyOf(b.topSpare),
            b.pooledTopSpare,
            ImmutableList.copyOf(b.flows),
            ImmutableList.copyOf(b.purchases),
            requireNonNull(b.solver, "solver"),
            requireNonNull(b.stopReason, "stopReason"),
            ImmutableList.copyOf(b.warnings),
            b.duplex,
            ImmutableList.copyOf(b.periods),
            b.scope,
            b.objective,
            b.totalBound,
            b.boundScope,
            b.baselineCost,
            b.peakUtilisation,
            b.utilisationBound,
            b.purchaseCost != null
                ? b.purchaseCost
                : b.purchases.isEmpty() ? b.workingCost + b.spareCost : costOf(b.purchases),
            b.addedSettings,
            b.seal,
            b.units,
            b.fibreCapacity,
            b.sharedFailures);
  }

  /** Returns a builder of a plan with nothing in it. */
  public static Builder builder(Scheme scheme, String restoration, Failures failures) {
    return new Builder(scheme, restoration, failures);
  }

  /** Returns a builder of this plan with some flows. */
  Builder withFlows(List<FlowPlan> flows) {
    Builder builder = withoutBounds(flows);
    builder.lowerBound = fields.lowerBound;
    builder.purchaseBound = fields.purchaseBound;
    builder.totalBound = fields.totalBound;
    builder.utilisationBound = fields.utilisationBound;
    builder.baselineCost = fields.baselineCost;
    return builder.seal(fields.seal);
  }

  /**
   * Returns a builder of this plan with some flows, and without its bounds, baseline and
   * fingerprint.
   */
  Builder withoutBounds(List<FlowPlan> flows) {
    Builder builder =
        builder(fields.scheme, fields.restoration, fields.failures)
            .restoreLightpaths(fields.restoresLightpaths)
            .workingCost(fields.workingCost)
            .spareCost(fields.spareCost)
            .solver(fields.solver, fields.stopReason)
            .duplex(fields.duplex)
            .periods(fields.periods)
            .units(fields.units)
            .scope(fields.scope)
            .objective(fields.objective);
    builder.purchaseCost =
        fields.purchases.isEmpty() && fields.purchaseCost == fields.workingCost + fields.spareCost
            ? null
            : fields.purchaseCost;
    builder.boundScope = fields.boundScope;
    builder.peakUtilisation = fields.peakUtilisation;
    builder.addedSettings = fields.addedSettings;
    builder.fibreCapacity = fields.fibreCapacity;
    builder.sharedFailures = fields.sharedFailures;
    builder.layout.putAll(fields.layout);
    builder.bottomSpare.putAll(fields.bottomSpare);
    builder.topSpare.putAll(fields.topSpare);
    builder.pooledTopSpare = fields.pooledTopSpare;
    builder.flows.addAll(flows);
    builder.purchases.addAll(fields.purchases);
    builder.warnings.addAll(fields.warnings);
    return builder;
  }

  /**
   * Does the work of {@link Plan#savedWithGrowth}.
   *
   * @param traffic the part of a purchase's load that grows with the demands
   */
  SavedPlan withGrowth(double share, ToDoubleFunction<Purchase> traffic) {
    NetworkChanges before =
        addedSettings().map(AddedSettings::changes).orElse(NetworkChanges.none());
    NetworkChanges after = before.withGrowth(share);
    if (after.equals(before)) {
      return this;
    }
    double factor = (1 + share) / (1 + before.growth());
    AddedSettings added = addedSettings().orElse(AddedSettings.of(Map.of(), Map.of()));
    Builder grown =
        withoutBounds(fields.flows.stream().map(f -> f.withVolume(factor * f.volume())).toList())
            .workingCost(factor * fields.workingCost)
            .spareCost(factor * fields.spareCost)
            .solver(fields.solver, StopReason.FINISHED)
            .addedSettings(added.withChanges(after, added.cutOffDemands()));
    grown.purchaseCost = null;
    grown.warnings.clear();
    grown.bottomSpare.replaceAll((link, spare) -> factor * spare);
    grown.topSpare.replaceAll((link, spare) -> factor * spare);
    pooledTopSpare()
        .ifPresent(all -> grown.pooledTopSpare(Maps.transformValues(all, spare -> factor * spare)));
    peakUtilisation().ifPresent(peak -> grown.peakUtilisation(factor * peak));
    grown.purchases.replaceAll(
        p ->
            Purchase.of(
                    p.level(),
                    p.link(),
                    p.load() + (factor - 1) * traffic.applyAsDouble(p),
                    p.installed(),
                    p.bought(),
                    p.cost())
                .withModules(p.modules()));
    return grown.build();
  }

  /** Returns the scheme. */
  public Scheme scheme() {
    return fields.scheme;
  }

  /** Returns the {@linkplain RestorationPolicy#name name} of the plan's policy. */
  public String restoration() {
    return fields.restoration;
  }

  /** Returns the failures that it protects against. */
  public Failures failures() {
    return fields.failures;
  }

  /**
   * Returns whether the bottom layer restores the lightpaths beside the top layer's own
   * restoration.
   */
  public boolean restoresLightpaths() {
    return fields.restoresLightpaths;
  }

  /** Returns the {@linkplain Plan#workingCost cost of the working capacity}. */
  public double workingCost() {
    return fields.workingCost;
  }

  /** Returns the {@linkplain Plan#spareCost cost of the spare capacity}. */
  public double spareCost() {
    return fields.spareCost;
  }

  /** Returns the proven bound on the spare cost, if there is one. */
  public OptionalDouble lowerBound() {
    return optional(fields.lowerBound);
  }

  /** Returns the proven bound on the cost of the purchases, if there is one. */
  public OptionalDouble purchaseBound() {
    return optional(fields.purchaseBound);
  }

  /** Returns the bottom links under each top link, in order. */
  public Map<String, List<String>> layout() {
    return fields.layout;
  }

  /** Returns all the spare on each bottom link that has any. */
  public Map<String, Double> bottomSpare() {
    return fields.bottomSpare;
  }

  /** Returns the spare on each top link that has any, under {@link Scheme#TOP}. */
  public Map<String, Double> topSpare() {
    return fields.topSpare;
  }

  /**
   * Returns what each top link carries beyond its working capacity in its worst failure, under
   * {@link Scheme#CROSS_LAYER} and {@link Scheme#COMMON_POOL}, where that spare is pooled on the
   * fibres. It is empty under the other schemes, and for a plan that does not record it.
   *
   * @since 1.2.0
   */
  public Optional<Map<String, Double>> pooledTopSpare() {
    return Optional.ofNullable(fields.pooledTopSpare);
  }

  /** Returns the flows. */
  public List<FlowPlan> flows() {
    return fields.flows;
  }

  /** Returns what to buy, where the network has equipment. */
  public List<Purchase> purchases() {
    return fields.purchases;
  }

  /**
   * Returns the {@linkplain Plan#purchaseCost cost of what must be bought}. Without equipment no
   * {@link #purchases} are listed, and it is the working plus the spare cost.
   *
   * @since 1.1.0
   */
  public double purchaseCost() {
    return fields.purchaseCost;
  }

  static double costOf(List<Purchase> purchases) {
    return purchases.stream().mapToDouble(Purchase::cost).sum();
  }

  /** Returns the {@linkplain Solver#name name} of the solver, which may be empty. */
  public String solver() {
    return fields.solver;
  }

  /** Returns why the solver stopped. */
  public StopReason stopReason() {
    return fields.stopReason;
  }

  /** Returns the {@linkplain Plan#warnings warnings}. */
  public List<String> warnings() {
    return fields.warnings;
  }

  /**
   * Returns whether it was made for duplex links.
   *
   * @since 1.1.0
   */
  public boolean isDuplex() {
    return fields.duplex;
  }

  /**
   * Returns the periods that it was made for.
   *
   * @since 1.1.0
   */
  public List<String> periods() {
    return fields.periods;
  }

  /**
   * Returns the units of the network that the plan was made for, which the plan's figures are in.
   *
   * @since 1.2.0
   */
  public Units units() {
    return fields.units;
  }

  /**
   * Returns what it was free to choose.
   *
   * @since 1.1.0
   */
  public Scope scope() {
    return fields.scope;
  }

  /**
   * Returns what it minimises.
   *
   * @since 1.1.0
   */
  public Objective objective() {
    return fields.objective;
  }

  /**
   * Returns the proven bound on the working plus the spare cost, if there is one.
   *
   * @since 1.1.0
   */
  public OptionalDouble totalBound() {
    return optional(fields.totalBound);
  }

  /**
   * Returns what the bounds on the total, the purchases and the utilisation {@linkplain
   * Plan#boundScope range over}.
   *
   * @since 1.1.0
   */
  public Scope boundScope() {
    return fields.boundScope;
  }

  /**
   * Returns the {@linkplain Plan#baselineCost cost on the cheapest paths}, where others were tried.
   *
   * @since 1.1.0
   */
  public OptionalDouble baselineCost() {
    return optional(fields.baselineCost);
  }

  /**
   * Returns the utilisation of the fullest link, where capacity is installed.
   *
   * @since 1.1.0
   */
  public OptionalDouble peakUtilisation() {
    return optional(fields.peakUtilisation);
  }

  /**
   * Returns the proven bound on the peak utilisation, where that was minimised.
   *
   * @since 1.1.0
   */
  public OptionalDouble utilisationBound() {
    return optional(fields.utilisationBound);
  }

  /**
   * Returns the settings that did not come from its network; empty for a plan of release 1.0.0 or
   * from another tool.
   *
   * @since 1.1.0
   */
  public Optional<AddedSettings> addedSettings() {
    return Optional.ofNullable(fields.addedSettings);
  }

  /**
   * Returns a fingerprint of its bounds and of the network for which they were proven, or "".
   * {@link Plan#of} keeps the bounds without a new proof only if it matches.
   *
   * @since 1.1.0
   */
  public String seal() {
    return fields.seal;
  }

  /**
   * Returns whether the purchases cover the equipment of both layers. If not, they cover the top
   * links under {@link Scheme#TOP} and the bottom links under the other schemes, and {@link
   * PlanCheck} checks only the ceilings of the other layer.
   *
   * @since 1.2.0
   */
  public boolean pricesBothLayers() {
    return fields.fibreCapacity != null;
  }

  /**
   * Returns the unit of the purchases on bottom links, if the purchases {@linkplain
   * #pricesBothLayers cover both layers}.
   *
   * @since 1.2.0
   */
  public Optional<FibreCapacity> fibreCapacity() {
    return Optional.ofNullable(fields.fibreCapacity);
  }

  private static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /**
   * Returns the {@linkplain Plan#sharedFailures failures that the working paths of a diverse group
   * share}, by the name of the group. The map is empty if every group is apart.
   *
   * @since 1.2.0
   */
  public Map<String, List<String>> sharedFailures() {
    return fields.sharedFailures;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SavedPlan that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return Text.key(fields.scheme)
        + ", "
        + fields.restoration
        + ", against "
        + fields.failures
        + ": working "
        + Text.number(fields.workingCost)
        + ", spare "
        + Text.number(fields.spareCost);
  }

  /**
   * Collects a plan. By default every number is 0, every list is empty and there is no bound. Not
   * thread-safe.
   *
   * @since 1.0.0
   */
  public static final class Builder {
    private final Scheme scheme;
    private final String restoration;
    private final Failures failures;
    private boolean restoresLightpaths;
    private boolean duplex;
    private List<String> periods = List.of();
    private Scope scope = Scope.SPARE;
    private Objective objective = Objective.COST;
    private @Nullable Double totalBound;
    private Scope boundScope = Scope.SPARE;
    private @Nullable Double baselineCost;
    private @Nullable Double peakUtilisation;
    private @Nullable Double utilisationBound;
    private @Nullable Double purchaseCost;
    private @Nullable AddedSettings addedSettings;
    private String seal = "";
    private Units units = Units.unknown();
    private @Nullable FibreCapacity fibreCapacity;
    private Map<String, List<String>> sharedFailures = Map.of();

    private double workingCost;
    private double spareCost;
    private @Nullable Double lowerBound;
    private @Nullable Double purchaseBound;
    private final Map<String, List<String>> layout = new LinkedHashMap<>();
    private final Map<String, Double> bottomSpare = new LinkedHashMap<>();
    private final Map<String, Double> topSpare = new LinkedHashMap<>();
    private @Nullable Map<String, Double> pooledTopSpare;
    private final List<FlowPlan> flows = new ArrayList<>();
    private final List<Purchase> purchases = new ArrayList<>();
    private String solver = "";
    private StopReason stopReason = StopReason.FINISHED;
    private final List<String> warnings = new ArrayList<>();

    private Builder(Scheme scheme, String restoration, Failures failures) {
      this.scheme = scheme;
      this.restoration = restoration;
      this.failures = failures;
    }

    /** Sets whether the bottom layer restores the lightpaths too. */
    public Builder restoreLightpaths(boolean restore) {
      restoresLightpaths = restore;
      return this;
    }

    /** Sets the working cost. */
    public Builder workingCost(double cost) {
      workingCost = cost;
      return this;
    }

    /** Sets the spare cost. */
    public Builder spareCost(double cost) {
      spareCost = cost;
      return this;
    }

    /** Sets the bound on the spare cost. */
    public Builder lowerBound(double bound) {
      lowerBound = bound;
      return this;
    }

    /** Sets the bound on the cost of the purchases. */
    public Builder purchaseBound(double bound) {
      purchaseBound = bound;
      return this;
    }

    /** Sets the bottom links under a top link. */
    public Builder lightpath(String topLink, List<String> route) {
      layout.put(topLink, ImmutableList.copyOf(route));
      return this;
    }

    /** Sets the spare on a link. */
    public Builder spare(Level level, String link, double spare) {
      (level == Level.TOP ? topSpare : bottomSpare).put(link, spare);
      return this;
    }

    /**
     * Sets the {@linkplain SavedPlan#pooledTopSpare spare of the top links} that is pooled on the
     * fibres.
     *
     * @since 1.2.0
     */
    public Builder pooledTopSpare(Map<String, Double> spare) {
      pooledTopSpare = ImmutableMap.copyOf(spare);
      return this;
    }

    /** Adds a flow. */
    public Builder flow(FlowPlan flow) {
      flows.add(flow);
      return this;
    }

    /** Adds a purchase. */
    public Builder purchase(Purchase purchase) {
      purchases.add(purchase);
      return this;
    }

    /** Sets the solver's name, and why it stopped. */
    public Builder solver(String name, StopReason reason) {
      solver = name;
      stopReason = reason;
      return this;
    }

    /**
     * Sets whether it is for duplex links.
     *
     * @since 1.1.0
     */
    public Builder duplex(boolean duplex) {
      this.duplex = duplex;
      return this;
    }

    /**
     * Sets the periods.
     *
     * @since 1.1.0
     */
    public Builder periods(List<String> periods) {
      this.periods = ImmutableList.copyOf(periods);
      return this;
    }

    /**
     * Sets the units that the figures are in. By default all are unknown.
     *
     * @since 1.2.0
     */
    public Builder units(Units units) {
      this.units = requireNonNull(units, "units");
      return this;
    }

    /**
     * Sets what it was free to choose; by default {@link Scope#SPARE}.
     *
     * @since 1.1.0
     */
    public Builder scope(Scope scope) {
      this.scope = requireNonNull(scope, "scope");
      return this;
    }

    /**
     * Sets what it minimises; by default {@link Objective#COST}.
     *
     * @since 1.1.0
     */
    public Builder objective(Objective objective) {
      this.objective = requireNonNull(objective, "objective");
      return this;
    }

    /**
     * Sets the bound on the working plus the spare cost.
     *
     * @since 1.1.0
     */
    public Builder totalBound(double totalBound) {
      this.totalBound = totalBound;
      return this;
    }

    /**
     * Sets what its bounds range over; by default {@link Scope#SPARE}.
     *
     * @since 1.1.0
     */
    public Builder boundScope(Scope boundScope) {
      this.boundScope = requireNonNull(boundScope, "boundScope");
      return this;
    }

    /**
     * Sets the cost on the cheapest paths.
     *
     * @since 1.1.0
     */
    public Builder baselineCost(double baselineCost) {
      this.baselineCost = baselineCost;
      return this;
    }

    /**
     * Sets the utilisation of the fullest link.
     *
     * @since 1.1.0
     */
    public Builder peakUtilisation(double peakUtilisation) {
      this.peakUtilisation = peakUtilisation;
      return this;
    }

    /**
     * Sets the bound on the peak utilisation.
     *
     * @since 1.1.0
     */
    public Builder utilisationBound(double utilisationBound) {
      this.utilisationBound = utilisationBound;
      return this;
    }

    /**
     * Sets the cost of the purchases; by default their sum, or with none, the working plus the
     * spare cost.
     *
     * @since 1.1.0
     */
    public Builder purchaseCost(double purchaseCost) {
      this.purchaseCost = purchaseCost;
      return this;
    }

    /**
     * Sets the settings that did not come from its network.
     *
     * @since 1.1.0
     */
    public Builder addedSettings(AddedSettings addedSettings) {
      this.addedSettings = requireNonNull(addedSettings, "addedSettings");
      return this;
    }

    /**
     * Sets the {@linkplain SavedPlan#seal seal}, as it was read.
     *
     * @since 1.1.0
     */
    public Builder seal(String seal) {
      this.seal = requireNonNull(seal, "seal");
      return this;
    }

    /**
     * States that the purchases {@linkplain SavedPlan#pricesBothLayers cover both layers}, and
     * gives the unit of those on bottom links. By default they cover one layer.
     *
     * @since 1.2.0
     */
    public Builder pricesBothLayers(FibreCapacity unit) {
      fibreCapacity = requireNonNull(unit, "unit");
      return this;
    }

    /**
     * Sets the {@link SavedPlan#sharedFailures}; by default none.
     *
     * @since 1.2.0
     */
    public Builder sharedFailures(Map<String, List<String>> byGroup) {
      sharedFailures = ImmutableMap.copyOf(Maps.transformValues(byGroup, ImmutableList::copyOf));
      return this;
    }

    /** Adds a warning. */
    public Builder warning(String warning) {
      warnings.add(warning);
      return this;
    }

    /** Returns the plan. */
    public SavedPlan build() {
      return new SavedPlan(this);
    }
  }
}
