package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One or two layers with their traffic and shared risks. Every instance has passed the checks of
 * {@link Builder#build}.
 */
public final class Network {
  private record Fields(
      String name,
      boolean directed,
      Layer bottom,
      @Nullable Layer top,
      List<RiskGroup> riskGroups,
      Map<String, RestorationPolicy> classPolicies,
      BackupLimits limits) {}

  private final Fields fields;

  private Network(
      String name,
      boolean directed,
      Layer bottom,
      @Nullable Layer top,
      List<RiskGroup> riskGroups,
      Map<String, RestorationPolicy> classPolicies,
      BackupLimits limits) {
    fields =
        new Fields(
            requireNonNull(name, "name"),
            directed,
            requireNonNull(bottom, "bottom"),
            top,
            ImmutableList.copyOf(riskGroups),
            ImmutableMap.copyOf(classPolicies),
            requireNonNull(limits, "limits"));
  }

  /** Returns a builder of an undirected network, which needs at least a bottom layer. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from this network. */
  public Builder toBuilder() {
    Builder builder =
        new Builder()
            .name(fields.name)
            .directed(fields.directed)
            .bottomLayer(fields.bottom)
            .limits(fields.limits);
    builder.top = fields.top;
    builder.riskGroups.addAll(fields.riskGroups);
    builder.classPolicies.putAll(fields.classPolicies);
    return builder;
  }

  /** Returns one of the layers. The top layer of a one-layer network is empty. */
  public Layer layer(Level level) {
    return level == Level.BOTTOM ? fields.bottom : top().orElseGet(() -> Layer.builder().build());
  }

  /** Returns the name, which is free text; by default empty. */
  public String name() {
    return fields.name;
  }

  /**
   * Returns whether every link runs one way; by default a link carries either direction, and the
   * volumes that cross it add up.
   */
  public boolean isDirected() {
    return fields.directed;
  }

  /** Returns the sites and fibres. */
  public Layer bottom() {
    return fields.bottom;
  }

  /** Returns the routers and their links, unless the network has one layer. */
  public Optional<Layer> top() {
    return Optional.ofNullable(fields.top);
  }

  /** Returns the groups that fail together; by default none. */
  public List<RiskGroup> riskGroups() {
    return fields.riskGroups;
  }

  /** Returns the policy of each class of service that has one. */
  public Map<String, RestorationPolicy> classPolicies() {
    return fields.classPolicies;
  }

  /** Returns the limits on every backup; by default none. */
  public BackupLimits limits() {
    return fields.limits;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return (fields.name.isEmpty() ? "" : fields.name + ": ")
        + (fields.top == null
            ? fields.bottom.toString()
            : "bottom " + fields.bottom + "; top " + fields.top);
  }

  /** Collects a network. Not thread-safe. */
  public static final class Builder {
    private String name = "";
    private boolean directed;
    private @Nullable Layer bottom;
    private @Nullable Layer top;
    private final List<RiskGroup> riskGroups = new ArrayList<>();
    private final Map<String, RestorationPolicy> classPolicies = new LinkedHashMap<>();
    private BackupLimits limits = BackupLimits.none();

    private Builder() {}

    /** Sets the name. */
    public Builder name(String name) {
      this.name = requireNonNull(name, "name");
      return this;
    }

    /** Sets whether every link of both layers runs one way. The default is false. */
    public Builder directed(boolean directed) {
      this.directed = directed;
      return this;
    }

    /** Sets the sites and fibres, with any traffic of their own. */
    public Builder bottomLayer(Layer bottom) {
      this.bottom = requireNonNull(bottom, "bottom");
      return this;
    }

    /** Sets the routers and their links, with their traffic. By default there are none. */
    public Builder topLayer(Layer top) {
      this.top = requireNonNull(top, "top");
      return this;
    }

    /** Adds a risk group. */
    public Builder riskGroup(RiskGroup group) {
      riskGroups.add(requireNonNull(group, "group"));
      return this;
    }

    /** Sets the policy of the demands in a class of service. By default they follow the plan's. */
    public Builder policyForClass(String serviceClass, RestorationPolicy policy) {
      classPolicies.put(
          requireNonNull(serviceClass, "serviceClass"), requireNonNull(policy, "policy"));
      return this;
    }

    /** Sets the limits on every backup, those of lightpaths included. By default there are none. */
    public Builder limits(BackupLimits limits) {
      this.limits = requireNonNull(limits, "limits");
      return this;
    }

    /**
     * Checks the network and returns it.
     *
     * @throws InvalidInputException with every problem found: no bottom layer, an unknown or
     *     repeated name, a link or demand from a node to itself, a broken route, a number that is
     *     negative or not finite, or a demand or top link with no path at all
     */
    public Network build() {
      if (bottom == null) {
        throw new InvalidInputException(
            "The network has no bottom layer. Give one with bottomLayer(...).");
      }
      Network network = new Network(name, directed, bottom, top, riskGroups, classPolicies, limits);
      new NetworkValidator(network).run();
      return network;
    }
  }
}
