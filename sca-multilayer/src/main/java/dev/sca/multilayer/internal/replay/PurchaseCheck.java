package dev.sca.multilayer.internal.replay;

import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.SavedPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Checks a plan's purchases against the network's equipment and prices, and each link's load
 * against its capacity.
 */
final class PurchaseCheck {
  private static final double ROUNDING = 1 + 1e-9;

  private final ReplayNetwork net;
  private final SavedPlan plan;
  private final LinkCapacities capacity;
  private final List<Equipment> linkEquipment;
  private final Verdict verdict;
  private final Level priced;
  private final Map<List<Object>, Purchase> purchases = new HashMap<>();
  private final List<String> understated = new ArrayList<>();
  private final List<String> unpriced = new ArrayList<>();

  PurchaseCheck(
      ReplayNetwork net,
      SavedPlan plan,
      LinkCapacities capacity,
      List<Equipment> linkEquipment,
      Verdict verdict) {
    this.net = net;
    this.plan = plan;
    this.capacity = capacity;
    this.linkEquipment = linkEquipment;
    this.verdict = verdict;
    priced = ReplayScheme.of(plan).priced();
  }

  void check() {
    plan.purchases().forEach(this::index);
    double[] loads = sum(capacity.working(priced), capacity.spare(priced), 1);
    for (int l = 0; l < loads.length; l++) {
      check(priced, l, linkEquipment.get(l), loads[l], 0);
    }
    if (priced == Level.TOP) {
      // Fibres are paid for here only for the bottom layer's own traffic.
      double[] carried = capacity.topSpareOnFibres();
      double[] own =
          sum(capacity.ownWorking(Level.BOTTOM), sum(capacity.spare(Level.BOTTOM), carried, -1), 1);
      for (int l = 0; l < own.length; l++) {
        check(Level.BOTTOM, l, Equipment.none(), Math.max(0, own[l]), 1e-9 * carried[l]);
      }
    }
    checkPeak(loads);
    checkCost();
    noteIgnoredEquipment();
    verdict.caveat(
        "The network has more installed than the plan knew of, so it may buy more than it needs, on"
            + " ",
        understated,
        ".");
    verdict.caveat(
        "The plan states no purchases, so it holds only once its working and spare capacity is"
            + " bought on ",
        unpriced,
        ".");
  }

  private static double[] sum(double[] a, double[] b, double multiple) {
    return IntStream.range(0, a.length).mapToDouble(l -> a[l] + multiple * b[l]).toArray();
  }

  private void index(Purchase purchase) {
    String subject = "The plan buys on " + name(purchase.level(), purchase.link());
    if (net.layer(purchase.level()).link(purchase.link()) < 0) {
      verdict.fault(subject + ", which is not in the network.");
    } else if (purchase.level() == Level.TOP && priced != Level.TOP) {
      verdict.fault(subject + ", and under its scheme only bottom links are bought.");
    } else if (purchases.put(List.of(purchase.level(), purchase.link()), purchase) != null) {
      verdict.fault(subject + " twice.");
    }
  }

  /** Checks one link under a load that is known to within a rounding error. */
  private void check(Level level, int link, Equipment equipment, double load, double error) {
    String id = net.links(level).get(link).id();
    Purchase purchase = purchases.get(List.of(level, id));
    double has = equipment.installed() + (purchase == null ? 0 : purchase.bought());
    double ceiling = equipment.ceiling().orElse(Double.POSITIVE_INFINITY);
    double needed = load / equipment.maxUtilisation();
    String needs =
        "The "
            + name(level, id)
            + " needs "
            + Text.number(needed)
            + capacity
                .worstFailure(level, link)
                .map(failure -> " in " + Text.quote(failure))
                .orElse("")
            + (equipment.maxUtilisation() == 1
                ? ""
                : " to stay within " + Text.percent(equipment.maxUtilisation()));
    if (needed > ceiling * ROUNDING) {
      verdict.overCeilings().add(needs + ", above its ceiling of " + Text.number(ceiling) + ".");
    }
    if (needed > has * ROUNDING + error) {
      if (!plan.purchases().isEmpty() || equipment.statesInstalled()) {
        verdict
            .shortfalls()
            .add(
                needs
                    + ", more than is installed and bought: it has "
                    + Text.number(has)
                    + ", and is short by "
                    + Text.number(needed - has)
                    + ".");
      } else if (!equipment.equals(Equipment.none())) {
        unpriced.add(id);
      }
    }
    if (purchase != null) {
      if (!(Math.abs(purchase.load() - load) <= error)) {
        verdict.compare("The load of " + name(level, id), purchase.load(), load);
      }
      check(purchase, equipment, net.unitCost(level, link));
    }
  }

  private void check(Purchase purchase, Equipment equipment, double unitCost) {
    String link = name(purchase.level(), purchase.link());
    if (!(purchase.installed() <= equipment.installed() * ROUNDING)) {
      verdict
          .shortfalls()
          .add(
              "The plan takes "
                  + Text.number(purchase.installed())
                  + " to be installed on "
                  + link
                  + ", and the network has "
                  + Text.number(equipment.installed())
                  + ".");
    } else if (purchase.installed() * ROUNDING < equipment.installed()) {
      understated.add(purchase.link());
    }
    if (!(purchase.bought() >= 0 && Double.isFinite(purchase.bought()))) {
      verdict.fault("The plan buys " + Text.number(purchase.bought()) + " on " + link + ".");
      return;
    }
    double size = 0;
    double price = 0;
    for (Map.Entry<CapacityModule, Long> order : purchase.modules().entrySet()) {
      CapacityModule module = order.getKey();
      if (order.getValue() < 0 || !equipment.modules().contains(module)) {
        verdict.fault(
            "The plan buys "
                + order.getValue()
                + " of module "
                + module
                + " on "
                + link
                + ", which offers "
                + (equipment.modules().isEmpty() ? "no modules" : equipment.modules())
                + ".");
      }
      size += module.size() * order.getValue();
      price += module.price() * order.getValue();
    }
    if (equipment.modules().isEmpty()) {
      price =
          equipment
              .costFunction()
              .map(f -> f.applyAsDouble(purchase.bought()))
              .orElse(unitCost * purchase.bought());
    } else {
      verdict.compare("The capacity of the modules bought on " + link, purchase.bought(), size);
    }
    // What is bought is a difference, so it carries the rounding of the whole load.
    double error = 1e-9 * unitCost * purchase.load();
    if (equipment.costFunction().isPresent()
        ? !isNearFunction(equipment, purchase)
        : !(Math.abs(purchase.cost() - price) <= (equipment.modules().isEmpty() ? error : 0))) {
      verdict.compare("The cost of what is bought on " + link, purchase.cost(), price);
    }
  }

  /**
   * A caller's function may step at the very amount that is bought, which rounding can put on
   * either side.
   */
  private static boolean isNearFunction(Equipment equipment, Purchase purchase) {
    DoubleUnaryOperator function = equipment.costFunction().orElseThrow();
    double error = 1e-9 * purchase.load();
    return purchase.cost() >= function.applyAsDouble(Math.max(0, purchase.bought() - error))
        && purchase.cost() <= function.applyAsDouble(purchase.bought() + error);
  }

  /** With equipment and no purchases, a plan is priced anew when it is joined to its network. */
  private void checkCost() {
    if (!plan.purchases().isEmpty()) {
      verdict.compare(
          "The purchase cost",
          plan.purchaseCost(),
          plan.purchases().stream().mapToDouble(Purchase::cost).sum());
    } else if (plan.purchaseCost() != 0
        && linkEquipment.stream().allMatch(Equipment.none()::equals)) {
      verdict.compare(
          "The purchase cost", plan.purchaseCost(), plan.workingCost() + plan.spareCost());
    }
  }

  private void checkPeak(double[] loads) {
    OptionalDouble peak =
        IntStream.range(0, loads.length)
            .filter(l -> linkEquipment.get(l).installed() > 0)
            .mapToDouble(l -> loads[l] / linkEquipment.get(l).installed())
            .max();
    if (plan.peakUtilisation().isEmpty()) {
      return;
    }
    double stated = plan.peakUtilisation().getAsDouble();
    if (!Verdict.agree(stated, peak.orElse(0))) {
      String sentence =
          "The plan states a peak utilisation of "
              + Text.percent(stated)
              + ", and on this network it is "
              + Text.percent(peak.orElse(0))
              + ".";
      (stated > peak.orElse(0) && peak.isPresent() ? verdict.caveats() : verdict.shortfalls())
          .add(sentence);
    }
  }

  private void noteIgnoredEquipment() {
    Level other = priced == Level.TOP ? Level.BOTTOM : Level.TOP;
    verdict.caveat(
        "Under scheme "
            + Text.key(plan.scheme())
            + " the equipment and ceilings of "
            + Text.key(other)
            + " links do not apply, so they were not checked on ",
        net.links(other).stream()
            .filter(l -> !l.equipment().equals(Equipment.none()))
            .map(Link::id)
            .toList(),
        ".");
  }

  private static String name(Level level, String link) {
    return Text.key(level) + " link " + Text.quote(link);
  }
}
