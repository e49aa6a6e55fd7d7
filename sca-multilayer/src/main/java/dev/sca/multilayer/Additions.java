package dev.sca.multilayer;

import com.google.common.collect.ImmutableMap;
import dev.sca.core.Equipment;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a plan was told beyond its network, by the builder or by flags. A check takes these on the
 * plan's word, but only where the network is silent, and says so.
 */
public final class Additions {
  private record Fields(Map<String, Equipment> equipment, Map<String, String> classPolicies) {}

  private final Fields fields;

  private Additions(Map<String, Equipment> equipment, Map<String, String> classPolicies) {
    fields = new Fields(ImmutableMap.copyOf(equipment), ImmutableMap.copyOf(classPolicies));
  }

  /** Returns additions, for a {@link SavedPlan} made elsewhere. */
  public static Additions of(Map<String, Equipment> equipment, Map<String, String> classPolicies) {
    return new Additions(equipment, classPolicies);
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
    return other instanceof Additions that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return "equipment " + fields.equipment + ", policies " + fields.classPolicies;
  }
}
