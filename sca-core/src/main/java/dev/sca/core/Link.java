package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A fibre of the bottom layer, or a link of the top layer. {@link Network.Builder#build} checks its
 * values.
 */
public final class Link {
  private final String id;
  private final String from;
  private final String to;
  private final double cost;
  private final @Nullable Double length;
  private final @Nullable List<String> route;
  private final Equipment equipment;

  private Link(
      String id,
      String from,
      String to,
      double cost,
      @Nullable Double length,
      @Nullable List<String> route,
      Equipment equipment) {
    this.id = requireNonNull(id, "id");
    this.from = requireNonNull(from, "from");
    this.to = requireNonNull(to, "to");
    this.cost = cost;
    this.length = length;
    this.route = route == null ? null : ImmutableList.copyOf(route);
    this.equipment = requireNonNull(equipment, "equipment");
  }

  /** Returns a link of cost 1, with no length, route or equipment. */
  public static Link of(String id, String from, String to) {
    return new Link(id, from, to, 1, null, null, Equipment.none());
  }

  /**
   * Returns a copy of this bottom link with a cost of at least 0. A top link costs what its route
   * does.
   */
  public Link withCost(double cost) {
    return new Link(id, from, to, cost, length, route, equipment);
  }

  /**
   * Returns a copy with a length of at least 0, in any unit. A top link without one is as long as
   * its route.
   */
  public Link withLength(double length) {
    return new Link(id, from, to, cost, length, route, equipment);
  }

  /**
   * Returns a copy of this top link that rides these bottom links, in order from {@link #from}. The
   * route is empty within one site. A top link without a route has one chosen.
   */
  public Link withRoute(List<String> route) {
    return new Link(id, from, to, cost, length, route, equipment);
  }

  /** Returns a copy with installed capacity, a ceiling or its own prices. */
  public Link withEquipment(Equipment equipment) {
    return new Link(id, from, to, cost, length, route, equipment);
  }

  /** Returns the name, which is unique in its layer. */
  public String id() {
    return id;
  }

  /** Returns the node at one end; in a directed network, where the link starts. */
  public String from() {
    return from;
  }

  /** Returns the node at the other end. */
  public String to() {
    return to;
  }

  /** Returns the cost of a unit of capacity on this bottom link; by default 1. */
  public double cost() {
    return cost;
  }

  /** Returns the length, if one was given. */
  public OptionalDouble length() {
    return length == null ? OptionalDouble.empty() : OptionalDouble.of(length);
  }

  /**
   * Returns the bottom links that this top link rides, if they were given: its row of the paper's
   * H.
   */
  public Optional<List<String>> route() {
    return Optional.ofNullable(route);
  }

  /** Returns what is installed and what can be bought; by default {@link Equipment#none}. */
  public Equipment equipment() {
    return equipment;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Link that
        && id.equals(that.id)
        && from.equals(that.from)
        && to.equals(that.to)
        && Double.compare(cost, that.cost) == 0
        && Objects.equals(length, that.length)
        && Objects.equals(route, that.route)
        && equipment.equals(that.equipment);
  }

  @Override
  public int hashCode() {
    return Objects.hash(id, from, to, cost, length, route, equipment);
  }

  @Override
  public String toString() {
    return id + " (" + from + "–" + to + ")";
  }
}
