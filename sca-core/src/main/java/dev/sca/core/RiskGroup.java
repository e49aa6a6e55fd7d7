package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Elements that fail together, such as the fibres in one duct or the top links on one card.
 *
 * @since 1.0.0
 */
public final class RiskGroup {
  private record Fields(
      String id,
      List<String> links,
      List<String> nodes,
      List<String> routers,
      List<String> topLinks,
      Reliability reliability) {}

  private final Fields fields;

  private RiskGroup(
      String id,
      List<String> links,
      List<String> nodes,
      List<String> routers,
      List<String> topLinks,
      Reliability reliability) {
    fields =
        new Fields(
            requireNonNull(id, "id"),
            ImmutableList.copyOf(links),
            ImmutableList.copyOf(nodes),
            ImmutableList.copyOf(routers),
            ImmutableList.copyOf(topLinks),
            requireNonNull(reliability, "reliability"));
  }

  /**
   * Returns a group of bottom links, which may be none. {@link Network.Builder#build} checks the
   * names.
   */
  public static RiskGroup of(String id, List<String> links) {
    return new RiskGroup(id, links, List.of(), List.of(), List.of(), Reliability.unknown());
  }

  /** Returns a copy that holds these bottom nodes too. */
  public RiskGroup withNodes(List<String> nodes) {
    return edit(copy -> copy.nodes = nodes);
  }

  /**
   * Returns a copy that holds these top nodes too, with their links.
   *
   * @since 1.1.0
   */
  public RiskGroup withRouters(List<String> routers) {
    return edit(copy -> copy.routers = routers);
  }

  /**
   * Returns a copy that holds these top links too, such as those on one line card.
   *
   * @since 1.1.0
   */
  public RiskGroup withTopLinks(List<String> topLinks) {
    return edit(copy -> copy.topLinks = topLinks);
  }

  /**
   * Returns a copy with these failure and repair times. Only availability uses it.
   *
   * @since 1.1.0
   */
  public RiskGroup withReliability(Reliability reliability) {
    return edit(copy -> copy.reliability = reliability);
  }

  /** Returns the name, which is unique among the risk groups. */
  public String id() {
    return fields.id;
  }

  /** Returns the bottom links in the group. */
  public List<String> links() {
    return fields.links;
  }

  /** Returns the bottom nodes in the group; by default none. */
  public List<String> nodes() {
    return fields.nodes;
  }

  /**
   * Returns the top nodes in the group; by default none.
   *
   * @since 1.1.0
   */
  public List<String> routers() {
    return fields.routers;
  }

  /**
   * Returns the top links in the group; by default none.
   *
   * @since 1.1.0
   */
  public List<String> topLinks() {
    return fields.topLinks;
  }

  /**
   * Returns how often it fails; by default {@link Reliability#unknown}.
   *
   * @since 1.1.0
   */
  public Reliability reliability() {
    return fields.reliability;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RiskGroup that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return fields.id;
  }

  private RiskGroup edit(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return new RiskGroup(
        fields.id, fields.links, copy.nodes, copy.routers, copy.topLinks, copy.reliability);
  }

  /** The fields that a with method may change. */
  private final class Copy {
    List<String> nodes = fields.nodes;
    List<String> routers = fields.routers;
    List<String> topLinks = fields.topLinks;
    Reliability reliability = fields.reliability;
  }
}
