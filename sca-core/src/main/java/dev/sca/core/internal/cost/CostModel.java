package dev.sca.core.internal.cost;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Prices the capacity of every link that is paid for, in either layer. Such a link is called a
 * resource. Searches, bounds and the integer program read all their prices here. Immutable.
 *
 * <p>A model is coupled where top links take their whole capacity from fibres that have equipment.
 * Only {@link #order} then gives the true price. The functions of {@link #link} stay separable, and
 * their sum is never above that price, so a bound on them holds for it. To that end a fibre with no
 * free room is paid at its least price per unit, and the top links pay for what they buy in the
 * prices of their own modules. Any other fibre is paid as if the top links bought nothing.
 */
public final class CostModel {
  private static final int[] NONE = {};

  private final ImmutableList<LinkCostFunction> own;
  private final ImmutableList<LinkCostFunction> links;
  private final boolean channels;

  /** For each top link of a coupled model, its fibres that have equipment. Else it is empty. */
  private final int[][] routes;

  private final List<ModuleMixes> mixes;
  private final int[][] topLinksOn;
  private final double[] installedOn;
  private final double[] foldedRate;

  /** Makes the model in which resource j has the j-th cost function, whatever the other loads. */
  public CostModel(List<LinkCostFunction> links) {
    this(links, new int[0][], false, null);
  }

  /** Makes a model, and shares the functions and mixes of an earlier one that are unchanged. */
  private CostModel(
      List<LinkCostFunction> own, int[][] routes, boolean channels, @Nullable CostModel earlier) {
    this.own = ImmutableList.copyOf(own);
    this.routes = routes;
    this.channels = channels;
    int fibres = fibreCount();
    topLinksOn = new int[fibres][];
    Arrays.fill(topLinksOn, NONE);
    installedOn = new double[fibres];
    foldedRate = new double[fibres];
    for (int j = fibres; j < own.size(); j++) {
      for (int f : fibresOf(j)) {
        topLinksOn[f] = Ints.concat(topLinksOn[f], new int[] {j});
        installedOn[f] += Footprints.ofInstalled(own.get(j).equipment(), channels);
      }
    }
    List<LinkCostFunction> folded = new ArrayList<>(own);
    for (int f = 0; f < fibres; f++) {
      LinkCostFunction fibre = own.get(f);
      if (topLinksOn[f].length > 0) {
        boolean full =
            !fibre.isCustom() && fibre.capacityFor(installedOn[f]) >= fibre.equipment().installed();
        foldedRate[f] = full ? fibre.rate() : 0;
        folded.set(f, fibre.carrying(installedOn[f], full));
      }
    }
    for (int j = fibres; j < own.size(); j++) {
      folded.set(
          j,
          earlier != null
                  && earlier.own(j).equals(own.get(j))
                  && earlier.routeRate(j) == routeRate(j)
              ? earlier.link(j)
              : own.get(j).paying(routeRate(j), channels));
    }
    links = ImmutableList.copyOf(folded);
    Map<List<CapacityModule>, ModuleMixes> shared = new HashMap<>();
    mixes =
        earlier != null
            ? earlier.mixes
            : own.subList(fibres, own.size()).stream()
                .map(
                    link ->
                        shared.computeIfAbsent(
                            link.equipment().modules(),
                            modules -> new ModuleMixes(modules, channels)))
                .toList();
  }

  /**
   * Returns the model in which each top link takes its whole capacity from those of its fibres that
   * have equipment. A top link with no prices of its own pays the cost per unit of its other
   * fibres.
   *
   * @param links the fibres, with only their own flows as working load, and then the top links
   * @param layout the fibres of each top link
   * @param channels whether fibres are counted in channels
   */
  public static CostModel layered(List<LinkCostFunction> links, int[][] layout, boolean channels) {
    int fibres = links.size() - layout.length;
    List<LinkCostFunction> own = new ArrayList<>(links);
    int[][] routes = new int[layout.length][];
    for (int t = 0; t < layout.length; t++) {
      routes[t] = route(own, fibres + t, layout[t]);
    }
    boolean coupled = links.subList(0, fibres).stream().anyMatch(LinkCostFunction::isEquipped);
    return coupled ? new CostModel(own, routes, channels, null) : new CostModel(own);
  }

  /** Gives a top link the cost per unit of a route's bare fibres, and returns the other fibres. */
  private static int[] route(List<LinkCostFunction> links, int resource, int[] route) {
    BigDecimal cost =
        Arrays.stream(route)
            .mapToObj(links::get)
            .filter(fibre -> !fibre.isEquipped())
            .map(fibre -> BigDecimal.valueOf(fibre.unitCost()))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    links.set(resource, links.get(resource).atUnitCost(cost.doubleValue()));
    return Arrays.stream(route).filter(f -> links.get(f).isEquipped()).toArray();
  }

  /** Returns a copy of a {@linkplain #layered layered} model with one top link on other fibres. */
  public CostModel rerouted(int resource, int[] route) {
    List<LinkCostFunction> copy = new ArrayList<>(own);
    int[] equipped = route(copy, resource, route);
    if (!isCoupled()) {
      return new CostModel(copy);
    }
    int[][] moved = routes.clone();
    moved[resource - fibreCount()] = equipped;
    return new CostModel(copy, moved, channels, this);
  }

  /** Returns whether what is bought on top links is a load on fibres. */
  public boolean isCoupled() {
    return routes.length > 0;
  }

  /** Returns whether the fibres of a coupled model are counted in channels. */
  public boolean countsChannels() {
    return channels;
  }

  /**
   * Returns the order for some spare on each resource that passes the ceilings least, and then
   * costs least. The same loads always give the same order.
   */
  public Order order(double[] spare) {
    return isCoupled()
        ? new OrderSearch(this, spare).run()
        : new Order(this, spare, new double[spare.length], new ModuleMixes.Mix[0], true);
  }

  /** Returns a resource's own prices and working load, with nothing of the other layer in them. */
  public LinkCostFunction own(int resource) {
    return own.get(resource);
  }

  /** Returns the fibres from which a resource takes its whole capacity. */
  public int[] fibresOf(int resource) {
    return resource < fibreCount() ? NONE : routes[resource - fibreCount()];
  }

  /** Returns the top links that take their whole capacity from a resource. */
  public int[] topLinksOn(int resource) {
    return resource < fibreCount() ? topLinksOn[resource] : NONE;
  }

  /** Returns what the installed capacity of the top links takes of a resource. */
  public double installedOn(int resource) {
    return resource < fibreCount() ? installedOn[resource] : 0;
  }

  /** Returns the price per unit of a fibre that the functions of its top links hold. */
  public double foldedRate(int fibre) {
    return foldedRate[fibre];
  }

  /** Returns the least that one more unit of load on a top link takes of each of its fibres. */
  public double footprintPerUnit(int resource) {
    Equipment equipment = own(resource).equipment();
    return equipment.modules().stream()
            .mapToDouble(m -> Footprints.of(m, channels) / m.size())
            .min()
            .orElse(channels ? 0 : 1)
        / equipment.maxUtilisation();
  }

  private double routeRate(int resource) {
    return Arrays.stream(fibresOf(resource)).mapToDouble(f -> foldedRate[f]).sum();
  }

  /** Returns whether every footprint adds exactly its folded rate to a fibre's price. */
  boolean isProportional(int fibre) {
    LinkCostFunction function = own(fibre);
    boolean byTheChannel =
        channels && function.stepSize() == 1 && function.equipment().modules().size() == 1;
    return foldedRate[fibre] > 0
        && function.equipment().fixedCost() == 0
        && (!function.hasSteps() || byTheChannel);
  }

  /** Returns the number of resources before the first top link of a coupled model, or else all. */
  int fibreCount() {
    return own.size() - routes.length;
  }

  ModuleMixes.Front mixes(int resource, double spare) {
    return mixes.get(resource - fibreCount()).covering(own(resource), spare);
  }

  /** Returns the number of resources. */
  public int size() {
    return links.size();
  }

  /** Returns the separable function of a resource. */
  public LinkCostFunction link(int resource) {
    return links.get(resource);
  }

  public List<LinkCostFunction> links() {
    return links;
  }

  /** Returns whether every cost is a price per unit, with nothing installed and no ceiling. */
  public boolean isLinear() {
    return !isCoupled() && links.stream().allMatch(LinkCostFunction::isLinear);
  }

  /** Returns whether a lower bound can be proven. None can under a caller's own cost function. */
  public boolean isBoundable() {
    return links.stream().noneMatch(LinkCostFunction::isCustom);
  }

  public boolean hasModules() {
    return links.stream().anyMatch(link -> link.stepSize() > 0);
  }

  /** Returns whether the price has steps that its slope does not show, or ties links together. */
  public boolean needsOrderSearch() {
    return isCoupled() || links.stream().anyMatch(link -> link.hasSteps() && !link.isCustom());
  }

  public boolean hasCeilings() {
    return links.stream().anyMatch(link -> link.equipment().ceiling().isPresent());
  }

  /** Returns whether some resource can take more load at no cost. */
  public boolean hasFreeCapacity() {
    return links.stream().anyMatch(link -> link.free() > 0);
  }

  /** Returns the cost of the working load that the cost functions already hold. */
  public double workingCost() {
    return links.stream().mapToDouble(link -> link.total(0)).sum();
  }

  /** Returns the greatest decimal that divides every resource's least price per unit. */
  public BigDecimal rateDivisor() {
    return Divisors.greatestCommon(links.stream().map(LinkCostFunction::rate).toList());
  }

  /** Returns the linear model in which each unit costs its resource's least price per unit. */
  public CostModel atRates() {
    return new CostModel(
        links.stream().map(link -> LinkCostFunction.linear(link.link(), link.rate())).toList());
  }
}
