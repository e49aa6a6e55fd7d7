package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.sca.core.Failure;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What happens to a plan in one failure, found by cutting the links and moving the flows.
 *
 * @since 1.0.0
 */
public final class Outcome {
  private record Fields(
      Failure failure,
      List<String> bottomLinksDown,
      List<String> topLinksDown,
      List<Reroute> reroutes,
      List<Loss> losses,
      List<Shortage> shortages,
      Map<String, Double> capacityInUse) {}

  private final Fields fields;

  Outcome(
      Failure failure,
      List<String> bottomLinksDown,
      List<String> topLinksDown,
      List<Reroute> reroutes,
      List<Loss> losses,
      List<Shortage> shortages,
      Map<String, Double> capacityInUse) {
    fields =
        new Fields(
            requireNonNull(failure, "failure"),
            ImmutableList.copyOf(bottomLinksDown),
            ImmutableList.copyOf(topLinksDown),
            ImmutableList.copyOf(reroutes),
            ImmutableList.copyOf(losses),
            ImmutableList.copyOf(shortages),
            ImmutableMap.copyOf(capacityInUse));
  }

  /** Returns the failure. */
  public Failure failure() {
    return fields.failure;
  }

  /** Returns the bottom links that go down. */
  public List<String> bottomLinksDown() {
    return fields.bottomLinksDown;
  }

  /** Returns the top links that go down with it, before any lightpath is restored. */
  public List<String> topLinksDown() {
    return fields.topLinksDown;
  }

  /**
   * Returns the flows that move to a backup, lightpaths included. A flow on several bypasses has an
   * entry for each.
   */
  public List<Reroute> reroutes() {
    return fields.reroutes;
  }

  /** Returns the demands that are lost. */
  public List<Loss> losses() {
    return fields.losses;
  }

  /**
   * Returns the links that need more than is installed and bought there, or than their ceiling. In
   * a planned failure there are none, unless the plan has {@linkplain Plan#shortfalls shortfalls}
   * or is of {@link Objective#UTILISATION}, whose purchases are not counted. A link may fill past
   * its utilisation limit without being short.
   */
  public List<Shortage> shortages() {
    return fields.shortages;
  }

  /**
   * Returns the capacity that each link has in use, in units of traffic, in its busiest direction
   * and period. It covers the top links under {@link Scheme#TOP}, and otherwise the bottom links. A
   * link that is down has 0. Any other has its {@linkplain Plan#workingOn(Level, String) working
   * capacity}, which stays reserved, plus the spare that its backups take.
   *
   * @since 1.2.0
   */
  public Map<String, Double> capacityInUse() {
    return fields.capacityInUse;
  }

  /**
   * Returns whether no demand is lost and no link runs short. A backup may still carry only its
   * {@linkplain Backup#share share}.
   */
  public boolean isSurvived() {
    return fields.losses.isEmpty() && fields.shortages.isEmpty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Outcome that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return fields.failure
        + ": "
        + Text.count(fields.reroutes.stream().map(Reroute::flow).distinct().toList().size(), "flow")
        + " rerouted, "
        + fields.losses.size()
        + " lost, "
        + Text.count(fields.shortages.size(), "link")
        + " short";
  }
}
