package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Bottom links and nodes that fail together, such as the fibres in one duct. */
public final class RiskGroup {
  private final String id;
  private final List<String> links;
  private final List<String> nodes;

  private RiskGroup(String id, List<String> links, List<String> nodes) {
    this.id = requireNonNull(id, "id");
    this.links = ImmutableList.copyOf(links);
    this.nodes = ImmutableList.copyOf(nodes);
  }

  /** Returns a group of bottom links. {@link Network.Builder#build} checks the names. */
  public static RiskGroup of(String id, List<String> links) {
    return new RiskGroup(id, links, List.of());
  }

  /** Returns a copy that holds these bottom nodes too. */
  public RiskGroup withNodes(List<String> nodes) {
    return new RiskGroup(id, links, nodes);
  }

  /** Returns the name, which is unique among the risk groups. */
  public String id() {
    return id;
  }

  /** Returns the bottom links in the group. */
  public List<String> links() {
    return links;
  }

  /** Returns the bottom nodes in the group; by default none. */
  public List<String> nodes() {
    return nodes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RiskGroup that
        && id.equals(that.id)
        && links.equals(that.links)
        && nodes.equals(that.nodes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(id, links, nodes);
  }

  @Override
  public String toString() {
    return id;
  }
}
