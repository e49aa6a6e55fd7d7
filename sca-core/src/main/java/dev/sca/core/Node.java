package dev.sca.core;

import static java.util.Objects.requireNonNull;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A site of the bottom layer, or a router of the top layer. {@link Network.Builder#build} checks
 * its values.
 *
 * @since 1.0.0
 */
public final class Node {
  private record Fields(
      String id,
      String site,
      @Nullable Double x,
      @Nullable Double y,
      Reliability reliability,
      boolean transit) {}

  private final Fields fields;

  private Node(
      String id,
      String site,
      @Nullable Double x,
      @Nullable Double y,
      Reliability reliability,
      boolean transit) {
    fields =
        new Fields(
            requireNonNull(id, "id"),
            requireNonNull(site, "site"),
            x,
            y,
            requireNonNull(reliability, "reliability"),
            transit);
  }

  /** Returns a node with no position. */
  public static Node of(String id) {
    return new Node(id, id, null, null, Reliability.unknown(), true);
  }

  /** Returns a copy at a position, which only maps use. */
  public Node withPosition(double x, double y) {
    return new Node(fields.id, fields.site, x, y, fields.reliability, fields.transit);
  }

  /** Returns a copy of this top node that is housed at a bottom node. A site may house several. */
  public Node withSite(String site) {
    return new Node(fields.id, site, fields.x, fields.y, fields.reliability, fields.transit);
  }

  /**
   * Returns a copy with these failure and repair times. Only availability uses it.
   *
   * @since 1.1.0
   */
  public Node withReliability(Reliability reliability) {
    return new Node(fields.id, fields.site, fields.x, fields.y, reliability, fields.transit);
  }

  /**
   * Returns a copy that carries transit traffic or not; by default it does. With false, paths of
   * its layer may start and end at the node but never pass through it, as with an access router.
   *
   * @since 1.2.0
   */
  public Node withTransit(boolean transit) {
    return new Node(fields.id, fields.site, fields.x, fields.y, fields.reliability, transit);
  }

  /** Returns the name, which is unique in its layer. */
  public String id() {
    return fields.id;
  }

  /** Returns the bottom node that houses this top node; by default, the one of the same name. */
  public String site() {
    return fields.site;
  }

  /** Returns the longitude or other horizontal position; by default none. */
  public OptionalDouble x() {
    return fields.x == null ? OptionalDouble.empty() : OptionalDouble.of(fields.x);
  }

  /** Returns the latitude or other vertical position; by default none. */
  public OptionalDouble y() {
    return fields.y == null ? OptionalDouble.empty() : OptionalDouble.of(fields.y);
  }

  /**
   * Returns how often it fails; by default {@link Reliability#unknown}.
   *
   * @since 1.1.0
   */
  public Reliability reliability() {
    return fields.reliability;
  }

  /**
   * Returns whether paths may pass through this node; by default true.
   *
   * @since 1.2.0
   */
  public boolean isTransit() {
    return fields.transit;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Node that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return fields.id;
  }
}
