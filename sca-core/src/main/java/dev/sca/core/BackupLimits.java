package dev.sca.core;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.sca.core.internal.text.Text;
import java.util.Collection;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a backup path may not exceed or cross. By default there is no limit. The same type holds the
 * {@linkplain Network#workingLimits limits on working paths}.
 *
 * <p>A failure that a flow cannot survive within its limits is listed as a loss, with the reason.
 * Barred bottom links and nodes also bar the top links that ride them. A flow's own ends, and their
 * sites, are never barred. The values and names are checked when the limits are used, with an
 * {@link InvalidInputException}.
 *
 * @since 1.0.0
 */
public final class BackupLimits {
  private static final BackupLimits NONE =
      new BackupLimits(null, null, null, Set.of(), Set.of(), Set.of(), Set.of());

  private record Fields(
      @Nullable Integer maxHops,
      @Nullable Double maxLength,
      @Nullable Double maxStretch,
      Set<String> avoidedLinks,
      Set<String> avoidedNodes,
      Set<String> avoidedTopLinks,
      Set<String> avoidedRouters) {}

  private final Fields fields;

  private BackupLimits(
      @Nullable Integer maxHops,
      @Nullable Double maxLength,
      @Nullable Double maxStretch,
      Set<String> avoidedLinks,
      Set<String> avoidedNodes,
      Set<String> avoidedTopLinks,
      Set<String> avoidedRouters) {
    fields =
        new Fields(
            maxHops,
            maxLength,
            maxStretch,
            ImmutableSet.copyOf(avoidedLinks),
            ImmutableSet.copyOf(avoidedNodes),
            ImmutableSet.copyOf(avoidedTopLinks),
            ImmutableSet.copyOf(avoidedRouters));
  }

  /** Returns the limits that allow any path. */
  public static BackupLimits none() {
    return NONE;
  }

  /** Returns a copy that allows at most this many links, counted in the flow's own layer. */
  public BackupLimits withMaxHops(int maxHops) {
    return edit(copy -> copy.maxHops = maxHops);
  }

  /**
   * Returns a copy that allows at most this length, in the unit of {@link Link#length}. Every link
   * then needs a length.
   */
  public BackupLimits withMaxLength(double maxLength) {
    return edit(copy -> copy.maxLength = maxLength);
  }

  /**
   * Returns a copy that allows at most this multiple of the working path's length. In a network
   * with no lengths, hops count instead. A working path is compared with the shortest path.
   */
  public BackupLimits withMaxStretch(double maxStretch) {
    return edit(copy -> copy.maxStretch = maxStretch);
  }

  /** Returns a copy that also bars these bottom links. */
  public BackupLimits avoidingLinks(Collection<String> links) {
    return edit(copy -> copy.avoidedLinks = union(fields.avoidedLinks, links));
  }

  /** Returns a copy that also bars these bottom nodes. */
  public BackupLimits avoidingNodes(Collection<String> nodes) {
    return edit(copy -> copy.avoidedNodes = union(fields.avoidedNodes, nodes));
  }

  /** Returns a copy that also bars these top links. */
  public BackupLimits avoidingTopLinks(Collection<String> topLinks) {
    return edit(copy -> copy.avoidedTopLinks = union(fields.avoidedTopLinks, topLinks));
  }

  /** Returns a copy that also bars these top nodes. */
  public BackupLimits avoidingRouters(Collection<String> routers) {
    return edit(copy -> copy.avoidedRouters = union(fields.avoidedRouters, routers));
  }

  /** Returns the limits that allow only what both these and the others allow. */
  public BackupLimits and(BackupLimits other) {
    if (other.isNone() || isNone()) {
      return isNone() ? other : this;
    }
    return new BackupLimits(
        least(fields.maxHops, other.fields.maxHops),
        least(fields.maxLength, other.fields.maxLength),
        least(fields.maxStretch, other.fields.maxStretch),
        union(fields.avoidedLinks, other.fields.avoidedLinks),
        union(fields.avoidedNodes, other.fields.avoidedNodes),
        union(fields.avoidedTopLinks, other.fields.avoidedTopLinks),
        union(fields.avoidedRouters, other.fields.avoidedRouters));
  }

  /** Returns whether these limits allow any path. */
  public boolean isNone() {
    return equals(NONE);
  }

  /** Returns the most links of its own layer that a backup may have; empty for no limit. */
  public OptionalInt maxHops() {
    return fields.maxHops == null ? OptionalInt.empty() : OptionalInt.of(fields.maxHops);
  }

  /** Returns the greatest length that a backup may have; empty for no limit. */
  public OptionalDouble maxLength() {
    return fields.maxLength == null ? OptionalDouble.empty() : OptionalDouble.of(fields.maxLength);
  }

  /** Returns the greatest ratio of a backup's length to its working path's; empty for no limit. */
  public OptionalDouble maxStretch() {
    return fields.maxStretch == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(fields.maxStretch);
  }

  /** Returns the barred bottom links. */
  public Set<String> avoidedLinks() {
    return fields.avoidedLinks;
  }

  /** Returns the barred bottom nodes. */
  public Set<String> avoidedNodes() {
    return fields.avoidedNodes;
  }

  /** Returns the barred top links. */
  public Set<String> avoidedTopLinks() {
    return fields.avoidedTopLinks;
  }

  /** Returns the barred top nodes. */
  public Set<String> avoidedRouters() {
    return fields.avoidedRouters;
  }

  /** Sorts the names, so that a caller's unordered set cannot change the bytes of a plan file. */
  /** Returns a copy that no longer names some elements. */
  BackupLimits notAvoiding(
      Set<String> links, Set<String> nodes, Set<String> topLinks, Set<String> routers) {
    return edit(
        copy -> {
          copy.avoidedLinks = Sets.difference(copy.avoidedLinks, links);
          copy.avoidedNodes = Sets.difference(copy.avoidedNodes, nodes);
          copy.avoidedTopLinks = Sets.difference(copy.avoidedTopLinks, topLinks);
          copy.avoidedRouters = Sets.difference(copy.avoidedRouters, routers);
        });
  }

  private static Set<String> union(Set<String> a, Collection<String> b) {
    return Stream.concat(a.stream(), b.stream()).sorted().collect(toImmutableSet());
  }

  private static <T extends Comparable<T>> @Nullable T least(@Nullable T a, @Nullable T b) {
    return a == null || (b != null && b.compareTo(a) < 0) ? b : a;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BackupLimits that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("no limits");
    maxHops().ifPresent(most -> text.add("at most " + Text.count(most, "hop")));
    maxLength().ifPresent(most -> text.add("length at most " + Text.number(most)));
    maxStretch().ifPresent(most -> text.add("stretch at most " + Text.number(most)));
    ImmutableMap.of(
            "links",
            fields.avoidedLinks,
            "nodes",
            fields.avoidedNodes,
            "top links",
            fields.avoidedTopLinks,
            "routers",
            fields.avoidedRouters)
        .forEach(
            (kind, names) -> {
              if (!names.isEmpty()) {
                text.add("avoiding " + kind + " " + Text.some(names));
              }
            });
    return text.toString();
  }

  private BackupLimits edit(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return new BackupLimits(
        copy.maxHops,
        copy.maxLength,
        copy.maxStretch,
        copy.avoidedLinks,
        copy.avoidedNodes,
        copy.avoidedTopLinks,
        copy.avoidedRouters);
  }

  /** The fields that a with method may change. */
  private final class Copy {
    @Nullable Integer maxHops = fields.maxHops;
    @Nullable Double maxLength = fields.maxLength;
    @Nullable Double maxStretch = fields.maxStretch;
    Set<String> avoidedLinks = fields.avoidedLinks;
    Set<String> avoidedNodes = fields.avoidedNodes;
    Set<String> avoidedTopLinks = fields.avoidedTopLinks;
    Set<String> avoidedRouters = fields.avoidedRouters;
  }
}
