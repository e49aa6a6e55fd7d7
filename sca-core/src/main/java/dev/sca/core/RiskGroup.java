package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bottom links and nodes that fail together, such as the fibres in one duct. */
public final class RiskGroup {
  private record Fields(String id, List<String> links, List<String> nodes) {}

  private final Fields fields;

  private RiskGroup(String id, List<String> links, List<String> nodes) {
    fields =
        new Fields(
            requireNonNull(id, "id"), ImmutableList.copyOf(links), ImmutableList.copyOf(nodes));
  }

  /** Returns a group of bottom links. {@link Network.Builder#build} checks the names. */
  public static RiskGroup of(String id, List<String> links) {
    return new RiskGroup(id, links, List.of());
  }

  /** Returns a copy that holds these bottom nodes too. */
  public RiskGroup withNodes(List<String> nodes) {
    return new RiskGroup(fields.id, fields.links, nodes);
  }

  /** Returns the name, which is unique among the risk groups. */
  public String id() {
    return fields.id;
  }

  /** Returns the bottom links in the group. */
  public List<String> links() {
    return fields.links;
  }

  /** Returns the bottom nodes in the group; by default none. */
  public List<String> nodes() {
    return fields.nodes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RiskGroup that && fields.equals(that.fields);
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
