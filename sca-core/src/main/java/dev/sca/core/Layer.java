package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nodes, links and demands of one layer, in the order given. {@link Network.Builder#build}
 * checks them.
 *
 * @since 1.0.0
 */
public final class Layer {
  private record Fields(List<Node> nodes, List<Link> links, List<Demand> demands) {}

  private final Fields fields;

  private Layer(List<Node> nodes, List<Link> links, List<Demand> demands) {
    fields =
        new Fields(
            ImmutableList.copyOf(nodes),
            ImmutableList.copyOf(links),
            ImmutableList.copyOf(demands));
  }

  /** Returns a builder of an empty layer. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from this layer. */
  public Builder toBuilder() {
    Builder builder = new Builder();
    builder.nodes.addAll(fields.nodes);
    builder.links.addAll(fields.links);
    builder.demands.addAll(fields.demands);
    return builder;
  }

  /** Returns a copy with other links, for instance to add equipment or to retire a fibre. */
  public Layer withLinks(List<Link> links) {
    return new Layer(fields.nodes, links, fields.demands);
  }

  /** Returns a copy with other demands. */
  public Layer withDemands(List<Demand> demands) {
    return new Layer(fields.nodes, fields.links, demands);
  }

  /** Returns the nodes. */
  public List<Node> nodes() {
    return fields.nodes;
  }

  /** Returns the links. */
  public List<Link> links() {
    return fields.links;
  }

  /** Returns this layer's own traffic. */
  public List<Demand> demands() {
    return fields.demands;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Layer that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return Text.count(fields.nodes.size(), "node")
        + ", "
        + Text.count(fields.links.size(), "link")
        + ", "
        + Text.count(fields.demands.size(), "demand");
  }

  /**
   * Collects a layer. Not thread-safe.
   *
   * @since 1.0.0
   */
  public static final class Builder {
    private final List<Node> nodes = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Demand> demands = new ArrayList<>();

    private Builder() {}

    /** Adds nodes that have only a name. */
    public Builder nodes(String... ids) {
      for (String id : ids) {
        node(Node.of(id));
      }
      return this;
    }

    /** Adds a node. */
    public Builder node(Node node) {
      nodes.add(requireNonNull(node, "node"));
      return this;
    }

    /** Adds a link with the defaults of {@link Link#of}. */
    public Builder link(String id, String from, String to) {
      return link(Link.of(id, from, to));
    }

    /** Adds a link. Parallel links are allowed. */
    public Builder link(Link link) {
      links.add(requireNonNull(link, "link"));
      return this;
    }

    /** Adds a demand between two nodes of this layer. */
    public Builder demand(Demand demand) {
      demands.add(requireNonNull(demand, "demand"));
      return this;
    }

    /** Returns the layer. */
    public Layer build() {
      return new Layer(nodes, links, demands);
    }
  }
}
