package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Traffic between two nodes of one layer. {@link Network.Builder#build} checks its values. */
public final class Demand {
  private final String id;
  private final String from;
  private final String to;
  private final double volume;
  private final @Nullable List<String> route;
  private final @Nullable String serviceClass;
  private final @Nullable RestorationPolicy policy;
  private final BackupLimits limits;

  private Demand(
      String id,
      String from,
      String to,
      double volume,
      @Nullable List<String> route,
      @Nullable String serviceClass,
      @Nullable RestorationPolicy policy,
      BackupLimits limits) {
    this.id = requireNonNull(id, "id");
    this.from = requireNonNull(from, "from");
    this.to = requireNonNull(to, "to");
    this.volume = volume;
    this.route = route == null ? null : ImmutableList.copyOf(route);
    this.serviceClass = serviceClass;
    this.policy = policy;
    this.limits = requireNonNull(limits, "limits");
  }

  /**
   * Returns a demand for a volume of at least 0, in any unit, whose working path will be chosen.
   */
  public static Demand of(String id, String from, String to, double volume) {
    return new Demand(id, from, to, volume, null, null, null, BackupLimits.none());
  }

  /** Returns a copy with another volume. */
  public Demand withVolume(double volume) {
    return new Demand(id, from, to, volume, route, serviceClass, policy, limits);
  }

  /**
   * Returns a copy whose working path is these links of its layer, in order. It is never changed.
   */
  public Demand withRoute(List<String> route) {
    return new Demand(id, from, to, volume, route, serviceClass, policy, limits);
  }

  /**
   * Returns a copy in a class of service, which {@link Network.Builder#policyForClass} can give a
   * policy.
   */
  public Demand withServiceClass(String serviceClass) {
    return new Demand(id, from, to, volume, route, serviceClass, policy, limits);
  }

  /** Returns a copy with a policy that overrides those of its class and of the plan. */
  public Demand withPolicy(RestorationPolicy policy) {
    return new Demand(id, from, to, volume, route, serviceClass, policy, limits);
  }

  /** Returns a copy whose backups keep to these limits, as well as to the network's. */
  public Demand withLimits(BackupLimits limits) {
    return new Demand(id, from, to, volume, route, serviceClass, policy, limits);
  }

  /** Returns the name, which is unique in its layer. */
  public String id() {
    return id;
  }

  /** Returns the node where the traffic starts. */
  public String from() {
    return from;
  }

  /** Returns the node where the traffic ends. */
  public String to() {
    return to;
  }

  /** Returns the volume, the paper's m<sub>r</sub>. */
  public double volume() {
    return volume;
  }

  /** Returns the working path, if one was given. */
  public Optional<List<String>> route() {
    return Optional.ofNullable(route);
  }

  /** Returns the class of service; by default none. */
  public Optional<String> serviceClass() {
    return Optional.ofNullable(serviceClass);
  }

  /** Returns this demand's own policy; by default none. */
  public Optional<RestorationPolicy> policy() {
    return Optional.ofNullable(policy);
  }

  /** Returns this demand's own limits; by default {@link BackupLimits#none}. */
  public BackupLimits limits() {
    return limits;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Demand that
        && id.equals(that.id)
        && from.equals(that.from)
        && to.equals(that.to)
        && Double.compare(volume, that.volume) == 0
        && Objects.equals(route, that.route)
        && Objects.equals(serviceClass, that.serviceClass)
        && Objects.equals(policy, that.policy)
        && limits.equals(that.limits);
  }

  @Override
  public int hashCode() {
    return Objects.hash(id, from, to, volume, route, serviceClass, policy, limits);
  }

  @Override
  public String toString() {
    return id + " (" + from + "–" + to + ", " + Text.number(volume) + ")";
  }
}
