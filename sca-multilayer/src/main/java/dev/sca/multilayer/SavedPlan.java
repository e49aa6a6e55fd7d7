package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.sca.core.Failures;
import dev.sca.core.Level;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.Solver;
import dev.sca.core.solver.StopReason;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A plan as plain data, apart from any network: what a plan file holds.
 *
 * <p>Nothing about it is checked, since it may come from elsewhere. Give it a network with {@link
 * PlanCheck#of} or {@link Plan#of}, start a new plan from it, or compare two with {@link PlanDiff}.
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
      List<FlowPlan> flows,
      List<Purchase> purchases,
      String solver,
      StopReason stopReason,
      List<String> warnings) {}

  private final Fields fields;

  private SavedPlan(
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
      List<FlowPlan> flows,
      List<Purchase> purchases,
      String solver,
      StopReason stopReason,
      List<String> warnings) {
    fields =
        new Fields(
            requireNonNull(scheme, "scheme"),
            requireNonNull(restoration, "restoration"),
            requireNonNull(failures, "failures"),
            restoresLightpaths,
            workingCost,
            spareCost,
            lowerBound,
            purchaseBound,
            ImmutableMap.copyOf(layout),
            ImmutableMap.copyOf(bottomSpare),
            ImmutableMap.copyOf(topSpare),
            ImmutableList.copyOf(flows),
            ImmutableList.copyOf(purchases),
            requireNonNull(solver, "solver"),
            requireNonNull(stopReason, "stopReason"),
            ImmutableList.copyOf(warnings));
  }

  /** Returns a builder of a plan with nothing in it. */
  public static Builder builder(Scheme scheme, String restoration, Failures failures) {
    return new Builder(scheme, restoration, failures);
  }

  SavedPlan withFlows(List<FlowPlan> flows) {
    return new SavedPlan(
        fields.scheme,
        fields.restoration,
        fields.failures,
        fields.restoresLightpaths,
        fields.workingCost,
        fields.spareCost,
        fields.lowerBound,
        fields.purchaseBound,
        fields.layout,
        fields.bottomSpare,
        fields.topSpare,
        flows,
        fields.purchases,
        fields.solver,
        fields.stopReason,
        fields.warnings);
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

  /** Returns the paper's W, weighted by cost. */
  public double workingCost() {
    return fields.workingCost;
  }

  /** Returns the paper's S, weighted by cost. */
  public double spareCost() {
    return fields.spareCost;
  }

  /** Returns the proven bound on the spare cost, if there is one. */
  public OptionalDouble lowerBound() {
    return fields.lowerBound == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(fields.lowerBound);
  }

  /** Returns the proven bound on the cost of the purchases, if there is one. */
  public OptionalDouble purchaseBound() {
    return fields.purchaseBound == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(fields.purchaseBound);
  }

  /** Returns the bottom links under each top link: the paper's H. */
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

  /** Returns the flows. */
  public List<FlowPlan> flows() {
    return fields.flows;
  }

  /** Returns what to buy, where the network has equipment. */
  public List<Purchase> purchases() {
    return fields.purchases;
  }

  /** Returns the cost of the {@link #purchases}, or 0 if there are none. */
  public double purchaseCost() {
    return costOf(fields.purchases);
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

  /** Returns what the planner should know of it. */
  public List<String> warnings() {
    return fields.warnings;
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
   */
  public static final class Builder {
    private final Scheme scheme;
    private final String restoration;
    private final Failures failures;
    private boolean restoresLightpaths;
    private double workingCost;
    private double spareCost;
    private @Nullable Double lowerBound;
    private @Nullable Double purchaseBound;
    private final Map<String, List<String>> layout = new LinkedHashMap<>();
    private final Map<String, Double> bottomSpare = new LinkedHashMap<>();
    private final Map<String, Double> topSpare = new LinkedHashMap<>();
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

    /** Adds a warning. */
    public Builder warning(String warning) {
      warnings.add(warning);
      return this;
    }

    /** Returns the plan. */
    public SavedPlan build() {
      return new SavedPlan(
          scheme,
          restoration,
          failures,
          restoresLightpaths,
          workingCost,
          spareCost,
          lowerBound,
          purchaseBound,
          layout,
          bottomSpare,
          topSpare,
          flows,
          purchases,
          solver,
          stopReason,
          warnings);
    }
  }
}
