package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.Failure;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What happens to a plan in one failure, found by cutting the links and moving the flows. */
public final class Outcome {
  private final Failure failure;
  private final List<String> bottomLinksDown;
  private final List<String> topLinksDown;
  private final List<Reroute> reroutes;
  private final List<Loss> losses;
  private final List<Shortage> shortages;

  Outcome(
      Failure failure,
      List<String> bottomLinksDown,
      List<String> topLinksDown,
      List<Reroute> reroutes,
      List<Loss> losses,
      List<Shortage> shortages) {
    this.failure = requireNonNull(failure, "failure");
    this.bottomLinksDown = ImmutableList.copyOf(bottomLinksDown);
    this.topLinksDown = ImmutableList.copyOf(topLinksDown);
    this.reroutes = ImmutableList.copyOf(reroutes);
    this.losses = ImmutableList.copyOf(losses);
    this.shortages = ImmutableList.copyOf(shortages);
  }

  /** Returns the failure. */
  public Failure failure() {
    return failure;
  }

  /** Returns the bottom links that go down. */
  public List<String> bottomLinksDown() {
    return bottomLinksDown;
  }

  /** Returns the top links that go down with it, before any lightpath is restored. */
  public List<String> topLinksDown() {
    return topLinksDown;
  }

  /** Returns the flows that move to a backup, lightpaths included. */
  public List<Reroute> reroutes() {
    return reroutes;
  }

  /** Returns the demands that are lost. */
  public List<Loss> losses() {
    return losses;
  }

  /**
   * Returns the links whose spare runs short, which only a failure that the plan was not made for
   * can cause.
   */
  public List<Shortage> shortages() {
    return shortages;
  }

  /**
   * Returns whether no demand is lost and no spare runs short. A backup may still carry only its
   * {@linkplain Backup#share share}.
   */
  public boolean isSurvived() {
    return losses.isEmpty() && shortages.isEmpty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Outcome that
        && failure.equals(that.failure)
        && bottomLinksDown.equals(that.bottomLinksDown)
        && topLinksDown.equals(that.topLinksDown)
        && reroutes.equals(that.reroutes)
        && losses.equals(that.losses)
        && shortages.equals(that.shortages);
  }

  @Override
  public int hashCode() {
    return Objects.hash(failure, bottomLinksDown, topLinksDown, reroutes, losses, shortages);
  }

  @Override
  public String toString() {
    return failure
        + ": "
        + Text.count(reroutes.size(), "flow")
        + " rerouted, "
        + losses.size()
        + " lost, "
        + Text.count(shortages.size(), "link")
        + " short";
  }
}
