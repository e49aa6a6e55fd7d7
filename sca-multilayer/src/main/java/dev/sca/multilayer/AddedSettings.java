package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.sca.core.Equipment;
import dev.sca.core.NetworkChanges;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The equipment and class policies that a plan got from the builder or from flags, and not from its
 * network, and any {@linkplain #changes outage or growth} that it was made for. {@link PlanCheck}
 * trusts the equipment and policies only where the network has none of its own, and adds a caveat.
 *
 * <p>The builder's limits are not among them. On a network that lacks those limits, {@link Plan#of}
 * keeps only the bounds that hold without them.
 *
 * @since 1.1.0
 */
public final class AddedSettings {
  private record Fields(
      Map<String, Equipment> equipment,
      Map<String, String> classPolicies,
      boolean keptBackups,
      NetworkChanges changes,
      List<String> cutOffDemands) {}

  private final Fields fields;

  private AddedSettings(Fields fields) {
    this.fields = fields;
  }

  /** Returns added settings, for a {@link SavedPlan} made elsewhere. */
  public static AddedSettings of(
      Map<String, Equipment> equipment, Map<String, String> classPolicies) {
    return new AddedSettings(
        new Fields(
            ImmutableMap.copyOf(equipment),
            ImmutableMap.copyOf(classPolicies),
            false,
            NetworkChanges.none(),
            List.of()));
  }

  /** Returns a copy with {@link #keptBackups} set; by default it is false. */
  public AddedSettings withKeptBackups(boolean kept) {
    return new AddedSettings(
        new Fields(
            fields.equipment, fields.classPolicies, kept, fields.changes, fields.cutOffDemands));
  }

  /**
   * Returns a copy with {@link #changes} and {@link #cutOffDemands} set; by default there are none.
   *
   * @since 1.2.0
   */
  public AddedSettings withChanges(NetworkChanges changes, List<String> cutOffDemands) {
    return new AddedSettings(
        new Fields(
            fields.equipment,
            fields.classPolicies,
            fields.keptBackups,
            requireNonNull(changes, "changes"),
            ImmutableList.copyOf(cutOffDemands)));
  }

  /**
   * Returns the outage and the growth that the plan was made for. {@link PlanCheck} and {@link
   * Plan#of} make the same changes to the network that they are given.
   *
   * @since 1.2.0
   */
  public NetworkChanges changes() {
    return fields.changes;
  }

  /**
   * Returns the names of the demands that the plan leaves out, because its outage cuts them off.
   *
   * @since 1.2.0
   */
  public List<String> cutOffDemands() {
    return fields.cutOffDemands;
  }

  /**
   * Returns whether the plan had to {@linkplain MultiLayerSca.Builder#keepBackupsOf keep} the paths
   * of an earlier one. Its bounds are then only for the plans that keep them too.
   */
  public boolean keptBackups() {
    return fields.keptBackups;
  }

  /** Returns the equipment of each link that had other equipment than the network's. */
  public Map<String, Equipment> equipment() {
    return fields.equipment;
  }

  /** Returns the name of the policy of each class of service that was given one. */
  public Map<String, String> classPolicies() {
    return fields.classPolicies;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AddedSettings that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return "equipment "
        + fields.equipment
        + ", policies "
        + fields.classPolicies
        + (fields.keptBackups ? ", kept backups" : "")
        + (fields.changes.isNone() ? "" : ", " + fields.changes);
  }
}
