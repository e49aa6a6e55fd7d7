package dev.sca.multilayer.internal.solve;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SearchEngine;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.multilayer.internal.capacity.Pricing;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The objective of the lowest utilisation on the fullest link. Keeping within the ceilings comes
 * first, and then putting as little as possible on links that have no capacity.
 */
final class LeastUtilisation implements PlanObjective {
  /** Lets a link that is at the peak stay there, whatever the rounding. */
  private static final double ROUNDING = 1 + 1e-12;

  private final List<Link> links;
  private final Function<Link, Equipment> equipment;

  /** The resource of the priced layer's first link. */
  private final int first;

  /** What each resource's load is measured against, as the {@link SearchEngine} takes it. */
  private final double[] capacities;

  private LeastUtilisation(
      List<Link> links, Function<Link, Equipment> equipment, int first, double[] capacities) {
    this.links = links;
    this.equipment = equipment;
    this.first = first;
    this.capacities = capacities;
  }

  /**
   * Returns the objective for a problem's priced layer.
   *
   * @param ofLimit whether a link's load is measured against its utilisation limit, and not against
   *     all that it has installed
   */
  static LeastUtilisation of(PreparedProblem problem, boolean ofLimit) {
    Level priced = problem.request().rules().measured();
    List<Link> links = problem.working().overlay().network().layer(priced).links();
    CostModel costs = problem.pricing().costs();
    int first = priced == Level.TOP ? costs.size() - links.size() : 0;
    double[] capacities = new double[costs.size()];
    Arrays.fill(capacities, Double.POSITIVE_INFINITY);
    for (int l = 0; l < links.size(); l++) {
      Equipment own = links.get(l).equipment();
      if (own.statesInstalled() || costs.link(first + l).isBought()) {
        capacities[first + l] = own.installed() * (ofLimit ? own.maxUtilisation() : 1);
      }
    }
    // Under scheme bottom a fibre's utilisation counts the traffic of its top links, while an order
    // of both layers counts their whole capacity. One search cannot hold both, so it sees the
    // fibres.
    boolean both = problem.request().rules().topRestores();
    return new LeastUtilisation(
        links, both ? Link::equipment : Pricing.only(Level.BOTTOM), first, capacities);
  }

  /** Returns whether the links that have capacity differ in their utilisation limits. */
  boolean limitsDiffer() {
    Stream<Equipment> built = links.stream().map(Link::equipment).filter(e -> e.installed() > 0);
    return built.map(Equipment::maxUtilisation).distinct().count() > 1;
  }

  /** Returns the same objective under other equipment. */
  LeastUtilisation under(Function<Link, Equipment> other) {
    return new LeastUtilisation(links, other, first, capacities);
  }

  double[] capacities() {
    return capacities;
  }

  @Override
  public Equipment equipmentOf(Link link) {
    return equipment.apply(link);
  }

  @Override
  public Solution search(Problem problem, boolean proves, SolveControl control) {
    return BoundProver.ENGINE.minimiseMaxUtilisation(problem, capacities, control);
  }

  @Override
  public boolean isCost() {
    return false;
  }

  @Override
  public double[] figures(CandidatePlan plan) {
    double overflow = plan.overflow(plan.problem().pricing(equipment));
    return new double[] {overflow, unbuilt(plan), peak(plan)};
  }

  double peak(CandidatePlan plan) {
    double[] loads = plan.pricing().capacities(plan.provision());
    return IntStream.range(0, loads.length)
        .filter(l -> capacities[first + l] > 0)
        .mapToDouble(l -> loads[l] / capacities[first + l])
        .max()
        .orElse(0);
  }

  /** Returns the load that a plan puts on links with no capacity. */
  double unbuilt(CandidatePlan plan) {
    double[] loads = plan.pricing().capacities(plan.provision());
    return IntStream.range(0, loads.length)
        .filter(l -> capacities[first + l] == 0)
        .mapToDouble(l -> loads[l])
        .sum();
  }

  /**
   * Returns this objective's equipment with ceilings under which no plan is worse than a given one.
   * Utilisation may rise to that plan's peak, or to a floor if that is higher.
   */
  Function<Link, Equipment> ceilingsAt(CandidatePlan plan, double floor) {
    double peak = Math.max(floor, peak(plan));
    double[] loads = plan.pricing().capacities(plan.provision());
    Map<String, Equipment> capped = new HashMap<>();
    for (int l = 0; l < links.size(); l++) {
      Equipment own = equipmentOf(links.get(l));
      double capacity = capacities[first + l];
      double needed = loads[l] / own.maxUtilisation();
      double atPeak =
          capacity == 0 || Double.isInfinite(capacity)
              ? Math.max(capacity, needed)
              : peak * capacity / own.maxUtilisation();
      double ceiling = own.ceiling().orElse(Double.POSITIVE_INFINITY);
      // A ceiling that the plan passes already may not be passed further.
      double most = Math.min(atPeak * ROUNDING, needed > ceiling ? needed * ROUNDING : ceiling);
      capped.put(links.get(l).id(), Double.isFinite(most) ? own.withCeiling(most) : own);
    }
    Level measured = plan.problem().request().rules().measured();
    return link ->
        Pricing.levelOf(link) == measured
            ? requireNonNull(capped.get(link.id()))
            : equipmentOf(link);
  }
}
