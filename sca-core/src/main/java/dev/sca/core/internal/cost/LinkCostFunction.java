package dev.sca.core.internal.cost;

import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What one link's capacity costs, as a function of the load that is added to its settled working
 * load. The added load is called spare here. Thread-safe.
 */
public final class LinkCostFunction {
  /** Takes off the rounding in working + spare, so that 0.1 + 0.2 fits a module of 0.3. */
  private static final double ROUNDING = 1 - 2e-15;

  private final String link;
  private final double unitCost;
  private final double working;
  private final Equipment equipment;
  private final double ceiling;
  private final double usable;
  private final boolean linear;
  private final @Nullable ModuleTable modules;
  private final @Nullable DoubleUnaryOperator function;
  private final double workingCost;

  /** Makes the cost function of a link with a working load. */
  public LinkCostFunction(String link, double unitCost, double working, Equipment equipment) {
    this.link = link;
    this.unitCost = unitCost;
    this.working = working;
    this.equipment = equipment;
    usable = equipment.maxUtilisation();
    ceiling = usable * equipment.ceiling().orElse(Double.POSITIVE_INFINITY);
    linear = equipment.withMaxUtilisation(1).equals(Equipment.none());
    modules = equipment.modules().isEmpty() ? null : ModuleTable.of(link, equipment.modules());
    function = equipment.costFunction().orElse(null);
    workingCost = total(0);
  }

  /** Returns a cost function with a price per unit. */
  public static LinkCostFunction linear(String link, double unitCost) {
    return new LinkCostFunction(link, unitCost, 0, Equipment.none());
  }

  /** Returns the same equipment and load at another cost per unit. */
  public LinkCostFunction atUnitCost(double cost) {
    return new LinkCostFunction(link, cost, working, equipment);
  }

  /**
   * Returns the same load and limits at other prices: of a unit, of each module, or by a function.
   */
  private LinkCostFunction repriced(
      double load,
      double perUnit,
      List<CapacityModule> offers,
      @Nullable DoubleUnaryOperator custom) {
    Equipment other =
        Equipment.none().withMaxUtilisation(usable).withFixedCost(equipment.fixedCost());
    other = equipment.statesInstalled() ? other.withInstalled(equipment.installed()) : other;
    other =
        equipment.ceiling().isEmpty()
            ? other
            : other.withCeiling(equipment.ceiling().getAsDouble());
    for (CapacityModule module : offers) {
      other = other.withModule(module);
    }
    return new LinkCostFunction(
        link, perUnit, load, custom == null ? other : other.withCostFunction(custom));
  }

  /** Returns the function of a top link that also pays a price for each unit of its footprint. */
  LinkCostFunction paying(double rate, boolean channels) {
    double perUnit = channels ? 0 : rate;
    DoubleUnaryOperator custom = function;
    return rate == 0
        ? this
        : repriced(
            working,
            unitCost + perUnit,
            equipment.modules().stream()
                .map(
                    m -> CapacityModule.of(m.size(), m.price() + rate * Footprints.of(m, channels)))
                .toList(),
            custom == null ? null : bought -> custom.applyAsDouble(bought) + perUnit * bought);
  }

  /**
   * Returns the function of a fibre with more settled load.
   *
   * @param divisible whether its modules give way to their least price per unit
   */
  LinkCostFunction carrying(double load, boolean divisible) {
    return divisible
        ? repriced(working + load, rate() * usable, List.of(), null)
        : new LinkCostFunction(link, unitCost, working + load, equipment);
  }

  double unitCost() {
    return unitCost;
  }

  /** Returns whether the link has any equipment. */
  public boolean isEquipped() {
    return !linear || usable < 1;
  }

  public String link() {
    return link;
  }

  public double working() {
    return working;
  }

  public Equipment equipment() {
    return equipment;
  }

  public boolean isLinear() {
    return linear;
  }

  /** Returns whether capacity beyond what is installed costs anything. */
  public boolean isBought() {
    return function != null || rate() > 0 || equipment.fixedCost() > 0;
  }

  /** Returns whether the price of one more unit depends on how much is bought. */
  public boolean hasSteps() {
    return modules != null || function != null || equipment.fixedCost() > 0;
  }

  /** Returns whether the cost is a function of the caller's own. */
  public boolean isCustom() {
    return function != null;
  }

  /** Returns the cost of the working load and some spare, whatever the ceiling. */
  public double total(double spare) {
    return variableCost(spare) + fixedCost(spare);
  }

  /** Returns the fixed cost if the working load and some spare need anything bought, else 0. */
  public double fixedCost(double spare) {
    return equipment.fixedCost() > 0 && toCover(spare) > 0 ? equipment.fixedCost() : 0;
  }

  /** Returns the {@linkplain #total total} without the fixed cost. */
  public double variableCost(double spare) {
    if (modules != null) {
      return modules.price(toCover(spare));
    }
    double bought = shortage(spare);
    if (function == null) {
      return unitCost * bought;
    }
    double cost = function.applyAsDouble(bought);
    if (!(cost >= 0 && cost < Double.POSITIVE_INFINITY)) {
      throw badFunction("gives " + Text.number(cost) + " for " + Text.number(bought));
    }
    return cost;
  }

  /**
   * Returns the capacity that holds the working load and some spare within the utilisation limit.
   */
  public double capacityFor(double spare) {
    return (working + spare) / usable;
  }

  /** Returns the most load that fits as the link is built, or infinity if it states no capacity. */
  public double usableAsBuilt() {
    return equipment.statesInstalled()
        ? Math.min(ceiling, usable * equipment.installed())
        : ceiling;
  }

  /** Returns what some spare adds to the cost of the working load. */
  public double added(double spare) {
    return linear ? unitCost * spare / usable : total(spare) - workingCost;
  }

  /** Returns by how much the working load and some spare pass the ceiling, or 0. */
  public double overflow(double spare) {
    return (working + spare) * ROUNDING > ceiling ? working + spare - ceiling : 0;
  }

  /** Returns the modules to buy for the working load and some spare. */
  public Map<CapacityModule, Long> modules(double spare) {
    return modules == null ? Map.of() : modules.combination(toCover(spare));
  }

  /** Returns the capacity that the working load and some spare need beyond what is installed. */
  double shortage(double spare) {
    return Math.max(0, capacityFor(spare) - equipment.installed());
  }

  /** Returns the {@link #shortage} without what may be rounding. */
  double toCover(double spare) {
    return Math.max(0, capacityFor(spare) * ROUNDING - equipment.installed());
  }

  /** Returns the load that the module with the least price per unit takes, or 0 without modules. */
  public double stepSize() {
    return modules == null ? 0 : usable * modules.best().size();
  }

  /**
   * Returns the least price per unit. For all s, added(s) ≥ rate() · max(0, s − {@link #free}),
   * unless the function is the caller's own.
   */
  public double rate() {
    return (modules == null ? unitCost : modules.best().price() / modules.best().size()) / usable;
  }

  /** Returns the spare that is paid for already, at the {@link #rate}. */
  public double free() {
    double paid = modules == null || rate() == 0 ? 0 : variableCost(0) / rate();
    return Math.max(0, usable * equipment.installed() + paid - working);
  }

  /**
   * Throws if a caller's function is seen to fall, at 64 points from no spare to the given amount.
   */
  public void requireRising(double mostSpare) {
    for (int i = 1; i <= 64 && function != null; i++) {
      double less = mostSpare * (i - 1) / 64;
      double more = mostSpare * i / 64;
      if (total(more) < total(less)) {
        throw badFunction(
            "falls from "
                + Text.number(total(less))
                + " to "
                + Text.number(total(more))
                + " as the load grows from "
                + Text.number(working + less)
                + " to "
                + Text.number(working + more));
      }
    }
  }

  private InvalidInputException badFunction(String what) {
    return new InvalidInputException(
        "The cost function of link "
            + Text.quote(link)
            + " "
            + what
            + ". Make it finite, at least 0 and non-decreasing.");
  }
}
