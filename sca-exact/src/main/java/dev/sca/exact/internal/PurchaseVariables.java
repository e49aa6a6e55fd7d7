package dev.sca.exact.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.ortools.linearsolver.MPConstraintProto;
import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.Footprints;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.cost.Order;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of an integer program that buys capacity: a count of each module or an amount for each
 * resource, and a binary variable for each fixed cost. What a top link buys is a load on the fibres
 * that carry it. Capacity is counted as the load that it may take.
 */
final class PurchaseVariables {
  /**
   * The share of a link's load that {@link LinkCostFunction} and the sums here put down to
   * rounding.
   */
  private static final double ROUNDING = 4e-15;

  /**
   * One thing to buy on a resource.
   *
   * @param module null for capacity that is bought by the unit
   * @param load the load that one takes, in the unit of a spare variable
   * @param footprint what one takes of each fibre below, in that unit too
   */
  private record Offer(
      int variable, @Nullable CapacityModule module, double load, double footprint) {}

  private final Program program;
  private final Problem problem;
  private final CostModel costs;
  private final int[] spare;
  private final double unit;
  private final List<List<Offer>> offers = new ArrayList<>();

  /** The variable of each resource's fixed cost, or -1. */
  private final int[] opened;

  /**
   * Adds the variables and rows to a program.
   *
   * @param spare the variable of each reserve
   * @param unit the volume in one unit of those variables
   */
  PurchaseVariables(Program program, Problem problem, int[] spare, double unit) {
    this.program = program;
    this.problem = problem;
    this.spare = spare;
    this.unit = unit;
    costs = problem.costs();
    opened = new int[costs.size()];
    Arrays.fill(opened, -1);
    for (int j = 0; j < costs.size(); j++) {
      offers.add(paysThroughSpare(costs, j) ? List.of() : addOffers(j));
    }
    for (int j = 0; j < costs.size(); j++) {
      if (!paysThroughSpare(costs, j)) {
        addRows(j);
      }
    }
  }

  /**
   * Returns whether a resource needs no variable here, since its spare variables bear its price.
   */
  static boolean paysThroughSpare(CostModel costs, int resource) {
    return !costs.isCoupled() && costs.link(resource).isLinear();
  }

  private List<Offer> addOffers(int resource) {
    LinkCostFunction own = costs.own(resource);
    double usable = own.equipment().maxUtilisation();
    List<Offer> added = new ArrayList<>();
    for (CapacityModule module : ImmutableSet.copyOf(own.equipment().modules())) {
      int count =
          program.variable(
              "buy" + resource + "_module" + added.size(),
              Double.POSITIVE_INFINITY,
              true,
              module.price());
      added.add(
          new Offer(
              count,
              module,
              usable * module.size() / unit,
              Footprints.of(module, costs.countsChannels()) / unit));
    }
    if (added.isEmpty()) {
      int amount =
          program.variable("buy" + resource, Double.POSITIVE_INFINITY, false, own.rate() * unit);
      added.add(new Offer(amount, null, 1, costs.footprintPerUnit(resource)));
    }
    return added;
  }

  private void addRows(int resource) {
    Equipment equipment = costs.own(resource).equipment();
    double usable = equipment.maxUtilisation();
    double installed = usable * equipment.installed();
    double roundingError = ROUNDING * (settled(resource) + installed) / unit;
    equipment
        .ceiling()
        .ifPresent(
            ceiling ->
                program.add(
                    loadAtMost("ceiling", resource, usable * ceiling), ROUNDING * ceiling / unit));
    MPConstraintProto.Builder covered = loadAtMost("capacity", resource, installed);
    offers
        .get(resource)
        .forEach(offer -> covered.addVarIndex(offer.variable).addCoefficient(-offer.load));
    program.add(covered, roundingError);
    if (equipment.fixedCost() > 0) {
      opened[resource] = program.variable("open" + resource, 1, true, equipment.fixedCost());
      program.add(
          loadAtMost("opening", resource, installed)
              .addVarIndex(opened[resource])
              .addCoefficient(-Math.ceil(mostLoad(resource) + 1)),
          roundingError);
    }
    program
        .model()
        .setObjectiveOffset(program.model().getObjectiveOffset() - costs.link(resource).total(0));
  }

  /** Returns the load on a resource that no variable changes. */
  private double settled(int resource) {
    return costs.own(resource).working() + costs.installedOn(resource);
  }

  private MPConstraintProto.Builder loadAtMost(String name, int resource, double volume) {
    MPConstraintProto.Builder row =
        Program.atMost(name + resource, (volume - settled(resource)) / unit);
    for (int e = 0; e < spare.length; e++) {
      if (problem.resourceOf()[e] == resource) {
        row.addVarIndex(spare[e]).addCoefficient(1);
      }
    }
    for (int topLink : costs.topLinksOn(resource)) {
      offers.get(topLink).stream()
          .filter(offer -> offer.footprint > 0)
          .forEach(offer -> row.addVarIndex(offer.variable).addCoefficient(offer.footprint));
    }
    return row;
  }

  /** Returns a load that a resource never passes unless something needless is bought or routed. */
  private double mostLoad(int resource) {
    Map<RoutingGraph, Long> loadCounts =
        Maps.toMap(
            Presolve.routingGraphsOf(problem),
            graph ->
                IntStream.range(0, graph.graph().linkCount())
                    .flatMap(link -> Arrays.stream(graph.rowsOf(link)))
                    .filter(row -> problem.resourceOfRow(row) == resource)
                    .count());
    double most = settled(resource) / unit;
    for (PathRequest request : problem.requests()) {
      most += request.volume() / unit * requireNonNull(loadCounts.get(request.routingGraph()));
    }
    for (int topLink : costs.topLinksOn(resource)) {
      double load = mostLoad(topLink);
      most +=
          offers.get(topLink).stream()
              .mapToDouble(offer -> Math.ceil(load / offer.load) * offer.footprint)
              .sum();
    }
    return most;
  }

  /** Sets these variables in a solution to an order, which is for some spare on each resource. */
  void write(Order order, double[] amounts, double[] values) {
    for (int j = 0; j < amounts.length; j++) {
      LinkCostFunction own = costs.own(j);
      double added = amounts[j] + order.carried(j);
      double installed = own.equipment().maxUtilisation() * own.equipment().installed();
      for (Offer offer : offers.get(j)) {
        values[offer.variable] =
            offer.module == null
                ? Math.max(0, (own.working() + added - installed) / unit)
                : order.modules(j).getOrDefault(offer.module, 0L).doubleValue();
      }
      if (opened[j] >= 0) {
        values[opened[j]] = Math.signum(own.fixedCost(added));
      }
    }
  }
}
