package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.sca.core.BackupLimits;
import dev.sca.core.FlowKind;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One flow's paths. Each failure that hits a flow with a volume is in exactly one of its end-to-end
 * backups, in its bypasses or in its losses, unless restored lightpaths hide it.
 *
 * @since 1.0.0
 */
public final class FlowPlan {
  private record Fields(
      FlowKind kind,
      String id,
      double volume,
      List<String> workingPath,
      List<Backup> backups,
      List<Loss> losses,
      boolean isSplit) {}

  private final Fields fields;
  private final OptionalDouble workingLength;
  private final List<String> workingNodes;

  private FlowPlan(
      FlowKind kind,
      String id,
      double volume,
      List<String> workingPath,
      List<Backup> backups,
      List<Loss> losses,
      boolean isSplit,
      OptionalDouble workingLength,
      List<String> workingNodes) {
    this.workingLength = workingLength;
    this.workingNodes = ImmutableList.copyOf(workingNodes);
    fields =
        new Fields(
            requireNonNull(kind, "kind"),
            requireNonNull(id, "id"),
            volume,
            ImmutableList.copyOf(workingPath),
            ImmutableList.copyOf(backups),
            ImmutableList.copyOf(losses),
            isSplit);
  }

  /**
   * Returns a builder of a flow with no backups or losses, for a {@link SavedPlan} made elsewhere.
   */
  public static Builder builder(FlowKind kind, String id, double volume, List<String> workingPath) {
    return new Builder(
        new FlowPlan(
            kind,
            id,
            volume,
            workingPath,
            List.of(),
            List.of(),
            false,
            OptionalDouble.empty(),
            List.of()));
  }

  /**
   * Returns the backup that the flow takes in a failure: none if the failure misses it or loses it.
   * Of several bypasses it is the first; {@link #backupsFor} has them all.
   */
  public Optional<Backup> backupFor(String failure) {
    return fields.backups.stream()
        .filter(backup -> backup.failures().contains(failure))
        .findFirst();
  }

  /**
   * Returns all the backups that the flow takes in a failure: one from end to end, some bypasses,
   * or none.
   *
   * @since 1.2.0
   */
  public List<Backup> backupsFor(String failure) {
    return fields.backups.stream().filter(backup -> backup.failures().contains(failure)).toList();
  }

  FlowPlan withVolume(double volume) {
    if (volume == fields.volume) {
      return this;
    }
    List<Loss> losses =
        fields.losses.stream()
            .map(l -> new Loss(fields.kind, fields.id, volume, l.failure(), l.cause(), l.limits()))
            .toList();
    return new FlowPlan(
        fields.kind,
        fields.id,
        volume,
        fields.workingPath,
        fields.backups,
        losses,
        fields.isSplit,
        workingLength,
        workingNodes);
  }

  /** Returns a copy with the nodes of its paths, or this flow if it states just those. */
  FlowPlan withNodes(List<String> working, Function<Backup, List<String>> nodesOf) {
    List<Backup> backups = fields.backups.stream().map(b -> b.withNodes(nodesOf.apply(b))).toList();
    return working.equals(workingNodes)
            && Lists.transform(backups, Backup::nodes)
                .equals(Lists.transform(fields.backups, Backup::nodes))
        ? this
        : new FlowPlan(
            fields.kind,
            fields.id,
            fields.volume,
            fields.workingPath,
            backups,
            fields.losses,
            fields.isSplit,
            workingLength,
            working);
  }

  /** Returns what the flow carries. */
  public FlowKind kind() {
    return fields.kind;
  }

  /** Returns the name of the demand, or of the top link whose lightpath this is. */
  public String id() {
    return fields.id;
  }

  /**
   * Returns the volume, or with periods the largest. It is 0 in a {@link SavedPlan} that does not
   * state it.
   */
  public double volume() {
    return fields.volume;
  }

  /** Returns the links of the working path, in order. */
  public List<String> workingPath() {
    return fields.workingPath;
  }

  /**
   * Returns the length of the working path, if each of its links has one. It follows from the path,
   * so {@link #equals} ignores it.
   *
   * @since 1.1.0
   */
  public OptionalDouble workingLength() {
    return workingLength;
  }

  /**
   * Returns the nodes of the working path in order, as an explicit route lists them. They follow
   * from the links, so {@link #equals} ignores them. Every flow of a {@link Plan} has them. The
   * list may be empty for a flow that was read from a file.
   *
   * @since 1.2.0
   */
  public List<String> workingNodes() {
    return workingNodes;
  }

  /** Returns the backups. */
  public List<Backup> backups() {
    return fields.backups;
  }

  /** Returns the failures in which the flow is not restored. */
  public List<Loss> losses() {
    return fields.losses;
  }

  /**
   * Returns whether some backup carries less than the whole volume.
   *
   * @since 1.1.0
   */
  public boolean isRestoredInPart() {
    return fields.backups.stream().anyMatch(backup -> backup.share() < 1);
  }

  /**
   * Returns whether the flow has more backups than its policy asked for, because no one path avoids
   * all its failures within its limits.
   */
  public boolean isSplit() {
    return fields.isSplit;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FlowPlan that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return Text.key(fields.kind) + " flow " + Text.quote(fields.id);
  }

  /**
   * Collects a flow's backups and losses. Not thread-safe.
   *
   * @since 1.0.0
   */
  public static final class Builder {
    private final FlowPlan bare;
    private final List<Backup> backups = new ArrayList<>();
    private final List<Loss> losses = new ArrayList<>();
    private boolean split;
    private OptionalDouble workingLength = OptionalDouble.empty();
    private List<String> workingNodes = List.of();

    private Builder(FlowPlan bare) {
      this.bare = bare;
    }

    /** Adds a backup. */
    public Builder backup(Backup backup) {
      backups.add(requireNonNull(backup, "backup"));
      return this;
    }

    /** Adds a loss. The limits are {@link BackupLimits#none} unless they are its cause. */
    public Builder loss(String failure, LossCause cause, BackupLimits limits) {
      losses.add(new Loss(bare.kind(), bare.id(), bare.volume(), failure, cause, limits));
      return this;
    }

    /** Sets whether the flow has more backups than its policy asked for. The default is false. */
    public Builder split(boolean split) {
      this.split = split;
      return this;
    }

    /**
     * Sets the length of the working path. By default it is not stated.
     *
     * @since 1.1.0
     */
    public Builder workingLength(double length) {
      workingLength = OptionalDouble.of(length);
      return this;
    }

    /**
     * States the {@link FlowPlan#workingNodes}; by default none.
     *
     * @since 1.2.0
     */
    public Builder workingNodes(List<String> nodes) {
      workingNodes = ImmutableList.copyOf(nodes);
      return this;
    }

    /** Returns the flow. */
    public FlowPlan build() {
      return new FlowPlan(
          bare.kind(),
          bare.id(),
          bare.volume(),
          bare.workingPath(),
          backups,
          losses,
          split,
          workingLength,
          workingNodes);
    }
  }
}
