package dev.sca.multilayer.internal.replay;

import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.SparePool;
import java.util.ArrayList;
import java.util.Arrays;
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
  private final Level measured;

  /** Whether top links pay for their own capacity, and take it whole from fibres with equipment. */
  private final boolean layered;

  private final Map<List<Object>, Purchase> purchases = new HashMap<>();
  private final List<String> understated = new ArrayList<>();
  private final List<String> unpriced = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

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
    measured = ReplayScheme.of(plan).measured();
    layered = isLayered(plan);
  }

  static boolean isLayered(SavedPlan plan) {
    ReplayScheme rules = ReplayScheme.of(plan);
    return rules.measured() == Level.TOP
        || (plan.pricesBothLayers() && rules.topPool() == SparePool.TOP);
  }

  /**
   * Makes the checks, and returns the load that each link of the measured layer is bought for.
   *
   * @param topLoads what each top link must hold
   */
  double[] check(double[] topLoads) {
    plan.purchases().forEach(this::index);
    FibreUse use = new FibreUse(net);
    for (int l = 0; l < topLoads.length; l++) {
      Equipment equipment = equipment(Level.TOP, l);
      Purchase purchase = purchases.get(List.of(Level.TOP, net.links(Level.TOP).get(l).id()));
      if (!covers(Level.TOP)) {
        checkLeftOut(Level.TOP, l, topLoads[l]);
      } else if (layered || !isBare(Level.TOP, l) || purchase != null) {
        check(Level.TOP, l, equipment, topLoads[l], 0);
      }
      use.add(l, equipment, purchase, topLoads[l] / equipment.maxUtilisation());
    }
    double[] fibreLoads = layered ? checkLayeredFibres(use) : checkPooledFibres();
    checkPeak(sum(capacity.working(measured), capacity.spare(measured)));
    checkCost();
    verdict.caveat(
        "The plan's order leaves out the equipment of the "
            + (measured == Level.TOP ? "bottom" : "top")
            + " links, so only their ceilings were checked. It holds only once more capacity is"
            + " bought on ",
        leftOut,
        ". Plan again to price both layers.");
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
    return measured == Level.TOP ? topLoads : fibreLoads;
  }

  private double[] checkPooledFibres() {
    double[] loads = sum(capacity.working(Level.BOTTOM), capacity.spare(Level.BOTTOM));
    for (int l = 0; l < loads.length; l++) {
      check(Level.BOTTOM, l, equipment(Level.BOTTOM, l), loads[l], 0);
    }
    return loads;
  }

  /** A fibre with no equipment in the order is paid for only for the bottom layer's own flows. */
  private double[] checkLayeredFibres(FibreUse use) {
    double[] carried = capacity.topSpareOnFibres();
    double[] own = capacity.ownLoadOfFibres();
    double[] whole = use.onTopOf(own);
    double[] loads = new double[own.length];
    for (int l = 0; l < own.length; l++) {
      boolean ordered = covers(Level.BOTTOM) && !isBare(Level.BOTTOM, l);
      loads[l] = ordered ? whole[l] : own[l];
      check(
          Level.BOTTOM,
          l,
          ordered ? equipment(Level.BOTTOM, l) : Equipment.none(),
          loads[l],
          1e-9 * carried[l]);
      if (!covers(Level.BOTTOM)) {
        checkLeftOut(Level.BOTTOM, l, whole[l]);
      }
    }
    if (IntStream.range(0, own.length).anyMatch(l -> !isBare(Level.BOTTOM, l))) {
      use.report(verdict);
    }
    return loads;
  }

  private boolean covers(Level level) {
    return level == measured || plan.pricesBothLayers();
  }

  private Equipment equipment(Level level, int link) {
    return level == measured ? linkEquipment.get(link) : net.links(level).get(link).equipment();
  }

  private boolean isBare(Level level, int link) {
    return equipment(level, link).equals(Equipment.none());
  }

  /** Holds a link of a layer that the order does not cover to its ceiling. */
  private void checkLeftOut(Level level, int link, double load) {
    Equipment equipment = equipment(level, link);
    double needed = load / equipment.maxUtilisation();
    double ceiling = equipment.ceiling().orElse(Double.POSITIVE_INFINITY);
    String id = net.links(level).get(link).id();
    if (needed > ceiling * ROUNDING) {
      verdict
          .outsideOrder()
          .add(
              "The "
                  + name(level, id)
                  + " needs "
                  + Text.number(needed)
                  + ", above its ceiling of "
                  + Text.number(ceiling)
                  + ".");
    } else if (needed > equipment.installed() * ROUNDING && !isBare(level, link)) {
      leftOut.add(id);
    }
  }

  /** Returns the price of a unit on a link that has neither modules nor a cost function. */
  private double unitCost(Level level, int link) {
    if (level == Level.BOTTOM || !plan.pricesBothLayers()) {
      return net.unitCost(level, link);
    }
    return Arrays.stream(net.layout(link).links())
        .filter(f -> layered && isBare(Level.BOTTOM, f))
        .mapToDouble(f -> net.unitCost(Level.BOTTOM, f))
        .sum();
  }

  private static double[] sum(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(l -> a[l] + b[l]).toArray();
  }

  private void index(Purchase purchase) {
    String subject = "The plan buys on " + name(purchase.level(), purchase.link());
    if (net.layer(purchase.level()).link(purchase.link()) < 0) {
      verdict.fault(subject + ", which is not in the network.");
    } else if (purchase.level() == Level.TOP && !covers(Level.TOP)) {
      verdict.fault(
          subject
              + ", and under its scheme only bottom links are bought unless it states its"
              + " fibreCapacity.");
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
      check(purchase, equipment, unitCost(level, link));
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
      if (order.getValue() < 0 || FibreUse.offered(equipment, module).isEmpty()) {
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
    // An amount that is no more than rounding may or may not have been counted as a purchase.
    boolean opens =
        purchase.bought() > 1e-9 * purchase.load()
            || (purchase.bought() > 0 && purchase.cost() >= equipment.fixedCost());
    double fixed = opens ? equipment.fixedCost() : 0;
    price += fixed;
    // What is bought is a difference, so it carries the rounding of the whole load.
    double error = 1e-9 * unitCost * purchase.load();
    if (equipment.costFunction().isPresent()
        ? !isNearFunction(equipment, purchase, fixed)
        : !(Math.abs(purchase.cost() - price) <= (equipment.modules().isEmpty() ? error : 0))) {
      verdict.compare("The cost of what is bought on " + link, purchase.cost(), price);
    }
  }

  /**
   * A caller's function may step at the very amount that is bought, which rounding can put on
   * either side.
   */
  private static boolean isNearFunction(Equipment equipment, Purchase purchase, double fixed) {
    DoubleUnaryOperator function = equipment.costFunction().orElseThrow();
    double error = 1e-9 * purchase.load();
    return purchase.cost() >= fixed + function.applyAsDouble(Math.max(0, purchase.bought() - error))
        && purchase.cost() <= fixed + function.applyAsDouble(purchase.bought() + error);
  }

  /** With equipment and no purchases, a plan is priced anew when it is joined to its network. */
  private void checkCost() {
    if (!plan.purchases().isEmpty()) {
      verdict.compare(
          "The purchase cost",
          plan.purchaseCost(),
          plan.purchases().stream().mapToDouble(Purchase::cost).sum());
    } else if (plan.purchaseCost() != 0
        && !plan.pricesBothLayers()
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

  private static String name(Level level, String link) {
    return Text.key(level) + " link " + Text.quote(link);
  }
}
