package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.BackupLimits;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A path that a flow takes in some failures: from end to end, or as a bypass of a stretch of its
 * working path.
 *
 * @since 1.0.0
 */
public final class Backup {
  private record Fields(
      List<String> path,
      List<String> failures,
      double share,
      boolean isDedicated,
      boolean releasesStubs,
      BackupLimits limits,
      @Nullable String from,
      @Nullable String to) {}

  private final Fields fields;
  private final OptionalDouble length;
  private final List<String> nodes;

  private Backup(
      List<String> path,
      List<String> failures,
      double share,
      boolean isDedicated,
      boolean releasesStubs,
      BackupLimits limits,
      @Nullable String from,
      @Nullable String to,
      OptionalDouble length,
      List<String> nodes) {
    this.length = length;
    this.nodes = ImmutableList.copyOf(nodes);
    fields =
        new Fields(
            ImmutableList.copyOf(path),
            ImmutableList.copyOf(failures),
            share,
            isDedicated,
            releasesStubs,
            requireNonNull(limits, "limits"),
            from,
            to);
  }

  /** Returns the links, in order and in the flow's own layer. */
  public List<String> path() {
    return fields.path;
  }

  /** Returns the names of the failures in which the flow takes it. */
  public List<String> failures() {
    return fields.failures;
  }

  /** Returns the share of the flow's volume that it carries; by default 1. */
  public double share() {
    return fields.share;
  }

  /** Returns whether it has spare of its own; by default it shares. */
  public boolean isDedicated() {
    return fields.isDedicated;
  }

  /** Returns whether the flow gives back its working capacity; by default it keeps it. */
  public boolean releasesStubs() {
    return fields.releasesStubs;
  }

  /** Returns the limits that the path keeps to; by default none. */
  public BackupLimits limits() {
    return fields.limits;
  }

  /**
   * Returns whether it replaces a stretch of the working path; by default it runs end to end.
   *
   * @since 1.2.0
   */
  public boolean isBypass() {
    return fields.from != null;
  }

  /**
   * Returns the node where a bypass leaves the working path, or a dual-homed demand's site; empty
   * for an end-to-end backup.
   *
   * @since 1.2.0
   */
  public Optional<String> from() {
    return Optional.ofNullable(fields.from);
  }

  /**
   * Returns the node where a bypass rejoins the working path, or a dual-homed demand's site; empty
   * for an end-to-end backup.
   *
   * @since 1.2.0
   */
  public Optional<String> to() {
    return Optional.ofNullable(fields.to);
  }

  /**
   * Returns a copy that is a bypass, which leaves the working path at one node and rejoins it at
   * another.
   *
   * @since 1.2.0
   */
  public Backup between(String from, String to) {
    requireNonNull(from, "from");
    requireNonNull(to, "to");
    return edit(
        copy -> {
          copy.from = from;
          copy.to = to;
        });
  }

  /** Returns a backup with the defaults, for a {@link SavedPlan} made elsewhere. */
  public static Backup of(List<String> path, List<String> failures) {
    return new Backup(
        path,
        failures,
        1,
        false,
        false,
        BackupLimits.none(),
        null,
        null,
        OptionalDouble.empty(),
        List.of());
  }

  /** Returns a copy that carries a share of the volume. */
  public Backup withShare(double share) {
    return edit(copy -> copy.share = share);
  }

  /** Returns a copy with spare of its own. */
  public Backup withDedicatedSpare() {
    return edit(copy -> copy.isDedicated = true);
  }

  /** Returns a copy under which the flow gives back its working capacity. */
  public Backup withStubRelease() {
    return edit(copy -> copy.releasesStubs = true);
  }

  /** Returns a copy that claims to keep to some limits. */
  public Backup withLimits(BackupLimits limits) {
    return edit(copy -> copy.limits = limits);
  }

  /**
   * Returns a copy that states the length of its path.
   *
   * @since 1.1.0
   */
  public Backup withLength(double length) {
    return edit(copy -> copy.pathLength = OptionalDouble.of(length));
  }

  /**
   * Returns the length of the path, if each of its links has one. It follows from the path, so
   * {@link #equals} ignores it.
   *
   * @since 1.1.0
   */
  public OptionalDouble length() {
    return length;
  }

  /**
   * Returns the nodes of its path in order, as an explicit route lists them. They follow from the
   * links, so {@link #equals} ignores them. Every backup of a {@link Plan} has them. The list may
   * be empty for a backup that was read from a file.
   *
   * @since 1.2.0
   */
  public List<String> nodes() {
    return nodes;
  }

  /**
   * Returns a copy that states its {@link #nodes}.
   *
   * @since 1.2.0
   */
  public Backup withNodes(List<String> nodes) {
    return edit(copy -> copy.pathNodes = nodes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Backup that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return fields.path
        + (isBypass() ? " from " + fields.from + " to " + fields.to : "")
        + " in "
        + fields.failures;
  }

  private Backup edit(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return new Backup(
        fields.path,
        fields.failures,
        copy.share,
        copy.isDedicated,
        copy.releasesStubs,
        copy.limits,
        copy.from,
        copy.to,
        copy.pathLength,
        copy.pathNodes);
  }

  /** The fields that a with method may change. */
  private final class Copy {
    double share = fields.share;
    OptionalDouble pathLength = length;
    List<String> pathNodes = nodes;
    boolean isDedicated = fields.isDedicated;
    boolean releasesStubs = fields.releasesStubs;
    BackupLimits limits = fields.limits;
    @Nullable String from = fields.from;
    @Nullable String to = fields.to;
  }
}
