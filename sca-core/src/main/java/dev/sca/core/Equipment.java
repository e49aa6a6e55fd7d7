package dev.sca.core;

import com.google.common.collect.ImmutableList;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The capacity that a link has, and the price of more. Capacities are in the unit of the volumes.
 *
 * <p>It applies to working plus spare capacity, on links of both layers. Under the schemes in which
 * a top link is one lightpath, a fibre with equipment carries the whole capacity of the top links
 * that ride it, installed and bought, in the unit of {@link Network#fibreCapacity}. The installed
 * capacity is free. The rest is priced by the modules, else by the cost function, else at the
 * link's cost per unit. {@link Network.Builder#build} checks the values.
 *
 * @since 1.0.0
 */
public final class Equipment {
  private static final Equipment NONE = new Equipment(null, null, List.of(), null, 1, 0, null);

  private record Fields(
      @Nullable Double installed,
      @Nullable Double ceiling,
      List<CapacityModule> modules,
      @Nullable DoubleUnaryOperator costFunction,
      double maxUtilisation,
      double fixedCost,
      @Nullable Integer installedChannels) {}

  private final Fields fields;

  private Equipment(
      @Nullable Double installed,
      @Nullable Double ceiling,
      List<CapacityModule> modules,
      @Nullable DoubleUnaryOperator costFunction,
      double maxUtilisation,
      double fixedCost,
      @Nullable Integer installedChannels) {
    fields =
        new Fields(
            installed,
            ceiling,
            ImmutableList.copyOf(modules),
            costFunction,
            maxUtilisation,
            fixedCost,
            installedChannels);
  }

  /**
   * Returns the default: no installed capacity stated, no ceiling, and capacity priced at {@link
   * Link#cost} per unit.
   */
  public static Equipment none() {
    return NONE;
  }

  /**
   * Returns a copy with capacity that is free up to this size. A size of 0 states that the link has
   * none, so a plan holds only if it buys all that it needs there.
   */
  public Equipment withInstalled(double installed) {
    return new Equipment(
        installed,
        fields.ceiling,
        fields.modules,
        fields.costFunction,
        fields.maxUtilisation,
        fields.fixedCost,
        fields.installedChannels);
  }

  /** Returns a copy on which working plus spare may not exceed a ceiling. */
  public Equipment withCeiling(double ceiling) {
    return new Equipment(
        fields.installed,
        ceiling,
        fields.modules,
        fields.costFunction,
        fields.maxUtilisation,
        fields.fixedCost,
        fields.installedChannels);
  }

  /** Returns a copy on which one more kind of module can be bought. */
  public Equipment withModule(double size, double price) {
    return withModule(CapacityModule.of(size, price));
  }

  /**
   * Returns a copy on which one more kind of module can be bought, which may state its channels.
   *
   * @since 1.2.0
   */
  public Equipment withModule(CapacityModule module) {
    return new Equipment(
        fields.installed,
        fields.ceiling,
        ImmutableList.<CapacityModule>builder().addAll(fields.modules).add(module).build(),
        fields.costFunction,
        fields.maxUtilisation,
        fields.fixedCost,
        fields.installedChannels);
  }

  /**
   * Returns a copy priced by a function from the capacity bought, beyond what is installed, to its
   * cost. The function must be pure, safe to call from several threads, finite, at least 0 and
   * non-decreasing; a solve that sees otherwise throws {@link InvalidInputException}. It cannot be
   * combined with modules, and a plan that uses it has no lower bound.
   */
  public Equipment withCostFunction(DoubleUnaryOperator costFunction) {
    return new Equipment(
        fields.installed,
        fields.ceiling,
        fields.modules,
        costFunction,
        fields.maxUtilisation,
        fields.fixedCost,
        fields.installedChannels);
  }

  /**
   * Returns a copy whose capacity is bought so that no failure fills more than a share of it, above
   * 0 and at most 1. The share applies to installed capacity and to the ceiling too. Loads are
   * still reported as they are.
   *
   * @since 1.1.0
   */
  public Equipment withMaxUtilisation(double share) {
    return new Equipment(
        fields.installed,
        fields.ceiling,
        fields.modules,
        fields.costFunction,
        share,
        fields.fixedCost,
        fields.installedChannels);
  }

  /**
   * Returns a copy with a cost that is paid once if anything is bought on the link, such as that of
   * opening a route or lighting a fibre. A candidate link is one with this cost and nothing
   * installed.
   *
   * @since 1.2.0
   */
  public Equipment withFixedCost(double cost) {
    return new Equipment(
        fields.installed,
        fields.ceiling,
        fields.modules,
        fields.costFunction,
        fields.maxUtilisation,
        cost,
        fields.installedChannels);
  }

  /**
   * Returns the cost that is paid once if anything is bought; by default 0.
   *
   * @since 1.2.0
   */
  public double fixedCost() {
    return fields.fixedCost;
  }

  /**
   * Returns a copy whose installed capacity takes this many channels, at least 0, on each fibre
   * that its top link rides. They count where fibres are in {@link FibreCapacity#CHANNELS}.
   *
   * @since 1.2.0
   */
  public Equipment withInstalledChannels(int channels) {
    return new Equipment(
        fields.installed,
        fields.ceiling,
        fields.modules,
        fields.costFunction,
        fields.maxUtilisation,
        fields.fixedCost,
        channels);
  }

  /**
   * Returns the channels that the installed capacity takes, if they are stated. If they are not, a
   * plan takes that capacity to be built of the module that needs the most channels, and warns.
   *
   * @since 1.2.0
   */
  public OptionalInt installedChannels() {
    return fields.installedChannels == null
        ? OptionalInt.empty()
        : OptionalInt.of(fields.installedChannels);
  }

  /**
   * Returns the share of the capacity that working plus spare may fill; by default 1.
   *
   * @since 1.1.0
   */
  public double maxUtilisation() {
    return fields.maxUtilisation;
  }

  /** Returns the capacity that is there already; by default 0. */
  public double installed() {
    return fields.installed == null ? 0 : fields.installed;
  }

  /**
   * Returns whether the {@linkplain #installed installed capacity} is stated, even as 0. Where it
   * is not, a plan that states no purchases is taken to be built as planned.
   *
   * @since 1.2.0
   */
  public boolean statesInstalled() {
    return fields.installed != null;
  }

  /** Returns the most that working plus spare may come to; by default no limit. */
  public OptionalDouble ceiling() {
    return fields.ceiling == null ? OptionalDouble.empty() : OptionalDouble.of(fields.ceiling);
  }

  /** Returns the modules that can be bought, in any number; by default none. */
  public List<CapacityModule> modules() {
    return fields.modules;
  }

  /** Returns the caller's own cost function; by default none. */
  public Optional<DoubleUnaryOperator> costFunction() {
    return Optional.ofNullable(fields.costFunction);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Equipment that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return "installed "
        + (fields.installed == null ? "not stated" : Text.number(fields.installed))
        + (fields.installedChannels == null ? "" : " on " + fields.installedChannels + " channels")
        + (fields.ceiling == null ? "" : ", ceiling " + Text.number(fields.ceiling))
        + (fields.modules.isEmpty() ? "" : ", modules " + fields.modules)
        + (fields.fixedCost == 0 ? "" : ", fixed cost " + Text.number(fields.fixedCost))
        + (fields.costFunction == null ? "" : ", own cost function")
        + (fields.maxUtilisation == 1 ? "" : ", filled to " + Text.percent(fields.maxUtilisation));
  }
}
