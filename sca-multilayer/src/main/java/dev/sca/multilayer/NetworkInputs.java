package dev.sca.multilayer;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.policy.PolicyNames;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds the network, layers, demands and equipment that were given to a {@link
 * MultiLayerSca.Builder}, and builds one {@link Network} from them.
 */
final class NetworkInputs {
  /**
   * A demand added to the builder. Unless it is named, it gets a name when the network is built.
   */
  private record Added(Demand demand, boolean named) {}

  private @Nullable Network base;
  private @Nullable Layer bottom;
  private @Nullable Layer top;
  private final List<Consumer<Network.Builder>> settings = new ArrayList<>();
  private final List<Added> demands = new ArrayList<>();
  private final Map<String, List<String>> routes = new LinkedHashMap<>();
  private final Map<String, Equipment> equipment = new LinkedHashMap<>();
  private final Map<String, RestorationPolicy> classPolicies = new LinkedHashMap<>();
  private Equipment defaultEquipment = Equipment.none();
  private double maxUtilisation = 1;

  void start(Network network) {
    base = network;
  }

  void layer(Level level, Layer layer) {
    if (level == Level.TOP) {
      top = layer;
    } else {
      bottom = layer;
    }
  }

  void set(Consumer<Network.Builder> setting) {
    settings.add(setting);
  }

  void demand(Demand demand, boolean named) {
    demands.add(new Added(demand, named));
  }

  void route(String topLink, List<String> route) {
    routes.put(topLink, route);
  }

  void equip(String link, Equipment own) {
    equipment.put(link, own);
  }

  void applyDefaultEquipment(Equipment rest) {
    defaultEquipment = rest;
  }

  void limitUtilisation(double share) {
    maxUtilisation = share;
  }

  void classPolicy(String serviceClass, RestorationPolicy policy) {
    classPolicies.put(serviceClass, policy);
    set(builder -> builder.policyForClass(serviceClass, policy));
  }

  /** Returns a layer as it was given. */
  private @Nullable Layer given(Level level) {
    Layer own = level == Level.TOP ? top : bottom;
    return own != null || base == null
        ? own
        : level == Level.TOP ? base.top().orElse(null) : base.bottom();
  }

  /** Returns the equipment and class policies that the builder added to the given network. */
  AddedSettings addedSettings(Network built, Level priced) {
    Map<String, Equipment> added = new LinkedHashMap<>();
    List<Link> before = requireNonNull(given(priced)).links();
    for (int l = 0; l < before.size(); l++) {
      Link link = built.layer(priced).links().get(l);
      if (!link.equipment().equals(before.get(l).equipment())) {
        added.put(link.id(), link.equipment());
      }
    }
    return AddedSettings.of(added, Maps.transformValues(classPolicies, PolicyNames::savedName));
  }

  /** Returns the priced links whose installed capacity the given network does not state. */
  Set<String> linksOnDefaults(Level priced) {
    return requireNonNull(given(priced)).links().stream()
        .filter(link -> !link.equipment().statesInstalled())
        .map(Link::id)
        .collect(toImmutableSet());
  }

  /** Warns where the default equipment has no effect, and of values that the builder replaced. */
  void warn(Network built, Level priced, Warnings warnings) {
    List<Link> links = requireNonNull(given(priced)).links();
    warnings.about(
        "The network's own equipment is replaced, so a check against that network may fail, on ",
        links.stream()
            .filter(
                l ->
                    !hasNoEquipment(l.equipment())
                        && !equipment.getOrDefault(l.id(), l.equipment()).equals(l.equipment()))
            .map(Link::id),
        ".");
    warnings.addIf(
        base != null
            && !(built.limits().and(base.limits()).equals(built.limits())
                && built.workingLimits().and(base.workingLimits()).equals(built.workingLimits())),
        "The network's own limits are replaced by looser ones, so a check against that network may"
            + " fail. Join the two with BackupLimits.and.");
    if (!defaultEquipment.equals(Equipment.none())) {
      warnings.addIf(
          links.stream().allMatch(l -> equipment.containsKey(l.id())),
          "The equipment for all links reaches none, since each is given its own.");
      warnings.about(
          "The equipment for all links (--installed, --ceiling, --module) does not apply to links"
              + " with equipment of their own: ",
          links.stream()
              .filter(l -> !takesAllDefaults(l.equipment()) && !equipment.containsKey(l.id()))
              .map(Link::id),
          ".");
    }
    Map<String, RestorationPolicy> own = base == null ? Map.of() : base.classPolicies();
    warnings.about(
        "The network's own policy is replaced, so a check against that network may fail, for class"
            + " ",
        Maps.difference(own, classPolicies).entriesDiffering().keySet().stream(),
        ".");
  }

  private static boolean hasNoEquipment(Equipment equipment) {
    return equipment.withMaxUtilisation(1).equals(Equipment.none());
  }

  /** Returns whether the default equipment reaches a link that has some of its own. */
  private static boolean takesDefaults(Equipment own) {
    return hasNoEquipment(own)
        || own.withMaxUtilisation(1).equals(Equipment.none().withInstalled(0));
  }

  private boolean takesAllDefaults(Equipment own) {
    return hasNoEquipment(own) || (takesDefaults(own) && defaultEquipment.installed() == 0);
  }

  private Equipment equipmentOf(Link link) {
    Equipment own = link.equipment();
    // A link that states only that nothing is installed takes the default prices and ceiling.
    Equipment defaults =
        own.statesInstalled() ? defaultEquipment.withInstalled(0) : defaultEquipment;
    Equipment chosen = equipment.getOrDefault(link.id(), takesDefaults(own) ? defaults : own);
    double limit = Math.min(own.maxUtilisation(), maxUtilisation);
    // A limit above 1 is kept, so that the network's validation reports it.
    return limit < chosen.maxUtilisation() && chosen.maxUtilisation() <= 1
        ? chosen.withMaxUtilisation(limit)
        : chosen;
  }

  boolean hasTop() {
    return top != null || (base != null && base.top().isPresent());
  }

  /** Returns the network, or null after adding its problems to a list. */
  @Nullable Network build(Level priced, List<String> problems) {
    boolean unchanged =
        bottom == null
            && top == null
            && settings.isEmpty()
            && demands.isEmpty()
            && routes.isEmpty()
            && equipment.isEmpty()
            && maxUtilisation == 1
            && defaultEquipment.equals(Equipment.none());
    if (base != null && unchanged) {
      return base;
    }
    Network.Builder builder = base == null ? Network.builder() : base.toBuilder();
    settings.forEach(setting -> setting.accept(builder));
    Layer lower = given(Level.BOTTOM);
    Layer upper = given(Level.TOP);
    if (lower != null) {
      builder.bottomLayer(edit(lower, upper == null, priced == Level.BOTTOM, problems));
    }
    if (upper != null) {
      builder.topLayer(
          edit(
              upper.withLinks(
                  upper.links().stream()
                      .map(l -> routes.containsKey(l.id()) ? l.withRoute(routes.get(l.id())) : l)
                      .toList()),
              true,
              priced == Level.TOP,
              problems));
    }
    checkNames(
        routes.keySet(),
        upper == null ? List.of() : upper.links(),
        "A lightpath is given for ",
        "a top link",
        problems);
    try {
      return builder.build();
    } catch (InvalidInputException e) {
      problems.addAll(e.problems());
      return null;
    }
  }

  private Layer edit(Layer layer, boolean takesDemands, boolean priced, List<String> problems) {
    Layer edited = takesDemands ? layer.withDemands(withAdded(layer.demands())) : layer;
    if (!priced) {
      return edited;
    }
    checkNames(
        equipment.keySet(),
        layer.links(),
        "Equipment is given for ",
        "a link of the layer that the scheme prices (top links under scheme top, else bottom"
            + " links)",
        problems);
    return edited.withLinks(
        layer.links().stream().map(l -> l.withEquipment(equipmentOf(l))).toList());
  }

  private List<Demand> withAdded(List<Demand> given) {
    List<Demand> all = new ArrayList<>(given);
    Set<String> taken = new HashSet<>(Lists.transform(given, Demand::id));
    demands.stream().filter(Added::named).forEach(added -> taken.add(added.demand.id()));
    Multiset<String> copies = HashMultiset.create();
    for (Added added : demands) {
      Demand demand = added.demand;
      String id = demand.id();
      while (!added.named && !taken.add(id)) {
        id = demand.id() + "#" + (copies.add(demand.id(), 1) + 2);
      }
      all.add(
          added.named
              ? demand
              : Demand.of(id, demand.from(), demand.to(), demand.volume())
                  .withVolumes(demand.volumes()));
    }
    return all;
  }

  private static void checkNames(
      Set<String> names, List<Link> links, String what, String kind, List<String> problems) {
    Set<String> known = links.stream().map(Link::id).collect(toImmutableSet());
    for (String name : Sets.difference(names, known)) {
      problems.add(
          what
              + Text.quote(name)
              + ", which is not "
              + kind
              + ". Correct the name, or add the link."
              + Text.suggestion(name, known));
    }
  }
}
