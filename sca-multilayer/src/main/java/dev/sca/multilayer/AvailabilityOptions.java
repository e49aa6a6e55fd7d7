package dev.sca.multilayer;

import com.google.common.collect.ImmutableMap;
import dev.sca.core.Demand;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.core.Reliability;
import dev.sca.core.internal.text.Text;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * The settings of {@link Plan#availability(AvailabilityOptions)}: default failure rates, limits on
 * the work, and availability targets. An element's own {@link Reliability} always comes first.
 * Immutable; a value out of range throws {@link InvalidInputException}.
 *
 * @since 1.1.0
 */
public final class AvailabilityOptions {
  private static final AvailabilityOptions DEFAULTS = new AvailabilityOptions(new Fields());

  private final Fields fields;

  private AvailabilityOptions(Fields fields) {
    this.fields = fields;
  }

  /** Returns the options with every default. */
  public static AvailabilityOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns a copy in which a fibre that has a length and no mtbf is cut this many times a year per
   * 1,000 km. The default is 2.73.
   */
  public AvailabilityOptions withCutRate(double cuts) {
    require(
        cuts > 0 && cuts <= 1e30, "The cut rate", cuts, "the cuts a year per 1,000 km, above 0");
    return edit(copy -> copy.cutRate = cuts);
  }

  /**
   * Returns a copy for a network whose lengths are in "km", "mi", "m" or "ft". The default is the
   * unit that the network names, or else km.
   */
  public AvailabilityOptions withLengthUnit(String unit) {
    double kilometres =
        switch (unit) {
          case "km" -> 1;
          case "mi" -> 1.609344;
          case "m" -> 0.001;
          case "ft" -> 0.0003048;
          default ->
              throw new InvalidInputException(
                  "The unit of length "
                      + Text.quote(unit)
                      + " is unknown. Choose from km, mi, m, ft.");
        };
    return edit(copy -> copy.kilometres = kilometres);
  }

  /** Returns these options with the network's unit of length, unless one was set. */
  AvailabilityOptions withDefaultsOf(Network network) {
    return fields.kilometres > 0 ? this : withLengthUnit(network.units().length().orElse("km"));
  }

  /**
   * Returns a copy in which an element with no mttr takes this many hours to repair; by default 12.
   */
  public AvailabilityOptions withRepairHours(double hours) {
    require(hours > 0 && hours <= 1e30, "The time to repair", hours, "hours, above 0");
    return edit(copy -> copy.repairHours = hours);
  }

  /**
   * Returns a copy with the reliability of the fibres that have neither an mtbf nor a length. By
   * default such a fibre is an error.
   */
  public AvailabilityOptions withFibreDefault(Reliability reliability) {
    check("fibres", reliability);
    return edit(copy -> copy.fibres = reliability);
  }

  /**
   * Returns a copy with the reliability of the sites that have no mtbf. By default they never fail.
   */
  public AvailabilityOptions withSiteDefault(Reliability reliability) {
    check("sites", reliability);
    return edit(copy -> copy.sites = reliability);
  }

  /**
   * Returns a copy with the reliability of the routers that have no mtbf. By default they never
   * fail.
   */
  public AvailabilityOptions withRouterDefault(Reliability reliability) {
    check("routers", reliability);
    return edit(copy -> copy.routers = reliability);
  }

  /**
   * Returns a copy that replays at most this many states; by default 100,000. Fewer give wider
   * intervals, never wrong ones.
   */
  public AvailabilityOptions withMaxStates(long states) {
    require(states >= 1, "The most states to replay", (double) states, "at least 1");
    return edit(copy -> copy.maxStates = states);
  }

  /**
   * Returns a copy that stops once the states not replayed are at most this share of each demand's
   * time down; by default 0.01. The first 10,000 states are replayed in any case.
   */
  public AvailabilityOptions withTolerance(double share) {
    require(share >= 0 && share < 1, "The tolerance", share, "a share from 0 to below 1");
    return edit(copy -> copy.tolerance = share);
  }

  /**
   * Returns a copy that counts {@linkplain AvailabilityInterval#contested contested} time as down,
   * as suits a network in which every backup on a congested link drops packets. That lowers the
   * upper end of an interval, and leaves the lower end. By default such time is left open.
   */
  public AvailabilityOptions withContestedAsDown(boolean asDown) {
    return edit(copy -> copy.contestedAsDown = asDown);
  }

  /** Returns a copy with the availability that every demand should have, such as 0.9999. */
  public AvailabilityOptions withTarget(double availability) {
    checkTarget(availability);
    return edit(copy -> copy.target = OptionalDouble.of(availability));
  }

  /** Returns a copy with a target for one service class, in place of that for every demand. */
  public AvailabilityOptions withTarget(String serviceClass, double availability) {
    checkTarget(availability);
    return edit(
        copy ->
            copy.classTargets =
                ImmutableMap.<String, Double>builder()
                    .putAll(fields.classTargets)
                    .put(serviceClass, availability)
                    .buildKeepingLast());
  }

  /** Returns the cuts a year per 1,000 km. */
  public double cutRate() {
    return fields.cutRate;
  }

  /** Returns how many km a unit of the network's lengths is. */
  public double kilometresPerLengthUnit() {
    return fields.kilometres > 0 ? fields.kilometres : 1;
  }

  /** Returns the hours to repair an element that has no mttr. */
  public double repairHours() {
    return fields.repairHours;
  }

  /** Returns the reliability of fibres with neither an mtbf nor a length; by default unknown. */
  public Reliability fibreDefault() {
    return fields.fibres;
  }

  /** Returns the reliability of sites with no mtbf; by default unknown. */
  public Reliability siteDefault() {
    return fields.sites;
  }

  /** Returns the reliability of routers with no mtbf; by default unknown. */
  public Reliability routerDefault() {
    return fields.routers;
  }

  /** Returns the most states to replay. */
  public long maxStates() {
    return fields.maxStates;
  }

  /** Returns the share of a demand's time down that may be left to states not replayed. */
  public double tolerance() {
    return fields.tolerance;
  }

  /** Returns whether contested time counts as down. */
  public boolean isContestedAsDown() {
    return fields.contestedAsDown;
  }

  /** Returns the targets of service classes, in the order given. */
  public Map<String, Double> classTargets() {
    return fields.classTargets;
  }

  /** Returns the target that a demand is held to: its class's, or else that for every demand. */
  public OptionalDouble targetOf(Demand demand) {
    return demand
        .serviceClass()
        .map(fields.classTargets::get)
        .map(OptionalDouble::of)
        .orElse(fields.target);
  }

  private static void checkTarget(double availability) {
    require(
        availability > 0 && availability <= 1,
        "The target",
        availability,
        "a share of the time above 0 and at most 1, such as 0.9999");
  }

  private static void check(String elements, Reliability reliability) {
    if (reliability.mtbf().isEmpty()) {
      throw new InvalidInputException(
          "The default for " + elements + " has no mtbf. Give the hours between failures.");
    }
    double mtbf = reliability.mtbf().getAsDouble();
    double mttr = reliability.mttr().orElse(0);
    require(mtbf > 0 && mtbf <= 1e30, "The default mtbf of " + elements, mtbf, "hours, above 0");
    require(
        mttr >= 0 && mttr <= 1e30, "The default mttr of " + elements, mttr, "hours, at least 0");
  }

  private static void require(boolean holds, String what, double value, String fix) {
    if (!holds) {
      throw new InvalidInputException(what + " is " + Text.number(value) + ". Give " + fix + ".");
    }
  }

  private AvailabilityOptions edit(Consumer<Fields> change) {
    Fields copy = new Fields();
    copy.cutRate = fields.cutRate;
    copy.kilometres = fields.kilometres;
    copy.repairHours = fields.repairHours;
    copy.fibres = fields.fibres;
    copy.sites = fields.sites;
    copy.routers = fields.routers;
    copy.maxStates = fields.maxStates;
    copy.tolerance = fields.tolerance;
    copy.contestedAsDown = fields.contestedAsDown;
    copy.target = fields.target;
    copy.classTargets = fields.classTargets;
    change.accept(copy);
    return new AvailabilityOptions(copy);
  }

  /** Changed only before it is handed to the constructor. */
  private static final class Fields {
    double cutRate = 2.73;
    double kilometres; // 0 until a unit is set
    double repairHours = 12;
    Reliability fibres = Reliability.unknown();
    Reliability sites = Reliability.unknown();
    Reliability routers = Reliability.unknown();
    long maxStates = 100_000;
    double tolerance = 0.01;
    boolean contestedAsDown;
    OptionalDouble target = OptionalDouble.empty();
    ImmutableMap<String, Double> classTargets = ImmutableMap.of();
  }
}
