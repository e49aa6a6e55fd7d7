package dev.sca.core;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A site of the bottom layer, or a router of the top layer. {@link Network.Builder#build} checks
 * its values.
 */
public final class Node {
  private final String id;
  private final String site;
  private final @Nullable Double x;
  private final @Nullable Double y;

  private Node(String id, String site, @Nullable Double x, @Nullable Double y) {
    this.id = requireNonNull(id, "id");
    this.site = requireNonNull(site, "site");
    this.x = x;
    this.y = y;
  }

  /** Returns a node with no position. */
  public static Node of(String id) {
    return new Node(id, id, null, null);
  }

  /** Returns a copy at a position, which only maps use. */
  public Node withPosition(double x, double y) {
    return new Node(id, site, x, y);
  }

  /** Returns a copy of this top node that is housed at a bottom node. A site may house several. */
  public Node withSite(String site) {
    return new Node(id, site, x, y);
  }

  /** Returns the name, which is unique in its layer. */
  public String id() {
    return id;
  }

  /** Returns the bottom node that houses this top node; by default, the one of the same name. */
  public String site() {
    return site;
  }

  /** Returns the longitude or other horizontal position; by default none. */
  public OptionalDouble x() {
    return x == null ? OptionalDouble.empty() : OptionalDouble.of(x);
  }

  /** Returns the latitude or other vertical position; by default none. */
  public OptionalDouble y() {
    return y == null ? OptionalDouble.empty() : OptionalDouble.of(y);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Node that
        && id.equals(that.id)
        && site.equals(that.site)
        && Objects.equals(x, that.x)
        && Objects.equals(y, that.y);
  }

  @Override
  public int hashCode() {
    return Objects.hash(id, site, x, y);
  }

  @Override
  public String toString() {
    return id;
  }
}
