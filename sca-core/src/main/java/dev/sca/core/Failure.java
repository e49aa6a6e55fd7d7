package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One failure scenario: the elements that go down together.
 *
 * <p>It names only the causes. A node takes its links with it, a site its routers, and a bottom
 * link every top link that rides it. {@link Failures} makes the usual ones.
 *
 * @since 1.0.0
 */
public final class Failure {
  private record Fields(
      String id,
      List<String> links,
      List<String> nodes,
      List<String> topLinks,
      List<String> routers) {}

  private final Fields fields;

  Failure(
      String id,
      List<String> links,
      List<String> nodes,
      List<String> topLinks,
      List<String> routers) {
    fields =
        new Fields(
            requireNonNull(id, "id"),
            ImmutableList.copyOf(links),
            ImmutableList.copyOf(nodes),
            ImmutableList.copyOf(topLinks),
            ImmutableList.copyOf(routers));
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
    return edit(copy -> copy.links = links);
  }

  /** Returns a copy in which these bottom nodes fail. */
  public Failure withNodes(List<String> nodes) {
    return edit(copy -> copy.nodes = nodes);
  }

  /** Returns a copy in which these top links fail. */
  public Failure withTopLinks(List<String> topLinks) {
    return edit(copy -> copy.topLinks = topLinks);
  }

  /** Returns a copy in which these top nodes fail. */
  public Failure withRouters(List<String> routers) {
    return edit(copy -> copy.routers = routers);
  }

  /** Returns the name, such as {@code link:5} or {@code node:Kassel}. */
  public String id() {
    return fields.id;
  }

  /** Returns the bottom links that fail; by default none. */
  public List<String> links() {
    return fields.links;
  }

  /** Returns the bottom nodes that fail; by default none. */
  public List<String> nodes() {
    return fields.nodes;
  }

  /** Returns the top links that fail; by default none. */
  public List<String> topLinks() {
    return fields.topLinks;
  }

  /** Returns the top nodes that fail; by default none. */
  public List<String> routers() {
    return fields.routers;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Failure that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.id.hashCode();
  }

  @Override
  public String toString() {
    return fields.id;
  }

  private Failure edit(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return new Failure(fields.id, copy.links, copy.nodes, copy.topLinks, copy.routers);
  }

  /** The fields that a with method may change. */
  private final class Copy {
    List<String> links = fields.links;
    List<String> nodes = fields.nodes;
    List<String> topLinks = fields.topLinks;
    List<String> routers = fields.routers;
  }
}
