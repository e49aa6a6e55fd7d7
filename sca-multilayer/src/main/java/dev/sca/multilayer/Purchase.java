package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import dev.sca.core.CapacityModule;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to buy on one link for its working and spare capacity.
 *
 * @since 1.0.0
 */
public final class Purchase {
  private record Fields(
      Level level,
      String link,
      double load,
      double installed,
      double bought,
      double cost,
      Map<CapacityModule, Long> modules) {}

  private final Fields fields;

  private Purchase(
      Level level,
      String link,
      double load,
      double installed,
      double bought,
      double cost,
      Map<CapacityModule, Long> modules) {
    fields =
        new Fields(
            requireNonNull(level, "level"),
            requireNonNull(link, "link"),
            load,
            installed,
            bought,
            cost,
            ImmutableMap.copyOf(modules));
  }

  /** Returns the layer of the link. */
  public Level level() {
    return fields.level;
  }

  /** Returns the name of the link. */
  public String link() {
    return fields.link;
  }

  /** Returns the working plus spare capacity to be carried. */
  public double load() {
    return fields.load;
  }

  /** Returns the capacity that is there already. */
  public double installed() {
    return fields.installed;
  }

  /** Returns the capacity to buy, which may exceed the need if it comes in whole modules. */
  public double bought() {
    return fields.bought;
  }

  /** Returns the cost of what is bought. */
  public double cost() {
    return fields.cost;
  }

  /** Returns how many of each module to buy; by default none. */
  public Map<CapacityModule, Long> modules() {
    return fields.modules;
  }

  /** Returns a purchase, for a {@link SavedPlan} made elsewhere. */
  public static Purchase of(
      Level level, String link, double load, double installed, double bought, double cost) {
    return new Purchase(level, link, load, installed, bought, cost, Map.of());
  }

  /** Returns a copy that is bought as these modules. */
  public Purchase withModules(Map<CapacityModule, Long> modules) {
    return new Purchase(
        fields.level,
        fields.link,
        fields.load,
        fields.installed,
        fields.bought,
        fields.cost,
        modules);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Purchase that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return "buy "
        + Text.number(fields.bought)
        + " on "
        + Text.key(fields.level)
        + " link "
        + Text.quote(fields.link)
        + " for "
        + Text.number(fields.cost);
  }
}
