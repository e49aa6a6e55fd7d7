package dev.sca.core;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.sca.core.internal.text.Text;
import java.util.Collection;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a backup path may not exceed or cross. By default there is no limit.
 *
 * <p>A failure that a flow cannot survive within its limits is listed as a loss, with the reason.
 * Barred bottom links and nodes also bar the top links that ride them. A flow's own ends, and their
 * sites, are never barred. The values and names are checked when the limits are used, with an
 * {@link InvalidInputException}.
 */
public final class BackupLimits {
  private static final BackupLimits NONE =
      new BackupLimits(null, null, null, Set.of(), Set.of(), Set.of(), Set.of());
  private final @Nullable Integer maxHops;
  private final @Nullable Double maxLength;
  private final @Nullable Double maxStretch;
  private final Set<String> avoidedLinks;
  private final Set<String> avoidedNodes;
  private final Set<String> avoidedTopLinks;
  private final Set<String> avoidedRouters;

  private BackupLimits(
      @Nullable Integer maxHops,
      @Nullable Double maxLength,
      @Nullable Double maxStretch,
      Set<String> avoidedLinks,
      Set<String> avoidedNodes,
      Set<String> avoidedTopLinks,
      Set<String> avoidedRouters) {
    this.maxHops = maxHops;
    this.maxLength = maxLength;
    this.maxStretch = maxStretch;
    this.avoidedLinks = ImmutableSet.copyOf(avoidedLinks);
    this.avoidedNodes = ImmutableSet.copyOf(avoidedNodes);
    this.avoidedTopLinks = ImmutableSet.copyOf(avoidedTopLinks);
    this.avoidedRouters = ImmutableSet.copyOf(avoidedRouters);
  }

  /** Returns the limits that allow any path. */
  public static BackupLimits none() {
    return NONE;
  }

  /** Returns a copy that allows at most this many links, counted in the flow's own layer. */
  public BackupLimits withMaxHops(int maxHops) {
    return new BackupLimits(
        maxHops,
        maxLength,
        maxStretch,
        avoidedLinks,
        avoidedNodes,
        avoidedTopLinks,
        avoidedRouters);
  }

  /** Returns a copy that allows at most this length. Every link then needs a length. */
  public BackupLimits withMaxLength(double maxLength) {
    return new BackupLimits(
        maxHops,
        maxLength,
        maxStretch,
        avoidedLinks,
        avoidedNodes,
        avoidedTopLinks,
        avoidedRouters);
  }

  /**
   * Returns a copy that allows at most this multiple of the working path's length. In a network
   * that gives no lengths at all, it is the multiple of its hops.
   */
  public BackupLimits withMaxStretch(double maxStretch) {
    return new BackupLimits(
        maxHops,
        maxLength,
        maxStretch,
        avoidedLinks,
        avoidedNodes,
        avoidedTopLinks,
        avoidedRouters);
  }

  /** Returns a copy that also bars these bottom links. */
  public BackupLimits avoidingLinks(Collection<String> links) {
    return new BackupLimits(
        maxHops,
        maxLength,
        maxStretch,
        union(avoidedLinks, links),
        avoidedNodes,
        avoidedTopLinks,
        avoidedRouters);
  }

  /** Returns a copy that also bars these bottom nodes. */
  public BackupLimits avoidingNodes(Collection<String> nodes) {
    return new BackupLimits(
        maxHops,
        maxLength,
        maxStretch,
        avoidedLinks,
        union(avoidedNodes, nodes),
        avoidedTopLinks,
        avoidedRouters);
  }

  /** Returns a copy that also bars these top links. */
  public BackupLimits avoidingTopLinks(Collection<String> topLinks) {
    return new BackupLimits(
        maxHops,
        maxLength,
        maxStretch,
        avoidedLinks,
        avoidedNodes,
        union(avoidedTopLinks, topLinks),
        avoidedRouters);
  }

  /** Returns a copy that also bars these top nodes. */
  public BackupLimits avoidingRouters(Collection<String> routers) {
    return new BackupLimits(
        maxHops,
        maxLength,
        maxStretch,
        avoidedLinks,
        avoidedNodes,
        avoidedTopLinks,
        union(avoidedRouters, routers));
  }

  /** Returns the limits that allow only what both these and the others allow. */
  public BackupLimits and(BackupLimits other) {
    if (other.isNone() || isNone()) {
      return isNone() ? other : this;
    }
    return new BackupLimits(
        least(maxHops, other.maxHops),
        least(maxLength, other.maxLength),
        least(maxStretch, other.maxStretch),
        union(avoidedLinks, other.avoidedLinks),
        union(avoidedNodes, other.avoidedNodes),
        union(avoidedTopLinks, other.avoidedTopLinks),
        union(avoidedRouters, other.avoidedRouters));
  }

  /** Returns whether these limits allow any path. */
  public boolean isNone() {
    return equals(NONE);
  }

  /** Returns the most links of its own layer that a backup may have. */
  public OptionalInt maxHops() {
    return maxHops == null ? OptionalInt.empty() : OptionalInt.of(maxHops);
  }

  /** Returns the greatest length that a backup may have. */
  public OptionalDouble maxLength() {
    return maxLength == null ? OptionalDouble.empty() : OptionalDouble.of(maxLength);
  }

  /** Returns the greatest ratio of a backup's length to its working path's. */
  public OptionalDouble maxStretch() {
    return maxStretch == null ? OptionalDouble.empty() : OptionalDouble.of(maxStretch);
  }

  /** Returns the barred bottom links. */
  public Set<String> avoidedLinks() {
    return avoidedLinks;
  }

  /** Returns the barred bottom nodes. */
  public Set<String> avoidedNodes() {
    return avoidedNodes;
  }

  /** Returns the barred top links. */
  public Set<String> avoidedTopLinks() {
    return avoidedTopLinks;
  }

  /** Returns the barred top nodes. */
  public Set<String> avoidedRouters() {
    return avoidedRouters;
  }

  /** Sorts the names, so that a caller's unordered set cannot change the bytes of a plan file. */
  private static Set<String> union(Set<String> a, Collection<String> b) {
    return Stream.concat(a.stream(), b.stream()).sorted().collect(toImmutableSet());
  }

  private static <T extends Comparable<T>> @Nullable T least(@Nullable T a, @Nullable T b) {
    return a == null || (b != null && b.compareTo(a) < 0) ? b : a;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BackupLimits that
        && Objects.equals(maxHops, that.maxHops)
        && Objects.equals(maxLength, that.maxLength)
        && Objects.equals(maxStretch, that.maxStretch)
        && avoidedLinks.equals(that.avoidedLinks)
        && avoidedNodes.equals(that.avoidedNodes)
        && avoidedTopLinks.equals(that.avoidedTopLinks)
        && avoidedRouters.equals(that.avoidedRouters);
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        maxHops,
        maxLength,
        maxStretch,
        avoidedLinks,
        avoidedNodes,
        avoidedTopLinks,
        avoidedRouters);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("no limits");
    maxHops().ifPresent(most -> text.add("at most " + Text.count(most, "hop")));
    maxLength().ifPresent(most -> text.add("length at most " + Text.number(most)));
    maxStretch().ifPresent(most -> text.add("stretch at most " + Text.number(most)));
    ImmutableMap.of(
            "links",
            avoidedLinks,
            "nodes",
            avoidedNodes,
            "top links",
            avoidedTopLinks,
            "routers",
            avoidedRouters)
        .forEach(
            (kind, names) -> {
              if (!names.isEmpty()) {
                text.add("avoiding " + kind + " " + Text.some(names));
              }
            });
    return text.toString();
  }
}
