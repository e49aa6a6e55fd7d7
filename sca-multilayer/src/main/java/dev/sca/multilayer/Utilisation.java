package dev.sca.multilayer;

import com.google.common.collect.ImmutableList;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.capacity.SpareProvision;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * How full the installed capacity is under a plan or an {@link IgpSimulation}: on the top links
 * under {@link Scheme#TOP} or an IGP, else on the bottom links. What is to be bought is not
 * counted.
 *
 * @since 1.1.0
 */
public final class Utilisation {
  private final List<LinkUtilisation> links;
  private final List<String> linksWithoutCapacity;
  private final double growthFactor;

  private Utilisation(
      List<LinkUtilisation> links, List<String> linksWithoutCapacity, double growthFactor) {
    this.links = ImmutableList.sortedCopyOf(Comparator.comparingDouble(use -> -use.worst()), links);
    this.linksWithoutCapacity = ImmutableList.copyOf(linksWithoutCapacity);
    this.growthFactor = growthFactor;
  }

  /** Returns the utilisation under some spare per link, unless no link has capacity installed. */
  static Optional<Utilisation> of(
      WorkingNetwork working, Level level, SpareProvision provision, BigDecimal[] spare) {
    BigDecimal[] loads = working.loads().all(level);
    return of(
        level,
        working.overlay().network().layer(level).links(),
        l -> loads[l].doubleValue(),
        l -> loads[l].add(spare[l]).doubleValue(),
        l -> provision.sizing(level, l).stream().findFirst().map(SpareProvision.Peak::failure));
  }

  /** Returns the utilisation under each link's loads, unless no link has capacity installed. */
  static Optional<Utilisation> of(
      Level level,
      List<Link> all,
      IntToDoubleFunction normalLoad,
      IntToDoubleFunction worstLoad,
      IntFunction<Optional<String>> worstFailure) {
    List<LinkUtilisation> links = new ArrayList<>();
    List<String> bare = new ArrayList<>();
    double growth = Double.POSITIVE_INFINITY;
    for (int l = 0; l < all.size(); l++) {
      Equipment equipment = all.get(l).equipment();
      double worst = worstLoad.applyAsDouble(l);
      if (equipment.installed() > 0) {
        String failure = worstFailure.apply(l).orElse(null);
        links.add(
            new LinkUtilisation(
                level,
                all.get(l).id(),
                equipment.installed(),
                normalLoad.applyAsDouble(l),
                worst,
                failure));
      } else if (worst > 0) {
        bare.add(all.get(l).id());
      }
      double room =
          Math.min(
              equipment.statesInstalled() ? equipment.installed() : Double.POSITIVE_INFINITY,
              equipment.ceiling().orElse(Double.POSITIVE_INFINITY));
      growth = worst > 0 ? Math.min(growth, room * equipment.maxUtilisation() / worst) : growth;
    }
    return links.isEmpty() ? Optional.empty() : Optional.of(new Utilisation(links, bare, growth));
  }

  /** Returns this utilisation with no more room to grow than the other layer leaves. */
  Utilisation growingAtMost(double factor) {
    return factor < growthFactor * (1 - 1e-12)
        ? new Utilisation(links, linksWithoutCapacity, factor)
        : this;
  }

  /** Returns every link that has capacity installed, the fullest first. */
  public List<LinkUtilisation> links() {
    return links;
  }

  /**
   * Returns the share of its installed capacity that the fullest link needs in its worst failure:
   * 0.8 is 80%, and above 1 the traffic does not fit.
   */
  public double peak() {
    return links.get(0).worst();
  }

  /**
   * Returns the factor by which all traffic can grow on these paths before some link of either
   * layer passes its installed capacity, its ceiling or its {@linkplain
   * Equipment#withMaxUtilisation limit}. It is below 1 if one does already, 0 if a link in use
   * states that it has no capacity, and infinite if they carry nothing. A link that does not
   * {@linkplain Equipment#statesInstalled state} its capacity counts only with its ceiling, so with
   * such {@link #linksWithoutCapacity} the factor is an upper bound.
   */
  public double growthFactor() {
    return growthFactor;
  }

  /**
   * Returns the links that the plan loads and that have no capacity installed. The peak ignores
   * them.
   */
  public List<String> linksWithoutCapacity() {
    return linksWithoutCapacity;
  }

  @Override
  public String toString() {
    return "peak " + Text.percent(peak()) + " on " + Text.quote(links.get(0).link());
  }
}
