package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import dev.sca.core.CapacityModule;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What to buy on one link for its working and spare capacity. */
public final class Purchase {
  private final Level level;
  private final String link;
  private final double load;
  private final double installed;
  private final double bought;
  private final double cost;
  private final Map<CapacityModule, Long> modules;

  private Purchase(
      Level level,
      String link,
      double load,
      double installed,
      double bought,
      double cost,
      Map<CapacityModule, Long> modules) {
    this.level = requireNonNull(level, "level");
    this.link = requireNonNull(link, "link");
    this.load = load;
    this.installed = installed;
    this.bought = bought;
    this.cost = cost;
    this.modules = ImmutableMap.copyOf(modules);
  }

  /** Returns the layer of the link. */
  public Level level() {
    return level;
  }

  /** Returns the name of the link. */
  public String link() {
    return link;
  }

  /** Returns the working plus spare capacity to be carried. */
  public double load() {
    return load;
  }

  /** Returns the capacity that is there already. */
  public double installed() {
    return installed;
  }

  /** Returns the capacity to buy, which whole modules may take past the need. */
  public double bought() {
    return bought;
  }

  /** Returns the cost of what is bought. */
  public double cost() {
    return cost;
  }

  /** Returns how many of each module to buy; by default none. */
  public Map<CapacityModule, Long> modules() {
    return modules;
  }

  /** Returns a purchase, for a {@link SavedPlan} made elsewhere. */
  public static Purchase of(
      Level level, String link, double load, double installed, double bought, double cost) {
    return new Purchase(level, link, load, installed, bought, cost, Map.of());
  }

  /** Returns a copy that is bought as these modules. */
  public Purchase withModules(Map<CapacityModule, Long> modules) {
    return new Purchase(level, link, load, installed, bought, cost, modules);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Purchase that
        && level.equals(that.level)
        && link.equals(that.link)
        && Double.compare(load, that.load) == 0
        && Double.compare(installed, that.installed) == 0
        && Double.compare(bought, that.bought) == 0
        && Double.compare(cost, that.cost) == 0
        && modules.equals(that.modules);
  }

  @Override
  public int hashCode() {
    return Objects.hash(level, link, load, installed, bought, cost, modules);
  }

  @Override
  public String toString() {
    return "buy "
        + Text.number(bought)
        + " on "
        + Text.key(level)
        + " link "
        + Text.quote(link)
        + " for "
        + Text.number(cost);
  }
}
