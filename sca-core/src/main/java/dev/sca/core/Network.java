package dev.sca.core;

import static com.google.common.collect.ImmutableList.toImmutableList;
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
 *
 * @since 1.0.0
 */
public final class Network {
  private record Fields(
      String name,
      boolean directed,
      Layer bottom,
      @Nullable Layer top,
      List<RiskGroup> riskGroups,
      Map<String, RestorationPolicy> classPolicies,
      BackupLimits limits,
      boolean duplex,
      List<String> periods,
      BackupLimits workingLimits,
      Units units,
      FibreCapacity fibreCapacity) {}

  private final Fields fields;

  private Network(
      String name,
      boolean directed,
      Layer bottom,
      @Nullable Layer top,
      List<RiskGroup> riskGroups,
      Map<String, RestorationPolicy> classPolicies,
      BackupLimits limits,
      boolean duplex,
      List<String> periods,
      BackupLimits workingLimits,
      Units units,
      FibreCapacity fibreCapacity) {
    fields =
        new Fields(
            requireNonNull(name, "name"),
            directed,
            requireNonNull(bottom, "bottom"),
            top,
            ImmutableList.copyOf(riskGroups),
            ImmutableMap.copyOf(classPolicies),
            requireNonNull(limits, "limits"),
            duplex,
            ImmutableList.copyOf(periods),
            workingLimits,
            units,
            fibreCapacity);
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
            .limits(fields.limits)
            .duplex(fields.duplex)
            .fibreCapacity(fields.fibreCapacity)
            .periods(fields.periods)
            .units(fields.units)
            .workingLimits(fields.workingLimits);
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

  /**
   * Returns whether each link's capacity serves each direction in full, as a real port's does, and
   * a demand flows only from its start to its end. The default is false.
   *
   * @since 1.1.0
   */
  public boolean isDuplex() {
    return fields.duplex;
  }

  /**
   * Returns the unit of the bottom links' equipment and of the bottom demands.
   *
   * @since 1.2.0
   */
  public FibreCapacity fibreCapacity() {
    return fields.fibreCapacity;
  }

  /**
   * Returns the names of the traffic matrices that never occur together, and so share one capacity;
   * by default none. A flow has the same paths in all of them.
   *
   * @since 1.1.0
   */
  public List<String> periods() {
    return fields.periods;
  }

  /**
   * Returns a demand's largest volume over the periods, or its only one.
   *
   * @since 1.1.0
   */
  public double peakVolume(Demand demand) {
    return fields.periods.stream().mapToDouble(demand::volumeIn).max().orElse(demand.volume());
  }

  /**
   * Returns the limits on every working path that is chosen for a demand; by default none.
   *
   * @since 1.1.0
   */
  public BackupLimits workingLimits() {
    return fields.workingLimits;
  }

  /**
   * Returns the routers at which a top demand may end: the one of that name, else all at the site
   * of that name.
   *
   * @since 1.1.0
   */
  public List<String> routersAt(String end) {
    List<Node> routers = layer(Level.TOP).nodes();
    return routers.stream().anyMatch(router -> router.id().equals(end))
        ? List.of(end)
        : routers.stream()
            .filter(router -> router.site().equals(end))
            .map(Node::id)
            .collect(toImmutableList());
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

  /**
   * Returns the units that the figures are in; by default all are unknown.
   *
   * @since 1.2.0
   */
  public Units units() {
    return fields.units;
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

  /**
   * Collects a network. Not thread-safe.
   *
   * @since 1.0.0
   */
  public static final class Builder {
    private String name = "";
    private boolean directed;
    private boolean duplex;
    private FibreCapacity fibreCapacity = FibreCapacity.TRAFFIC;
    private List<String> periods = List.of();
    private BackupLimits workingLimits = BackupLimits.none();
    private @Nullable Layer bottom;
    private @Nullable Layer top;
    private final List<RiskGroup> riskGroups = new ArrayList<>();
    private final Map<String, RestorationPolicy> classPolicies = new LinkedHashMap<>();
    private BackupLimits limits = BackupLimits.none();

    private Units units = Units.unknown();

    private Builder() {}

    /**
     * Sets the units that the figures are in, which converts nothing. By default all are unknown.
     *
     * @since 1.2.0
     */
    public Builder units(Units units) {
      this.units = requireNonNull(units, "units");
      return this;
    }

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

    /**
     * Sets whether links are {@linkplain Network#isDuplex duplex}, which directed ones cannot be.
     * The default is false.
     *
     * @since 1.1.0
     */
    public Builder duplex(boolean duplex) {
      this.duplex = duplex;
      return this;
    }

    /**
     * Sets the unit of the bottom links' equipment and of the bottom demands. The default is {@link
     * FibreCapacity#TRAFFIC}.
     *
     * @since 1.2.0
     */
    public Builder fibreCapacity(FibreCapacity unit) {
      fibreCapacity = requireNonNull(unit, "unit");
      return this;
    }

    /**
     * Sets the {@linkplain Network#periods periods}. By default there are none.
     *
     * @since 1.1.0
     */
    public Builder periods(List<String> periods) {
      this.periods = ImmutableList.copyOf(periods);
      return this;
    }

    /**
     * Sets the limits on every working path that is chosen for a demand. By default there are none.
     *
     * @since 1.1.0
     */
    public Builder workingLimits(BackupLimits limits) {
      workingLimits = requireNonNull(limits, "limits");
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

    Builder clearRiskGroups() {
      riskGroups.clear();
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
     *     negative or not finite, a demand or top link with no path at all, an unknown period, a
     *     demand that ends at a site with no router, or links that are both directed and duplex
     */
    public Network build() {
      if (bottom == null) {
        throw new InvalidInputException(
            "The network has no bottom layer. Give one with bottomLayer(...).");
      }
      Network network =
          new Network(
              name,
              directed,
              bottom,
              top,
              riskGroups,
              classPolicies,
              limits,
              duplex,
              periods,
              workingLimits,
              units,
              fibreCapacity);
      new NetworkValidator(network).run();
      return network;
    }
  }
}
