package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Traffic between two nodes of one layer. {@link Network.Builder#build} checks its values.
 *
 * <p>An end of a top demand is a router, or else a site. The demand may then use any router there,
 * and another one in a failure.
 *
 * @since 1.0.0
 */
public final class Demand {
  private record Fields(
      String id,
      String from,
      String to,
      double volume,
      @Nullable List<String> route,
      @Nullable String serviceClass,
      @Nullable RestorationPolicy policy,
      BackupLimits limits,
      Map<String, Double> volumes,
      BackupLimits workingLimits,
      @Nullable String diverseGroup) {}

  private final Fields fields;

  private Demand(
      String id,
      String from,
      String to,
      double volume,
      @Nullable List<String> route,
      @Nullable String serviceClass,
      @Nullable RestorationPolicy policy,
      BackupLimits limits,
      Map<String, Double> volumes,
      BackupLimits workingLimits,
      @Nullable String diverseGroup) {
    fields =
        new Fields(
            requireNonNull(id, "id"),
            requireNonNull(from, "from"),
            requireNonNull(to, "to"),
            volume,
            route == null ? null : ImmutableList.copyOf(route),
            serviceClass,
            policy,
            requireNonNull(limits, "limits"),
            ImmutableMap.copyOf(volumes),
            requireNonNull(workingLimits, "workingLimits"),
            diverseGroup);
  }

  /**
   * Returns a demand for a volume of at least 0, in the same unit as capacities, whose working path
   * will be chosen.
   */
  public static Demand of(String id, String from, String to, double volume) {
    return new Demand(
        id,
        from,
        to,
        volume,
        null,
        null,
        null,
        BackupLimits.none(),
        Map.of(),
        BackupLimits.none(),
        null);
  }

  /** Returns a copy with another volume. */
  public Demand withVolume(double volume) {
    return edit(copy -> copy.volume = volume);
  }

  /**
   * Returns a copy whose working path is these links of its layer, in order. It is never changed.
   */
  public Demand withRoute(List<String> route) {
    return edit(copy -> copy.route = route);
  }

  Demand withoutRoute() {
    return edit(copy -> copy.route = null);
  }

  /**
   * Returns a copy in a class of service, which {@link Network.Builder#policyForClass} can give a
   * policy.
   */
  public Demand withServiceClass(String serviceClass) {
    return edit(copy -> copy.serviceClass = serviceClass);
  }

  /** Returns a copy with a policy that overrides those of its class and of the plan. */
  public Demand withPolicy(RestorationPolicy policy) {
    return edit(copy -> copy.policy = policy);
  }

  /** Returns a copy whose backups keep to these limits, as well as to the network's. */
  public Demand withLimits(BackupLimits limits) {
    return edit(copy -> copy.limits = limits);
  }

  /**
   * Returns a copy with a volume for each of some of the {@linkplain Network#periods network's
   * periods}. In the others it has its plain {@link #volume}.
   *
   * @since 1.1.0
   */
  public Demand withVolumes(Map<String, Double> volumes) {
    return edit(copy -> copy.volumes = volumes);
  }

  /**
   * Returns a copy whose chosen working path keeps to these limits, as well as to the network's. A
   * given route is never changed.
   *
   * @since 1.1.0
   */
  public Demand withWorkingLimits(BackupLimits limits) {
    return edit(copy -> copy.workingLimits = limits);
  }

  /**
   * Returns a copy that belongs to a diverse group, which is all the demands that name it. Their
   * working paths are chosen so that no planned failure hits two of them, unless it takes down an
   * end that they have in common. Where that is not achieved, the plan warns and lists the failures
   * that they share.
   *
   * @since 1.2.0
   */
  public Demand withDiverseGroup(String group) {
    return edit(copy -> copy.diverseGroup = requireNonNull(group, "group"));
  }

  /** Returns the name, which is unique in its layer. */
  public String id() {
    return fields.id;
  }

  /** Returns the node where the traffic starts. */
  public String from() {
    return fields.from;
  }

  /** Returns the node where the traffic ends. */
  public String to() {
    return fields.to;
  }

  /**
   * Returns the volume, in the same unit as capacities. With periods, it applies in those that have
   * none of their own.
   */
  public double volume() {
    return fields.volume;
  }

  /** Returns the working path, if one was given. */
  public Optional<List<String>> route() {
    return Optional.ofNullable(fields.route);
  }

  /** Returns the class of service; by default none. */
  public Optional<String> serviceClass() {
    return Optional.ofNullable(fields.serviceClass);
  }

  /** Returns this demand's own policy; by default none. */
  public Optional<RestorationPolicy> policy() {
    return Optional.ofNullable(fields.policy);
  }

  /** Returns this demand's own limits; by default {@link BackupLimits#none}. */
  public BackupLimits limits() {
    return fields.limits;
  }

  /**
   * Returns the volumes that were given by period; by default none.
   *
   * @since 1.1.0
   */
  public Map<String, Double> volumes() {
    return fields.volumes;
  }

  /**
   * Returns the volume in a period: its own, else the plain {@link #volume}.
   *
   * @since 1.1.0
   */
  public double volumeIn(String period) {
    return fields.volumes.getOrDefault(period, fields.volume);
  }

  /**
   * Returns this demand's own limits on its working path; by default {@link BackupLimits#none}.
   *
   * @since 1.1.0
   */
  public BackupLimits workingLimits() {
    return fields.workingLimits;
  }

  /**
   * Returns the name of its {@linkplain #withDiverseGroup diverse group}; by default none.
   *
   * @since 1.2.0
   */
  public Optional<String> diverseGroup() {
    return Optional.ofNullable(fields.diverseGroup);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Demand that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return fields.id
        + " ("
        + fields.from
        + "–"
        + fields.to
        + ", "
        + (fields.volumes.isEmpty()
            ? Text.number(fields.volume)
            : Maps.transformValues(fields.volumes, Text::number))
        + ")";
  }

  private Demand edit(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return new Demand(
        fields.id,
        fields.from,
        fields.to,
        copy.volume,
        copy.route,
        copy.serviceClass,
        copy.policy,
        copy.limits,
        copy.volumes,
        copy.workingLimits,
        copy.diverseGroup);
  }

  /** The fields that a with method may change. */
  private final class Copy {
    double volume = fields.volume;
    @Nullable List<String> route = fields.route;
    @Nullable String serviceClass = fields.serviceClass;
    @Nullable RestorationPolicy policy = fields.policy;
    BackupLimits limits = fields.limits;
    Map<String, Double> volumes = fields.volumes;
    BackupLimits workingLimits = fields.workingLimits;
    @Nullable String diverseGroup = fields.diverseGroup;
  }
}
