package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A fibre of the bottom layer, or a link of the top layer. {@link Network.Builder#build} checks its
 * values.
 *
 * @since 1.0.0
 */
public final class Link {
  private record Fields(
      String id,
      String from,
      String to,
      double cost,
      @Nullable Double length,
      @Nullable List<String> route,
      Equipment equipment,
      Reliability reliability,
      @Nullable Double metric,
      @Nullable Double reverseMetric) {}

  private final Fields fields;

  private Link(
      String id,
      String from,
      String to,
      double cost,
      @Nullable Double length,
      @Nullable List<String> route,
      Equipment equipment,
      Reliability reliability,
      @Nullable Double metric,
      @Nullable Double reverseMetric) {
    fields =
        new Fields(
            requireNonNull(id, "id"),
            requireNonNull(from, "from"),
            requireNonNull(to, "to"),
            cost,
            length,
            route == null ? null : ImmutableList.copyOf(route),
            requireNonNull(equipment, "equipment"),
            requireNonNull(reliability, "reliability"),
            metric,
            reverseMetric);
  }

  /** Returns a link of cost 1, with no length, route or equipment. */
  public static Link of(String id, String from, String to) {
    return new Link(
        id, from, to, 1, null, null, Equipment.none(), Reliability.unknown(), null, null);
  }

  /**
   * Returns a copy of this bottom link with a cost per unit of capacity, of at least 0. A top link
   * costs what its route does.
   */
  public Link withCost(double cost) {
    return edit(copy -> copy.cost = cost);
  }

  /**
   * Returns a copy with a length of at least 0, in one unit for all links. Availability takes it as
   * km by default. A top link without one is as long as its route.
   */
  public Link withLength(double length) {
    return edit(copy -> copy.length = length);
  }

  /**
   * Returns a copy of this top link that rides these bottom links, in order from {@link #from}. The
   * route is empty within one site. A top link without a route has one chosen.
   */
  public Link withRoute(List<String> route) {
    return edit(copy -> copy.route = route);
  }

  /** Returns a copy with installed capacity, a ceiling or its own prices. */
  public Link withEquipment(Equipment equipment) {
    return edit(copy -> copy.equipment = equipment);
  }

  /**
   * Returns a copy with these failure and repair times. Only availability uses it.
   *
   * @since 1.1.0
   */
  public Link withReliability(Reliability reliability) {
    return edit(copy -> copy.reliability = reliability);
  }

  /**
   * Returns a copy with an IGP metric, which applies in both directions unless there is a
   * {@linkplain #withReverseMetric reverse metric}. Planning ignores metrics. The simulation of an
   * IGP routes by them, and rejects a metric of 0.
   *
   * @since 1.2.0
   */
  public Link withMetric(double metric) {
    return edit(copy -> copy.metric = metric);
  }

  /**
   * Returns a copy with a separate IGP metric for the direction from {@link #to} to {@link #from}.
   *
   * @since 1.2.0
   */
  public Link withReverseMetric(double metric) {
    return edit(copy -> copy.reverseMetric = metric);
  }

  /** Returns the name, which is unique in its layer. */
  public String id() {
    return fields.id;
  }

  /** Returns the node at one end; in a directed network, where the link starts. */
  public String from() {
    return fields.from;
  }

  /** Returns the node at the other end. */
  public String to() {
    return fields.to;
  }

  /** Returns the cost of a unit of capacity on this bottom link; by default 1. */
  public double cost() {
    return fields.cost;
  }

  /** Returns the length, if one was given. */
  public OptionalDouble length() {
    return optional(fields.length);
  }

  /** Returns the bottom links that this top link rides, if they were given. */
  public Optional<List<String>> route() {
    return Optional.ofNullable(fields.route);
  }

  /** Returns what is installed and what can be bought; by default {@link Equipment#none}. */
  public Equipment equipment() {
    return fields.equipment;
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
   * Returns the IGP metric from {@link #from} to {@link #to}, if one was given. Without one it is
   * 1.
   *
   * @since 1.2.0
   */
  public OptionalDouble metric() {
    return optional(fields.metric);
  }

  /**
   * Returns the IGP metric of the way back, if one was given. Without one it is the {@link
   * #metric}.
   *
   * @since 1.2.0
   */
  public OptionalDouble reverseMetric() {
    return optional(fields.reverseMetric);
  }

  private static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Link that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return fields.id + " (" + fields.from + "–" + fields.to + ")";
  }

  private Link edit(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return new Link(
        fields.id,
        fields.from,
        fields.to,
        copy.cost,
        copy.length,
        copy.route,
        copy.equipment,
        copy.reliability,
        copy.metric,
        copy.reverseMetric);
  }

  /** The fields that a with method may change. */
  private final class Copy {
    double cost = fields.cost;
    @Nullable Double length = fields.length;
    @Nullable List<String> route = fields.route;
    Equipment equipment = fields.equipment;
    Reliability reliability = fields.reliability;
    @Nullable Double metric = fields.metric;
    @Nullable Double reverseMetric = fields.reverseMetric;
  }
}
