package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Things that go down together: one row of the paper's F.
 *
 * <p>It names only the causes. A node takes its links with it, a site its routers, and a bottom
 * link every top link that rides it. {@link Failures} makes the usual ones.
 */
public final class Failure {
  private final String id;
  private final List<String> links;
  private final List<String> nodes;
  private final List<String> topLinks;
  private final List<String> routers;

  Failure(
      String id,
      List<String> links,
      List<String> nodes,
      List<String> topLinks,
      List<String> routers) {
    this.id = requireNonNull(id, "id");
    this.links = ImmutableList.copyOf(links);
    this.nodes = ImmutableList.copyOf(nodes);
    this.topLinks = ImmutableList.copyOf(topLinks);
    this.routers = ImmutableList.copyOf(routers);
  }

  /**
   * Returns a scenario of the caller's own, in which nothing fails yet. {@link Failures#in} checks
   * its names.
   */
  public static Failure named(String id) {
    return new Failure(id, List.of(), List.of(), List.of(), List.of());
  }

  /** Returns a copy in which these bottom links fail. */
  public Failure withLinks(List<String> links) {
    return new Failure(id, links, nodes, topLinks, routers);
  }

  /** Returns a copy in which these bottom nodes fail. */
  public Failure withNodes(List<String> nodes) {
    return new Failure(id, links, nodes, topLinks, routers);
  }

  /** Returns a copy in which these top links fail. */
  public Failure withTopLinks(List<String> topLinks) {
    return new Failure(id, links, nodes, topLinks, routers);
  }

  /** Returns a copy in which these top nodes fail. */
  public Failure withRouters(List<String> routers) {
    return new Failure(id, links, nodes, topLinks, routers);
  }

  /** Returns the name, such as {@code link:5} or {@code node:Kassel}. */
  public String id() {
    return id;
  }

  /** Returns the bottom links that fail; by default none. */
  public List<String> links() {
    return links;
  }

  /** Returns the bottom nodes that fail; by default none. */
  public List<String> nodes() {
    return nodes;
  }

  /** Returns the top links that fail; by default none. */
  public List<String> topLinks() {
    return topLinks;
  }

  /** Returns the top nodes that fail; by default none. */
  public List<String> routers() {
    return routers;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Failure that
        && id.equals(that.id)
        && links.equals(that.links)
        && nodes.equals(that.nodes)
        && topLinks.equals(that.topLinks)
        && routers.equals(that.routers);
  }

  @Override
  public int hashCode() {
    return id.hashCode();
  }

  @Override
  public String toString() {
    return id;
  }
}
