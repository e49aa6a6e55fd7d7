package dev.sca.core;

import com.google.common.collect.ImmutableList;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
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
  private static final Equipment NONE =
      new Equipment(new Fields(null, null, List.of(), null, 1, 0, null));

  private record Fields(
      @Nullable Double installed,
      @Nullable Double ceiling,
      List<CapacityModule> modules,
      @Nullable DoubleUnaryOperator costFunction,
      double maxUtilisation,
      double fixedCost,
      @Nullable Integer installedChannels) {}

  private final Fields fields;

  /** The fields of a copy, while one of them is changed. */
  private final class Copy {
    @Nullable Double installed = fields.installed;
    @Nullable Double ceiling = fields.ceiling;
    List<CapacityModule> modules = fields.modules;
    @Nullable DoubleUnaryOperator costFunction = fields.costFunction;
    double maxUtilisation = fields.maxUtilisation;
    double fixedCost = fields.fixedCost;
    @Nullable Integer installedChannels = fields.installedChannels;
  }

  private Equipment(Fields fields) {
    this.fields = fields;
  }

  private Equipment edit(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return new Equipment(
        new Fields(
            copy.installed,
            copy.ceiling,
            copy.modules,
            copy.costFunction,
            copy.maxUtilisation,
            copy.fixedCost,
            copy.installedChannels));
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
    return edit(copy -> copy.installed = installed);
  }

  /** Returns a copy on which working plus spare may not exceed a ceiling. */
  public Equipment withCeiling(double ceiling) {
    return edit(copy -> copy.ceiling = ceiling);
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
    return edit(
        copy ->
            copy.modules =
                ImmutableList.<CapacityModule>builder().addAll(fields.modules).add(module).build());
  }

  /**
   * Returns a copy priced by a function from the capacity bought, beyond what is installed, to its
   * cost. The function must be pure, safe to call from several threads, finite, at least 0 and
   * non-decreasing; a solve that sees otherwise throws {@link InvalidInputException}. It cannot be
   * combined with modules, and a plan that uses it has no lower bound.
   */
  public Equipment withCostFunction(DoubleUnaryOperator costFunction) {
    return edit(copy -> copy.costFunction = costFunction);
  }

  /**
   * Returns a copy whose capacity is bought so that no failure fills more than a share of it, above
   * 0 and at most 1. The share applies to installed capacity and to the ceiling too. Loads are
   * still reported as they are.
   *
   * @since 1.1.0
   */
  public Equipment withMaxUtilisation(double share) {
    return edit(copy -> copy.maxUtilisation = share);
  }

  /**
   * Returns a copy with a cost, at least 0 and in the currency of the prices, that is paid once if
   * anything is bought on the link, such as that of opening a route or lighting a fibre. To offer a
   * link that is not built yet, give it this cost and an installed capacity of 0.
   *
   * @since 1.2.0
   */
  public Equipment withFixedCost(double cost) {
    return edit(copy -> copy.fixedCost = cost);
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
    return edit(copy -> copy.installedChannels = channels);
  }

  /**
   * Returns the channels that the installed capacity takes on each fibre, if they are stated. If
   * they are not, a plan assumes that the installed capacity consists of the module that needs the
   * most channels, and warns of that.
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
   * Returns whether {@link #withInstalled} was called, even with 0. The difference matters for a
   * plan that lists no purchases: a link that states no installed capacity is assumed to have what
   * the plan needs, and a link that states 0 has nothing.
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
