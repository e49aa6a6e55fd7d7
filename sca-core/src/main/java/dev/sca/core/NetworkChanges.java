package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import dev.sca.core.internal.text.Text;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Changes to a network for a what-if study: elements that are out of service, and growth of the
 * traffic. Immutable.
 *
 * <pre>{@code
 * ChangedNetwork tonight =
 *     NetworkChanges.none().withOutOfService(List.of("link:F7")).withGrowth(0.3).applyTo(network);
 * }</pre>
 *
 * @since 1.2.0
 */
public final class NetworkChanges {
  private static final NetworkChanges NONE = new NetworkChanges(ImmutableSet.of(), 0);

  private final ImmutableSet<String> outOfService;
  private final double growth;

  private NetworkChanges(ImmutableSet<String> outOfService, double growth) {
    this.outOfService = outOfService;
    this.growth = growth;
  }

  /** Returns the changes that change nothing. */
  public static NetworkChanges none() {
    return NONE;
  }

  /**
   * Returns a copy with further elements out of service. They are named as their {@link Failures}
   * are: {@code link:ID}, {@code node:ID}, {@code group:ID}, {@code router:ID} or {@code
   * top-link:ID}. {@link ChangedNetwork} says what follows from that.
   */
  public NetworkChanges withOutOfService(Collection<String> failures) {
    return new NetworkChanges(
        ImmutableSet.<String>builder().addAll(outOfService).addAll(failures).build(), growth);
  }

  /**
   * Returns a copy in which every demand of both layers grows by a share, in every period: 0.3
   * turns 80 into 104, and -0.5 halves it. The share replaces any that was set before.
   *
   * @throws InvalidInputException unless the share is finite and above -1
   */
  public NetworkChanges withGrowth(double share) {
    if (!(share > -1 && Double.isFinite(share))) {
      throw new InvalidInputException(
          "The growth is " + Text.number(share) + ". Give a share above -1, such as 0.3 for 30%.");
    }
    return new NetworkChanges(outOfService, share + 0.0);
  }

  /** Returns the names of the failures whose elements are out of service; by default none. */
  public Set<String> outOfService() {
    return outOfService;
  }

  /** Returns the share by which traffic grows; by default 0. */
  public double growth() {
    return growth;
  }

  /** Returns whether nothing changes. */
  public boolean isNone() {
    return equals(NONE);
  }

  /**
   * Returns a network with these changes made.
   *
   * @throws InvalidInputException if a name in {@link #outOfService} matches no element of the
   *     network
   */
  public ChangedNetwork applyTo(Network network) {
    return new ChangedNetwork(requireNonNull(network, "network"), this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NetworkChanges that
        && outOfService.equals(that.outOfService)
        && growth == that.growth;
  }

  @Override
  public int hashCode() {
    return Objects.hash(outOfService, growth);
  }

  /** Returns the changes as a phrase, such as {@code "link:F7" out of service and 30% growth}. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" and ").setEmptyValue("no changes");
    if (!outOfService.isEmpty()) {
      text.add(Text.some(outOfService) + " out of service");
    }
    if (growth != 0) {
      text.add(Text.number(100 * growth) + "% growth");
    }
    return text.toString();
  }
}
